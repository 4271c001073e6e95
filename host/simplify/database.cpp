#include "satfab/simplify/database.hpp"

#include <algorithm>
#include <utility>

#include "satfab/engines/expired.hpp"

namespace satfab::simplifier {
namespace {

/// Places are 32 bits wide, and the lists can take several times the room of the literals.
constexpr std::size_t kMostStoredLiterals = std::size_t{1} << 28;
constexpr std::uint64_t kStepsBetweenPolls = 1 << 16;

}  // namespace

Database::Database(const NumberedFormula& given, int user_variables, ProofSink& proof,
                   const Deadline& deadline)
    : proof_(proof),
      deadline_(deadline),
      external_(given.external),
      highest_external_(user_variables),
      next_id_(given.next_id),
      lists_(2 * external_.size()),
      values_(2 * external_.size()),
      unit_ids_(external_.size()),
      is_touched_(external_.size()),
      is_grown_(external_.size()) {
  const Formula& formula = given.formula;
  std::size_t literals = 0;
  for (std::size_t index = 0; index < formula.size(); ++index) {
    literals += formula.clause(index).size();
  }
  // Room that is never used costs nothing, and growing costs a copy.
  headers_.reserve(3 * formula.size());
  ids_.reserve(3 * formula.size());
  literals_.reserve(3 * literals);
  pool_.reserve(4 * literals);

  std::vector<std::size_t> seen_in(lists_.size());
  std::vector<Lit> lits;
  for (std::size_t index = 0; index < formula.size(); ++index) {
    lits.clear();
    bool tautology = false;
    for (const Literal literal : formula.clause(index)) {
      const Lit lit = 2 * (std::abs(literal) - 1) + (literal < 0 ? 1 : 0);
      tautology = tautology || seen_in[lit ^ 1] == index + 1;
      seen_in[lit] = index + 1;
      lits.push_back(lit);
    }
    if (tautology) continue;
    if (lits.empty()) {
      learn({}, {&given.ids[index], 1});
    } else if (lits.size() == 1) {
      assign(lits[0], given.ids[index]);
    } else {
      store(lits, given.ids[index]);
      for (const Lit lit : lits) ++lists_[lit].live;
    }
  }
  build_lists();
  for (Var var = 0; var < variables(); ++var) touch(var);
}

Ref Database::store(Span<Lit> literals, ClauseId id) {
  std::uint64_t signature = 0;
  for (const Lit lit : literals) signature |= signature_of(lit);
  headers_.push_back({static_cast<std::uint32_t>(literals_.size()),
                      static_cast<std::uint32_t>(literals.size()), signature});
  ids_.push_back(id);
  for (const Lit lit : literals) literals_.push_back(lit);
  ++live_clauses_;
  live_literals_ += literals.size();
  return end() - 1;
}

void Database::build_lists() {
  std::uint32_t start = 0;
  for (List& list : lists_) {
    list = {start, 0, list.live + list.live / 2, list.live};
    start += list.capacity;
  }
  pool_.resize(start);
  for (Ref ref = 0; ref < end(); ++ref) {
    for (const Lit lit : clause(ref)) pool_[lists_[lit].start + lists_[lit].size++] = ref;
  }
}

void Database::add(Span<Lit> literals, ClauseId id) {
  if (refuted_) return;
  if (literals.size() == 1) return assign(literals[0], id);
  const Ref ref = store(literals, id);
  for (const Lit lit : literals) {
    append(lists_[lit], ref);
    touch(lit / 2);
    is_grown_[lit / 2] = 1;
  }
  work_ += 4 * literals.size();
}

void Database::append(List& list, Ref ref) {
  if (list.size == list.capacity && 4 * (list.size - list.live) > list.size) drop_removed(list);
  if (list.size == list.capacity) {
    const auto start = static_cast<std::uint32_t>(pool_.size());
    list.capacity = 2 * list.size + 2;
    pool_.resize(start + list.capacity);
    std::copy_n(pool_.begin() + list.start, list.size, pool_.begin() + start);
    list.start = start;
  }
  pool_[list.start + list.size++] = ref;
  ++list.live;
}

void Database::drop_removed(List& list) {
  Ref* const refs = pool_.data() + list.start;
  std::uint32_t kept = 0;
  for (const Ref ref : Span<Ref>(refs, list.size)) {
    refs[kept] = ref;
    kept += size(ref) != 0 ? 1 : 0;
  }
  list.size = kept;
}

void Database::remove(Ref ref) {
  for (const Lit lit : clause(ref)) {
    --lists_[lit].live;
    touch(lit / 2);
  }
  work_ += size(ref);
  --live_clauses_;
  live_literals_ -= size(ref);
  headers_[ref].size = 0;
  headers_[ref].signature = 0;
  forget(id(ref));
}

void Database::collect() {
  if (literals_.size() <= 2 * live_literals_) return;
  Ref kept = 0;
  Ref old = 0;
  std::uint32_t start = 0;
  for (Ref ref = 0; ref < end(); ++ref) {
    Header header = headers_[ref];
    if (header.size == 0) continue;
    for (std::uint32_t i = 0; i < header.size; ++i) {
      literals_[start + i] = literals_[header.start + i];
    }
    header.start = std::exchange(start, start + header.size);
    headers_[kept] = header;
    ids_[kept++] = ids_[ref];
    if (ref < oldest_new_) old = kept;
  }
  oldest_new_ = old;
  headers_.resize(kept);
  ids_.resize(kept);
  literals_.resize(start);
  falsified_.clear();
  build_lists();
}

std::size_t Database::used_variables() const {
  std::size_t total = 0;
  for (Var var = 0; var < variables(); ++var) total += used(var) ? 1 : 0;
  return total;
}

Var Database::add_variable() {
  external_.push_back(++highest_external_);
  lists_.resize(2 * external_.size());
  values_.resize(2 * external_.size());
  unit_ids_.push_back(0);
  is_touched_.push_back(0);
  is_grown_.push_back(0);
  return variables() - 1;
}

ClauseId Database::derive(Span<Lit> literals, Span<ClauseId> hints) {
  if (refuted_) return 0;
  if (forgotten_.size() >= 1024) send_deletions();
  step_.clear();
  for (const Lit lit : literals) step_.push_back(external(lit));
  proof_.add(next_id_, step_, hints);
  work_ += literals.size() + hints.size() + 4;
  refuted_ = literals.empty();
  return next_id_++;
}

void Database::send_deletions() {
  if (!forgotten_.empty() && !refuted_) proof_.remove(forgotten_);
  forgotten_.clear();
}

void Database::extend(Lit witness, Span<Lit> literals) {
  step_.assign(1, external(witness));
  for (const Lit lit : literals) {
    if (lit != witness) step_.push_back(external(lit));
  }
  extension_.push(step_);
}

void Database::touch(Var var) {
  if (std::exchange(is_touched_[var], 1) == 0) touched_.push_back(var);
}

std::vector<Var> Database::take_touched() {
  for (const Var var : touched_) is_touched_[var] = 0;
  return std::exchange(touched_, {});
}

std::vector<std::uint8_t> Database::take_grown() {
  return std::exchange(is_grown_, std::vector<std::uint8_t>(variables()));
}

void Database::poll() {
  if (deadline_.expired()) throw DeadlineExpired();
  if (literals_.size() > kMostStoredLiterals) {
    limit_ = 0;
  } else {
    next_poll_ = work_ + kStepsBetweenPolls;
  }
}

NumberedFormula Database::finish(Extension& extension) {
  send_deletions();
  extension = std::move(extension_);
  NumberedFormula left;
  left.next_id = next_id_;
  if (refuted_) {
    left.formula.add_clause({});
    left.ids.push_back(next_id_ - 1);
    return left;
  }
  std::vector<Literal> renamed(lists_.size());
  for (Var var = 0; var < variables(); ++var) {
    if (!used(var)) continue;
    left.external.push_back(external_[var]);
    renamed[2 * var] = static_cast<Literal>(left.external.size());
    renamed[2 * var + 1] = -renamed[2 * var];
  }
  left.ids.reserve(live_clauses_);
  for (Ref ref = 0; ref < end(); ++ref) {
    if (size(ref) == 0) continue;
    step_.clear();
    for (const Lit lit : clause(ref)) step_.push_back(renamed[lit]);
    left.formula.add_clause(step_);
    left.ids.push_back(id(ref));
  }
  return left;
}

}  // namespace satfab::simplifier
