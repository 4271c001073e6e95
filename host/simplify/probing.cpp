#include "satfab/simplify/probing.hpp"

#include <algorithm>

namespace satfab::simplifier {
namespace {

/// Propagates with two watched literals, on a copy of the clauses. The database's own propagation
/// waits until the end, so that the copies keep their numbers in the proof.
class Prober {
 public:
  explicit Prober(Database& db)
      : db_(db),
        lists_(2 * db.variables()),
        values_(2 * db.variables()),
        reasons_(db.variables()),
        implied_by_(2 * db.variables(), kNone),
        seen_(db.variables()),
        settled_(db.variables()) {
    std::uint32_t start = 0;
    for (Lit lit = 0; lit < lists_.size(); ++lit) {
      lists_[lit].start = std::exchange(start, start + db.count(lit));
    }
    watches_.resize(start);
    copies_.reserve(db.live_literals() + 2 * db.live_clauses());
    has_pair_.resize(lists_.size());
    for (Ref ref = 0; ref < db.end(); ++ref) {
      if (db.size(ref) != 2) continue;
      for (const Lit lit : db.clause(ref)) {
        watch(lit, {db.partner(ref, lit), kPair | ref});
        has_pair_[lit] = 1;
      }
    }
    for (Ref ref = 0; ref < db.end(); ++ref) {
      const Span<Lit> clause = db.clause(ref);
      if (clause.size() < 3) continue;
      const auto place = static_cast<std::uint32_t>(copies_.size());
      copies_.push_back(ref);
      copies_.push_back(db.size(ref));
      copies_.insert(copies_.end(), clause.begin(), clause.end());
      watch(clause[0], {clause[1], place});
      watch(clause[1], {clause[0], place});
    }
  }

  std::uint64_t run() {
    // From the last, as a circuit's outputs tend to be there, and imply what their inputs would.
    for (Var var = db_.variables(); var-- > 0 && db_.may_go_on();) {
      if (values_[2 * var] == 0 && settled_[var] == 0) probe_variable(var);
    }
    db_.propagate();
    return found_;
  }

 private:
  static constexpr std::uint32_t kPair = 1U << 31;
  /// Each takes two chains of hints, which can be as long as the formula.
  static constexpr std::size_t kMostCommon = 32;
  struct Watch {
    Lit other;
    std::uint32_t clause;  // kPair and the Ref, or the copy's place
  };
  /// It has room for all clauses of its literal, so it never moves.
  struct WatchList {
    std::uint32_t start = 0, size = 0;
  };

  void watch(Lit lit, Watch entry) { watches_[lists_[lit].start + lists_[lit].size++] = entry; }

  void assign(Lit lit, Ref reason) {
    values_[lit] = 1;
    values_[lit ^ 1] = -1;
    reasons_[lit / 2] = reason;
    trail_.push_back(lit);
  }

  void undo() {
    for (const Lit lit : trail_) values_[lit] = values_[lit ^ 1] = 0;
    trail_.clear();
  }

  /// Returns the clause that is false, or kNone.
  Ref assume(Lit lit) {
    undo();
    assign(lit, kNone);
    for (std::size_t next = 0; next < trail_.size(); ++next) {
      const Ref conflict = visit(trail_[next] ^ 1);
      if (conflict != kNone) return conflict;
    }
    return kNone;
  }

  Ref visit(Lit falsified) {
    WatchList& list = lists_[falsified];
    db_.charge(list.size + 2);
    Watch* const first = watches_.data() + list.start;
    for (std::uint32_t place = 0; place < list.size; ++place) {
      Watch& entry = first[place];
      if (values_[entry.other] > 0) continue;
      Ref ref = entry.clause & ~kPair;
      if ((entry.clause & kPair) == 0) {
        ref = copies_[entry.clause];
        Lit* const lits = copies_.data() + entry.clause + 2;
        Lit* const end = lits + lits[-1];
        entry.other = lits[0] ^ lits[1] ^ falsified;
        if (values_[entry.other] > 0) continue;
        Lit* const open = std::find_if(lits + 2, end, [&](Lit lit) { return values_[lit] >= 0; });
        db_.charge(open - lits);
        if (open != end) {
          lits[0] = entry.other;
          lits[1] = std::exchange(*open, falsified);
          watch(lits[1], entry);
          entry = first[--list.size];
          --place;
          continue;
        }
      }
      if (values_[entry.other] < 0) return ref;
      assign(entry.other, ref);
    }
    return kNone;
  }

  /// Sets the hints that make the clause false, given the assumption and that `given` is false.
  void explain(Ref ref, Lit given) {
    hints_.clear();
    visited_.clear();
    const auto see = [&](Var var) {
      if (seen_[var] != 0) return false;
      seen_[var] = 1;
      visited_.push_back(var);
      return true;
    };
    see(trail_[0] / 2);
    if (given != kNone) see(given / 2);
    path_.assign(1, {ref, 0});
    while (!path_.empty()) {
      auto& [reason, next] = path_.back();
      if (next == db_.size(reason)) {
        hints_.push_back(db_.id(reason));
        db_.charge(next);
        path_.pop_back();
        continue;
      }
      const Lit lit = db_.clause(reason)[next++];
      if (!see(lit / 2)) continue;
      if (db_.value(lit) != 0) {
        hints_.push_back(db_.unit_id(lit));
      } else {
        path_.emplace_back(reasons_[lit / 2], 0);
      }
    }
    for (const Var var : visited_) seen_[var] = 0;
  }

