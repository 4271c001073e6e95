#include "satfab/simplify/congruence.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "satfab/simplify/gates.hpp"
#include "satfab/simplify/local_prover.hpp"

namespace satfab::simplifier {
namespace {

/// A gate's function of its inputs' leaders, in a form that equal functions share.
struct Function {
  static constexpr std::uint32_t kWideAnd = 256;

  /// Sorted. With up to three, they are positive and each of them matters.
  std::vector<Lit> inputs;
  /// The truth table of up to three inputs, whose first row is false, or kWideAnd.
  std::uint32_t table = 0;
  Lit output = 0;

  std::uint32_t hash() const {
    std::uint64_t sum = table;
    for (const Lit input : inputs) sum = (sum + input + 1) * 0x9e3779b97f4a7c15;
    return static_cast<std::uint32_t>(sum >> 32);
  }
};

class Closure {
 public:
  explicit Closure(Database& db)
      : db_(db), gates_(db), prover_(db), links_(2 * db.variables()), uses_(db.variables()) {}

  std::uint64_t run() {
    for (Lit lit = 0; lit < links_.size(); ++lit) links_[lit].to = lit;
    std::size_t buckets = 1;
    while (buckets < 2 * std::size_t{gates_.size()}) buckets *= 2;
    buckets_.assign(buckets, kNone);
    entries_.reserve(2 * std::size_t{gates_.size()});
    use_nodes_.reserve(4 * std::size_t{gates_.size()});
    waits_.assign(gates_.size(), 1);
    queue_.resize(gates_.size());
    std::iota(queue_.begin(), queue_.end(), 0);
    for (const std::uint32_t gate : queue_) {
      for (const Lit input : gates_.inputs(gate)) {
        Uses& uses = uses_[input / 2];
        if (uses.count++ == 0) uses.last = static_cast<std::uint32_t>(use_nodes_.size());
        use_nodes_.push_back({gate, uses.first});
        uses.first = static_cast<std::uint32_t>(use_nodes_.size()) - 1;
      }
    }
    for (std::size_t next = 0; next < queue_.size() && db_.may_go_on(); ++next) visit(queue_[next]);
    for (const ClauseId id : shortcuts_) db_.forget(id);
    db_.propagate();
    return found_;
  }

 private:
  /// A step towards the leader of a literal's class, with the clause (-literal, to).
  struct Link {
    Lit to = 0;
    ClauseId id = 0;
  };
  /// The gates that have a member of a class as an input, as a linked list.
  struct Uses {
    std::uint32_t first = kNone, last = kNone, count = 0;
  };
  struct Node {
    std::uint32_t gate, next;
  };
  struct Entry {
    std::uint32_t hash, gate, next;
  };

  /// Afterwards the literal's link goes straight to its leader.
  Lit leader(Lit lit) {
    while (links_[links_[lit].to].to != links_[lit].to) {
      Link& link = links_[lit];
      const Link& next = links_[link.to];
      link = {next.to, db_.derive(listed({lit ^ 1, next.to}), listed({link.id, next.id}))};
      shortcuts_.push_back(link.id);
    }
    return links_[lit].to;
  }

  void describe(std::uint32_t gate, Function& function) {
    std::vector<Lit>& inputs = function.inputs;
    inputs.clear();
    for (const Lit input : gates_.inputs(gate)) inputs.push_back(leader(input));
    db_.charge(4 * inputs.size());
    function.output = leader(gates_.output(gate));
    const bool is_and = gates_.kind(gate) == Gates::Kind::kAnd;
    if (is_and && inputs.size() > 3) {
      std::sort(inputs.begin(), inputs.end());
      inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
      const auto clash = std::adjacent_find(inputs.begin(), inputs.end(),
                                            [](Lit a, Lit b) { return a == (b ^ 1); });
      if (clash != inputs.end()) inputs = {clash[0], clash[1]};
      function.table = Function::kWideAnd;
      if (inputs.size() > 3) return;
    }
    tabulate(is_and, function);
  }

  static void tabulate(bool is_and, Function& function) {
    constexpr std::array<std::uint32_t, 3> kTrueRows{0xaa, 0xcc, 0xf0};
    std::vector<Lit>& inputs = function.inputs;
    std::array<Lit, 3> given{};
    const std::size_t count = inputs.size();
    std::copy(inputs.begin(), inputs.end(), given.begin());
    for (Lit& input : inputs) input &= ~1U;
    std::sort(inputs.begin(), inputs.end());
    inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
    std::uint32_t table = 0;
    for (std::size_t column = 0;;) {
      // An input that was dropped has no effect, so any rows do for it.
      std::array<std::uint32_t, 3> rows{0xff, 0xff, 0xff};
      for (std::size_t i = 0; i < count; ++i) {
        const auto place = std::find(inputs.begin(), inputs.end(), given[i] & ~1U);
        rows[i] = place == inputs.end() ? 0 : kTrueRows[place - inputs.begin()];
        if (given[i] % 2 != 0) rows[i] ^= 0xff;
      }
      table = is_and ? rows[0] & rows[1] & rows[2] : (rows[0] & rows[1]) | (~rows[0] & rows[2]);
      const auto matters = [&](std::size_t i) {
        return (table & kTrueRows[i]) >> (1U << i) != (table & ~kTrueRows[i]);
      };
      while (column < inputs.size() && matters(column)) ++column;
      if (column == inputs.size()) break;
      inputs.erase(inputs.begin() + column);
    }
    function.output ^= table & 1;
    function.table = (table & 1) != 0 ? table ^ 0xff : table;
  }

