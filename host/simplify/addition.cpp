#include "satfab/simplify/addition.hpp"

#include <algorithm>
#include <queue>

namespace satfab::simplifier {
namespace {

constexpr std::uint32_t kLongestFactored = 5;
/// A variable costs a search something too, so it must save more clauses than this.
constexpr std::int64_t kLeastSaved = 3;
/// Most formulas have few products, so the allowance is small, and each clause saved adds to it.
constexpr std::uint64_t kStepsForSavedClause = 500;

class Addition {
 public:
  explicit Addition(Database& db) : db_(db) {}

  std::uint64_t run(std::size_t room) {
    grow();
    for (Lit lit = 0; lit < 2 * db_.variables(); ++lit) schedule(lit);
    std::uint64_t added = 0;
    while (!queue_.empty() && added < room && db_.may_go_on()) {
      const auto [count, inverted] = queue_.top();
      const Lit lit = ~inverted;
      queue_.pop();
      queued_[lit] = 0;
      if (db_.count(lit) < count) {
        schedule(lit);
      } else if (find_product(lit)) {
        const std::size_t before = db_.live_clauses();
        replace_product();
        db_.allow_more(kStepsForSavedClause * (before - std::min(before, db_.live_clauses())));
        ++added;
      }
    }
    return added;
  }

 private:
  /// A clause that has `other` in place of the first literal, and else is like that one's `row`.
  struct Match {
    std::uint32_t row;
    Lit other;
    Ref ref;
  };

  static std::int64_t saved(std::int64_t literals, std::int64_t rests) {
    return literals * rests - literals - rests;
  }

  void grow() {
    const std::size_t lits = 2 * std::size_t{db_.variables()};
    queued_.resize(lits);
    marks_.resize(lits);
    tally_.resize(lits);
    near_.resize(lits / 2);
    far_.resize(lits / 2);
  }

  void schedule(Lit lit) {
    if (db_.count(lit) < 3 || std::exchange(queued_[lit], 1) != 0) return;
    queue_.emplace(db_.count(lit), ~lit);
  }

  /// Sets `chosen_` and `matches_` to a product with this literal, if one saves enough.
  bool find_product(Lit lit) {
    const Span<Ref> refs = db_.occurrences(lit);
    rows_.assign(refs.begin(), refs.end());
    all_matches_.clear();
    for (std::uint32_t row = 0; row < rows_.size() && db_.may_go_on(); ++row) {
      if (db_.size(rows_[row]) <= kLongestFactored) match_row(lit, row);
    }
    if (choose(lit, false) <= kLeastSaved) return false;
    if (!tied_) return true;
    weigh_neighbours(lit / 2);
    const bool still_saves = choose(lit, true) > kLeastSaved;
    for (const Var var : weighed_) near_[var] = far_[var] = 0;
    return still_saves || choose(lit, false) > kLeastSaved;
  }

  void match_row(Lit lit, std::uint32_t row) {
    const Span<Lit> clause = db_.clause(rows_[row]);
    Lit rarest = kNone;
    std::uint64_t signature = 0;
    for (const Lit other : clause) {
      if (other == lit) continue;
      marks_[other] = 1;
      signature |= Database::signature_of(other);
      if (rarest == kNone || db_.count(other) < db_.count(rarest)) rarest = other;
    }
    const std::size_t first = all_matches_.size();
    for (const Ref ref : db_.occurrences(rarest)) {
      if (db_.size(ref) != clause.size() || (signature & ~db_.signature(ref)) != 0) continue;
      Lit other = 0;
      std::uint32_t unmarked = 0;
      for (const Lit candidate : db_.clause(ref)) {
        other = marks_[candidate] != 0 ? other : candidate;
        unmarked += 1 - marks_[candidate];
      }
      db_.charge(clause.size());
      if (unmarked != 1 || tally_[other] != 0) continue;
      tally_[other] = 1;  // Of a clause that is there twice, one copy counts.
      all_matches_.push_back({row, other, ref});
    }
    for (std::size_t index = first; index < all_matches_.size(); ++index) {
      tally_[all_matches_[index].other] = 0;
    }
    for (const Lit other : clause) marks_[other] = 0;
  }

  /// Takes literals greedily, each time the one that keeps most rows, while that saves more.
  std::int64_t choose(Lit lit, bool by_weight) {
    matches_ = all_matches_;
    chosen_.clear();
    tied_ = false;
    std::int64_t best = 0;
    for (Lit next = lit; next != kNone;) {
      keep_rows_with(next);
      chosen_.push_back(next);
      const auto literals = static_cast<std::int64_t>(chosen_.size());
      best = saved(literals, rows_left_);
      next = most_frequent(by_weight);
      if (next != kNone && saved(literals + 1, rows_with_next_) <= best) next = kNone;
    }
    return best;
  }

  void keep_rows_with(Lit lit) {
    row_stays_.assign(rows_.size(), 0);
    rows_left_ = 0;
    for (const Match& match : matches_) {
      if (match.other != lit) continue;
      row_stays_[match.row] = 1;
      ++rows_left_;
    }
    db_.charge(matches_.size() + rows_.size() / 8);
    matches_.erase(std::remove_if(matches_.begin(), matches_.end(),
                                  [&](const Match& match) { return row_stays_[match.row] == 0; }),
                   matches_.end());
  }

