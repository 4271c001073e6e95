#include "satfab/simplify/equivalences.hpp"

#include <algorithm>
#include <numeric>

namespace satfab::simplifier {
namespace {

class Substitution {
 public:
  explicit Substitution(Database& db) : db_(db), lits_(2 * db.variables()) {}

  std::uint64_t run() {
    build_graph();
    if (edges_.empty()) return 0;
    find_components();
    if (roots_.empty()) return 0;
    replaced_by_.resize(lits_);
    const std::size_t units = db_.units();
    for (const Lit root : roots_) prove_component(root);
    if (db_.units() == units) rewrite_clauses();
    db_.propagate();
    return replaced_.size() / 2;
  }

 private:
  struct Edge {
    Lit to;
    Ref ref;
  };

  Span<Edge> edges_from(Lit lit) const {
    return {edges_.data() + starts_[lit], starts_[lit + 1] - starts_[lit]};
  }

  void build_graph() {
    starts_.assign(lits_ + 2, 0);
    std::vector<Ref> pairs;
    pairs.reserve(db_.live_clauses());
    for (Ref ref = 0; ref < db_.end(); ++ref) {
      if (db_.size(ref) != 2) continue;
      pairs.push_back(ref);
      for (const Lit lit : db_.clause(ref)) ++starts_[(lit ^ 1) + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    edges_.resize(2 * pairs.size());
    for (const Ref ref : pairs) {
      for (const Lit lit : db_.clause(ref)) {
        edges_[starts_[(lit ^ 1) + 1]++] = {db_.partner(ref, lit), ref};
      }
    }
    db_.charge(db_.end() + 3 * edges_.size() + lits_);
  }

  /// Tarjan's algorithm, with a stack of its own. A component's leader is its least literal, so the
  /// component of the negations has the negated leader.
  void find_components() {
    struct Frame {
      Lit lit;
      std::uint32_t next_edge, number;
    };
    leader_.assign(lits_, kNone);
    std::vector<std::uint32_t> low(lits_);  // 0 before the visit, and kNone once in a component
    std::vector<Frame> path;
    std::vector<Lit> open;
    const auto enter = [&](Lit lit) {
      open.push_back(lit);
      low[lit] = static_cast<std::uint32_t>(open.size());
      path.push_back({lit, starts_[lit], low[lit]});
    };
    for (Lit start = 0; start < lits_; ++start) {
      if (low[start] == 0 && !edges_from(start).empty()) enter(start);
      while (!path.empty()) {
        Frame& frame = path.back();
        if (frame.next_edge < starts_[frame.lit + 1]) {
          const Lit next = edges_[frame.next_edge].to;
          if (low[next] == 0) {
            enter(next);
          } else {
            low[frame.lit] = std::min(low[frame.lit], low[next]);
            ++frame.next_edge;
          }
          continue;
        }
        if (low[frame.lit] == frame.number) {
          const auto first = open.begin() + frame.number - 1;
          const Lit leader = *std::min_element(first, open.end());
          if (open.end() - first > 1) roots_.push_back(leader);
          for (auto member = first; member != open.end(); ++member) {
            leader_[*member] = leader;
            low[*member] = kNone;
          }
          open.erase(first, open.end());
        }
        path.pop_back();
      }
    }
  }

  /// Derives that the root implies each other member, along a tree of edges. Read backwards, that
  /// clause replaces the member's negation by the root's.
  void prove_component(Lit root) {
    std::size_t next = replaced_.size();
    for (Lit from = root;; from = replaced_[next++] ^ 1) {
      for (const Edge& edge : edges_from(from)) {
        const Lit lit = edge.to ^ 1;
        if (leader_[edge.to] != root || edge.to == root || replaced_by_[lit] != 0) continue;
        hints_.clear();
        if (from != root) hints_.push_back(replaced_by_[from ^ 1]);
        hints_.push_back(db_.id(edge.ref));
        // The root is equivalent to its negation. Propagating this unit refutes the formula.
        if (lit == root) return db_.learn(listed({edge.to}), hints_);
        replaced_by_[lit] = db_.derive(listed({root ^ 1, edge.to}), hints_);
        replaced_.push_back(lit);
      }
      if (next == replaced_.size()) return;
    }
  }

  void rewrite_clauses() {
    for (const Lit lit : replaced_) db_.extend(lit, listed({leader_[lit] ^ 1}));
    marks_.resize(lits_);
    std::vector<Ref> refs;
    for (const Lit lit : replaced_) {
      const Span<Ref> occurrences = db_.occurrences(lit);
      refs.assign(occurrences.begin(), occurrences.end());
      for (const Ref ref : refs) rewrite(ref);
    }
    for (const Lit lit : replaced_) db_.forget(replaced_by_[lit]);
  }

  void rewrite(Ref ref) {
    hints_.clear();
    rewritten_.clear();
    bool tautology = false;
    for (Lit lit : db_.clause(ref)) {
      if (replaced_by_[lit] != 0) {
        hints_.push_back(replaced_by_[lit]);
        lit = leader_[lit];
      }
      tautology = tautology || marks_[lit ^ 1] != 0;
      if (std::exchange(marks_[lit], 1) == 0) rewritten_.push_back(lit);
    }
    for (const Lit lit : rewritten_) marks_[lit] = 0;
    hints_.push_back(db_.id(ref));
    if (!tautology) db_.learn(rewritten_, hints_);
    db_.remove(ref);
  }

  Database& db_;
  const Lit lits_;
  std::vector<std::uint32_t> starts_;
  std::vector<Edge> edges_;
  std::vector<Lit> leader_;
  std::vector<Lit> roots_;  // the leaders of components with several members
  std::vector<Lit> replaced_;
  std::vector<ClauseId> replaced_by_;  // for each of those, the clause that it implies its leader
  std::vector<std::uint8_t> marks_;
  std::vector<Lit> rewritten_;
  std::vector<ClauseId> hints_;
};

}  // namespace

std::uint64_t substitute_equivalents(Database& db) {
  return db.refuted() ? 0 : Substitution(db).run();
}

}  // namespace satfab::simplifier