  void visit(std::uint32_t gate) {
    waits_[gate] = 0;
    describe(gate, function_);
    if (function_.inputs.empty()) return make_false(function_.output, gate);
    if (function_.inputs.size() == 1)
      return merge(function_.output, function_.inputs[0], gate, gate);
    const std::uint32_t hash = function_.hash();
    std::uint32_t& bucket = buckets_[hash & (buckets_.size() - 1)];
    for (std::uint32_t place = bucket; place != kNone; place = entries_[place].next) {
      const Entry& entry = entries_[place];
      db_.charge(1);
      if (entry.hash != hash || entry.gate == gate) continue;
      // An entry is out of date once an input of its gate has another leader.
      describe(entry.gate, other_);
      if (other_.table == function_.table && other_.inputs == function_.inputs) {
        return merge(function_.output, other_.output, gate, entry.gate);
      }
    }
    entries_.push_back({hash, gate, bucket});
    bucket = static_cast<std::uint32_t>(entries_.size()) - 1;
  }

  /// Gives the prover the gate's clauses, and the links of its variables.
  void take_premises(std::uint32_t gate) {
    const auto link = [&](Lit given) {
      for (const Lit lit : {given, given ^ 1}) {
        if (leader(lit) != lit) prover_.add_premise(listed({lit ^ 1, leader(lit)}), links_[lit].id);
      }
    };
    link(gates_.output(gate));
    for (const Ref ref : gates_.clauses(gate)) prover_.add_premise(db_.clause(ref), db_.id(ref));
    for (const Lit input : gates_.inputs(gate)) link(input);
    if (gates_.kind(gate) == Gates::Kind::kAnd) return;
    for (const Lit input : gates_.inputs(gate)) cases_.push_back(input);
  }

  void start_proof(std::uint32_t gate, std::uint32_t twin) {
    prover_.clear();
    cases_.clear();
    take_premises(gate);
    if (twin != gate) take_premises(twin);
    if (cases_.empty()) cases_.push_back(gates_.inputs(gate)[0]);
  }

  void make_false(Lit lit, std::uint32_t gate) {
    if (db_.value(lit) < 0) return;
    start_proof(gate, gate);
    learn_unit(lit ^ 1);
  }

  void learn_unit(Lit lit) {
    const ClauseId id = prover_.prove({&lit, 1}, cases_);
    if (id == 0) return;
    db_.add({&lit, 1}, id);
    ++found_;
  }

  /// Two leaders are equivalent, by these gates.
  void merge(Lit a, Lit b, std::uint32_t gate, std::uint32_t twin) {
    if (a == b) return;
    start_proof(gate, twin);
    if (a == (b ^ 1)) {
      learn_unit(a);
      return learn_unit(b);
    }
    // The class with fewer uses joins the other, so a gate is visited again only log n times.
    if (uses_[a / 2].count > uses_[b / 2].count) std::swap(a, b);
    const ClauseId forth = prover_.prove(listed({a ^ 1, b}), cases_);
    const ClauseId back = prover_.prove(listed({a, b ^ 1}), cases_);
    if (forth == 0 || back == 0) return;
    db_.add(listed({a ^ 1, b}), forth);
    db_.add(listed({a, b ^ 1}), back);
    links_[a] = {b, forth};
    links_[a ^ 1] = {b ^ 1, back};
    ++found_;

    const Uses& from = uses_[a / 2];
    Uses& to = uses_[b / 2];
    if (from.count == 0) return;
    for (std::uint32_t place = from.first; place != kNone; place = use_nodes_[place].next) {
      const std::uint32_t user = use_nodes_[place].gate;
      if (std::exchange(waits_[user], 1) == 0) queue_.push_back(user);
    }
    db_.charge(from.count);
    use_nodes_[to.last].next = from.first;
    to.last = from.last;
    to.count += from.count;
  }

  Database& db_;
  const Gates gates_;
  LocalProver prover_;
  std::vector<Link> links_;
  std::vector<ClauseId> shortcuts_;  // links that the database does not hold
  std::vector<Uses> uses_;
  std::vector<Node> use_nodes_;
  std::vector<std::uint32_t> buckets_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> queue_;
  std::vector<std::uint8_t> waits_;
  Function function_, other_;
  std::vector<Lit> cases_;
  std::uint64_t found_ = 0;
};

}  // namespace

std::uint64_t close_congruence(Database& db) {
  return Closure(db).run();
}

}  // namespace satfab::simplifier