  /// Derives that the assumption implies the literal.
  ClauseId derive_implication(Lit lit) {
    explain(reasons_[lit / 2], lit);
    return db_.derive(listed({trail_[0] ^ 1, lit}), hints_);
  }

  /// Makes a unit of the proof true for good, with all that follows from it.
  void fix(Lit unit, ClauseId id) {
    undo();
    const bool open = db_.value(unit) == 0;
    db_.add(listed({unit}), id);
    if (!open) return;
    ++found_;
    const Ref conflict = assume(unit);
    for (std::size_t next = 1; next < trail_.size(); ++next) {
      hint_with_units(reasons_[trail_[next] / 2]);
      db_.learn({&trail_[next], 1}, hints_);
    }
    trail_.clear();
    if (conflict == kNone) return;
    hint_with_units(conflict);
    db_.learn({}, hints_);
  }

  void hint_with_units(Ref ref) {
    hints_.clear();
    for (const Lit lit : db_.clause(ref)) {
      if (db_.value(lit) < 0) hints_.push_back(db_.unit_id(lit));
    }
    hints_.push_back(db_.id(ref));
  }

  /// Leaves the literal assumed if it does not fail.
  bool fails(Lit lit) {
    const Ref conflict = assume(lit);
    if (conflict == kNone) return false;
    explain(conflict, kNone);
    fix(lit ^ 1, db_.derive(listed({lit ^ 1}), hints_));
    return true;
  }

  void probe_variable(Var var) {
    const Lit lit = 2 * var;
    if (has_pair_[lit] == 0 || has_pair_[lit ^ 1] == 0) {
      // Only one value implies anything. It cannot fail if an earlier one that did not implies it.
      const Lit only = has_pair_[lit] != 0 ? lit ^ 1 : lit;
      if (has_pair_[only ^ 1] != 0 && implied_by_[only] == kNone && !fails(only)) note_implied();
    } else if (!fails(lit)) {
      note_implied();
      if (!fails(lit ^ 1)) compare_values(lit);
    }
    undo();
  }

  void note_implied() {
    for (const Lit lit : trail_) implied_by_[lit] = trail_[0];
  }

  /// The literal was assumed before, and its negation is now.
  void compare_values(Lit lit) {
    common_.clear();
    for (std::size_t next = 1; next < trail_.size() && common_.size() < kMostCommon; ++next) {
      const Lit implied = trail_[next];
      const bool same = implied_by_[implied] == lit;
      if (!same && (implied_by_[implied ^ 1] != lit || settled_[implied / 2] != 0)) continue;
      common_.push_back({implied, same, derive_implication(implied), 0});
    }
    note_implied();
    if (common_.empty()) return;
    // Watches have moved, but propagation without a conflict always ends with the same literals.
    assume(lit);
    for (Common& one : common_) one.second = derive_implication(one.same ? one.lit : one.lit ^ 1);
    for (const Common& one : common_) {
      if (db_.refuted()) return;
      if (one.same) {
        fix(one.lit, db_.derive({&one.lit, 1}, listed({one.first, one.second})));
        db_.forget(one.first);
        db_.forget(one.second);
      } else {
        db_.add(listed({lit, one.lit}), one.first);
        db_.add(listed({lit ^ 1, one.lit ^ 1}), one.second);
        settled_[one.lit / 2] = settled_[lit / 2] = 1;
        ++found_;
      }
    }
  }

  /// What one value of the variable implies, while the other implies the same or the opposite.
  struct Common {
    Lit lit;
    bool same;
    ClauseId first, second;
  };

  Database& db_;
  std::vector<WatchList> lists_;
  std::vector<Watch> watches_;
  std::vector<std::uint32_t> copies_;  // of each long clause its Ref, size and literals
  std::vector<std::uint8_t> has_pair_;
  std::vector<std::int8_t> values_;
  std::vector<Ref> reasons_;
  std::vector<Lit> trail_;       // without the units
  std::vector<Lit> implied_by_;  // the latest assumption that implied each literal
  std::vector<std::uint8_t> seen_;
  std::vector<std::uint8_t> settled_;  // an equivalence is known for it
  std::vector<Var> visited_;
  std::vector<std::pair<Ref, std::uint32_t>> path_;
  std::vector<ClauseId> hints_;
  std::vector<Common> common_;
  std::uint64_t found_ = 0;
};

}  // namespace

std::uint64_t probe(Database& db) {
  return db.may_go_on() ? Prober(db).run() : 0;
}

}  // namespace satfab::simplifier