  /// Among the literals not yet chosen.
  Lit most_frequent(bool by_weight) {
    for (const Match& match : matches_) ++tally_[match.other];
    for (const Lit lit : chosen_) tally_[lit] = tally_[lit ^ 1] = 0;
    rows_with_next_ = 1;
    ties_.clear();
    for (const Match& match : matches_) {
      const std::int64_t rows = std::exchange(tally_[match.other], 0);
      if (rows > rows_with_next_) ties_.clear();
      if (rows > 1 && rows >= rows_with_next_) ties_.push_back(match.other);
      rows_with_next_ = std::max(rows, rows_with_next_);
    }
    db_.charge(matches_.size());
    if (ties_.empty()) return kNone;
    tied_ = tied_ || ties_.size() > 1;
    std::sort(ties_.begin(), ties_.end());
    if (!by_weight || ties_.size() == 1) return ties_[0];
    Lit best = ties_[0];
    std::uint64_t most = 0;
    for (const Lit lit : ties_) {
      std::uint64_t paths = 0;
      for_each_neighbour(lit / 2, [&](Var var) { paths += far_[var]; });
      if (paths > most) best = lit;
      most = std::max(most, paths);
    }
    return best;
  }

  template <typename Visit>
  void for_each_neighbour(Var var, const Visit& visit) {
    if (!db_.may_go_on()) return;
    for (const Lit lit : {2 * var, 2 * var + 1}) {
      for (const Ref ref : db_.occurrences(lit)) {
        db_.charge(db_.size(ref));
        for (const Lit other : db_.clause(ref)) {
          if (other != lit) visit(other / 2);
        }
      }
    }
  }

  /// Counts the paths of two steps from the variable, where a step joins variables of one clause.
  /// A tie then goes to the literal with most paths of three, so that products which belong
  /// together are cut alike whatever the numbering (Haberlandt, Green and Heule, "Effective
  /// auxiliary variables via structured reencoding", 2023).
  void weigh_neighbours(Var var) {
    weighed_.clear();
    for_each_neighbour(var, [&](Var next) {
      if (near_[next]++ == 0) weighed_.push_back(next);
    });
    for (std::size_t index = 0, nearby = weighed_.size(); index < nearby; ++index) {
      const std::uint64_t paths = near_[weighed_[index]];
      for_each_neighbour(weighed_[index], [&](Var next) {
        if (far_[next] == 0 && near_[next] == 0) weighed_.push_back(next);
        far_[next] += paths;
      });
    }
  }

  /// Nothing has -x when (x, literal) is added. Each (-x, rest) is then a RAT step on -x, since its
  /// resolvents with those are the clauses that go.
  void replace_product() {
    const Lit x = 2 * db_.add_variable();
    grow();
    const std::size_t width = chosen_.size();
    hints_.assign(2 * width, 0);
    for (std::size_t place = 0; place < width; ++place) {
      const Lit lit = chosen_[place];
      const ClauseId id = db_.derive(listed({x, lit}), {});
      db_.add(listed({x, lit}), id);
      hints_[2 * place] = -id;
      tally_[lit] = place + 1;
    }
    const auto is_other = [&](const Match& match) { return tally_[match.other] == 0; };
    matches_.erase(std::remove_if(matches_.begin(), matches_.end(), is_other), matches_.end());
    for (std::size_t first = 0; first < matches_.size(); first += width) {
      for (const Match& match : Span<Match>(&matches_[first], width)) {
        hints_[2 * tally_[match.other] - 1] = db_.id(match.ref);
      }
      rest_.assign(1, x ^ 1);
      for (const Lit lit : db_.clause(matches_[first].ref)) {
        if (lit != matches_[first].other) rest_.push_back(lit);
      }
      db_.learn(rest_, hints_);
    }
    for (const Match& match : matches_) {
      if (db_.size(match.ref) != 0) db_.remove(match.ref);
    }
    for (const Lit lit : chosen_) {
      tally_[lit] = 0;
      schedule(lit);
    }
    schedule(x);
    schedule(x ^ 1);
  }

  Database& db_;
  std::priority_queue<std::pair<std::uint32_t, Lit>> queue_;  // a count, and the literal inverted
  std::vector<std::uint8_t> queued_, marks_;
  std::vector<std::uint32_t> tally_;  // for each literal; 0 between uses
  std::vector<Ref> rows_;             // the clauses of the product's first literal
  std::vector<Match> all_matches_, matches_;
  std::vector<Lit> chosen_, ties_, rest_;
  std::vector<std::uint8_t> row_stays_;
  std::int64_t rows_left_ = 0, rows_with_next_ = 0;
  bool tied_ = false;
  std::vector<std::uint64_t> near_, far_;  // paths of one step and of two
  std::vector<Var> weighed_;
  std::vector<ClauseId> hints_;
};

}  // namespace

std::uint64_t add_variables(Database& db, std::size_t room) {
  return Addition(db).run(room);
}

}  // namespace satfab::simplifier
