#include "satfab/simplify/gates.hpp"

#include <algorithm>
#include <tuple>

namespace satfab::simplifier {
namespace {

constexpr std::uint32_t kWidestAnd = 32;
/// How many values of an output under one condition are tried.
constexpr std::ptrdiff_t kMostBranches = 4;

/// A clause of three literals, seen from one of them: if `condition`, then `other` or that one.
struct Half {
  Lit condition, other;
  Ref ref;
};

/// If `condition`, then the output equals `value`.
struct Branch {
  Lit condition, value;
  Ref first, second;
};

}  // namespace

Gates::Gates(Database& db) {
  // Room that is never used costs nothing, and growing costs a copy.
  gates_.reserve(db.live_clauses());
  words_.reserve(2 * db.live_literals());
  find_ands(db);
  find_choices(db);
}

/// output = a & b & ... has the clauses (-output a), (-output b), ... and (output -a -b ...).
void Gates::find_ands(Database& db) {
  std::vector<Ref> implying(2 * std::size_t{db.variables()}, kNone);
  std::vector<Lit> implied;
  for (Lit output = 0; output < implying.size() && db.may_go_on(); ++output) {
    if (db.count(output ^ 1) < 2) continue;
    implied.clear();
    for (const Ref ref : db.occurrences(output ^ 1)) {
      if (db.size(ref) != 2) continue;
      implied.push_back(db.partner(ref, output ^ 1));
      implying[implied.back()] = ref;
    }
    const std::size_t widest = std::min<std::size_t>(implied.size(), kWidestAnd);
    for (const Ref ref : widest < 2 ? Span<Ref>() : db.occurrences(output)) {
      const Span<Lit> clause = db.clause(ref);
      const auto is_input = [&](Lit lit) { return lit == output || implying[lit ^ 1] != kNone; };
      if (clause.size() < 3 || clause.size() > widest + 1 ||
          !std::all_of(clause.begin(), clause.end(), is_input)) {
        continue;
      }
      gates_.push_back({output, static_cast<std::uint32_t>(words_.size()),
                        static_cast<std::uint16_t>(clause.size() - 1), Kind::kAnd});
      for (const Lit lit : clause) {
        if (lit != output) words_.push_back(lit ^ 1);
      }
      for (const Lit lit : clause) words_.push_back(lit == output ? ref : implying[lit ^ 1]);
      db.charge(4 * clause.size());
    }
    for (const Lit lit : implied) implying[lit] = kNone;
  }
}

/// output = c ? t : e has the clauses (-c -output t), (-c output -t), (c -output e), (c output -e).
void Gates::find_choices(Database& db) {
  std::vector<Half> halves;
  std::vector<Branch> branches;
  std::vector<Var> seen_by(2 * std::size_t{db.variables()}, kNone);
  const auto before = [](const Half& a, const Half& b) {
    return std::tie(a.condition, a.other, a.ref) < std::tie(b.condition, b.other, b.ref);
  };
  for (Var var = 0; var < db.variables() && db.may_go_on(); ++var) {
    const Lit output = 2 * var;
    if (db.count(output) < 2 || db.count(output ^ 1) < 2) continue;
    const auto for_each_half = [&](Lit lit, const auto& visit) {
      for (const Ref ref : db.occurrences(lit)) {
        if (db.size(ref) != 3) continue;
        const Span<Lit> clause = db.clause(ref);
        const Lit a = clause[clause[0] == lit ? 1 : 0];
        const Lit b = clause[clause[2] == lit ? 1 : 2];
        visit(Half{a ^ 1, b, ref});
        visit(Half{b ^ 1, a, ref});
      }
    };
    halves.clear();
    for_each_half(output ^ 1, [&](const Half& half) {
      halves.push_back(half);
      seen_by[half.other] = var;
    });
    if (halves.size() < 4) continue;
    db.charge(2 * halves.size());
    bool sorted = false;
    branches.clear();
    for_each_half(output, [&](const Half& half) {
      if (seen_by[half.condition ^ 1] != var || seen_by[half.other ^ 1] != var) return;
      if (!std::exchange(sorted, true)) std::sort(halves.begin(), halves.end(), before);
      const Half wanted{half.condition, half.other ^ 1, 0};
      const auto twin = std::lower_bound(halves.begin(), halves.end(), wanted, before);
      if (twin != halves.end() && twin->condition == wanted.condition &&
          twin->other == wanted.other) {
        branches.push_back({half.condition, twin->other, half.ref, twin->ref});
      }
    });
    std::sort(branches.begin(), branches.end(), [](const Branch& a, const Branch& b) {
      return std::tie(a.condition, a.value, a.first) < std::tie(b.condition, b.value, b.first);
    });
    for (auto then = branches.begin(); then != branches.end(); ++then) {
      const auto last = then + std::min(2 * kMostBranches, branches.end() - then);
      for (auto other = then + 1; other != last; ++other) {
        // An XOR is found with either input as the condition. Once is enough.
        const bool again = other->value == (then->value ^ 1) && then->value < then->condition;
        if (other->condition != (then->condition ^ 1) || again) continue;
        gates_.push_back({output, static_cast<std::uint32_t>(words_.size()), 3, Kind::kIfThenElse});
        words_.insert(words_.end(), {then->condition, then->value, other->value, then->first,
                                     then->second, other->first, other->second});
        db.charge(16);
      }
    }
  }
}

}  // namespace satfab::simplifier
