#pragma once

#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include "satfab/cnf/numbered_formula.hpp"
#include "satfab/cnf/proof_sink.hpp"
#include "satfab/common/deadline.hpp"
#include "satfab/simplify/extension.hpp"

namespace satfab::simplifier {

using Var = std::uint32_t;  ///< From 0.
using Lit = std::uint32_t;  ///< Twice the variable, plus 1 if negated.
using Ref = std::uint32_t;  ///< A clause's place, until the next Database::collect().
constexpr std::uint32_t kNone = ~std::uint32_t{0};

/// A list in braces, for an argument of type Span. It lasts as long as the call.
template <typename T>
Span<T> listed(const std::initializer_list<T>& values) {
  return {values.begin(), values.size()};
}

/// The clauses that all techniques work on, with their occurrence lists, the units, the proof and
/// the model's extension. A stored clause has two or more distinct variables and never changes: to
/// shorten one, add its successor and remove it. Adding a clause ends the life of every Span.
class Database {
 public:
  /// No clause may repeat a literal, unless it is a tautology. `user_variables` is the count of the
  /// user's formula, above which new variables are numbered.
  Database(const NumberedFormula& given, int user_variables, ProofSink& proof,
           const Deadline& deadline);

  // Clauses.
  Ref end() const { return static_cast<Ref>(headers_.size()); }
  /// 0 for a removed clause.
  std::uint32_t size(Ref ref) const { return headers_[ref].size; }
  Span<Lit> clause(Ref ref) const { return {literals_.data() + headers_[ref].start, size(ref)}; }
  /// One of 64 bits for each of its variables, and 0 for a removed clause.
  std::uint64_t signature(Ref ref) const { return headers_[ref].signature; }
  static std::uint64_t signature_of(Lit lit) {
    return std::uint64_t{1} << (lit / 2 * 0x9e3779b1U >> 26);
  }
  ClauseId id(Ref ref) const { return ids_[ref]; }
  /// The other literal of a clause of two.
  Lit partner(Ref ref, Lit lit) const { return clause(ref)[0] ^ clause(ref)[1] ^ lit; }
  std::size_t live_clauses() const { return live_clauses_; }
  std::size_t live_literals() const { return live_literals_; }

  /// Takes a clause that the proof has. A unit is assigned, and waits for propagate().
  void add(Span<Lit> literals, ClauseId id);
  void learn(Span<Lit> literals, Span<ClauseId> hints) { add(literals, derive(literals, hints)); }
  void remove(Ref ref);
  /// Frees the room of removed clauses, once they take most of it.
  void collect();

  // Variables.
  Var variables() const { return static_cast<Var>(external_.size()); }
  /// Those that are in some clause.
  std::size_t used_variables() const;
  Var add_variable();
  std::uint32_t count(Lit lit) const { return lists_[lit].live; }
  bool used(Var var) const { return count(2 * var) + count(2 * var + 1) != 0; }
  /// The literal's clauses, oldest first. It costs a step for each.
  Span<Ref> occurrences(Lit lit) {
    List& list = lists_[lit];
    work_ += list.size + 1;
    if (list.size != list.live) drop_removed(list);
    return {pool_.data() + list.start, list.size};
  }

  // Units.
  /// 1 for true, -1 for false, 0 for open.
  int value(Lit lit) const { return values_[lit]; }
  ClauseId unit_id(Lit lit) const { return unit_ids_[lit / 2]; }
  std::size_t units() const { return trail_.size(); }
  bool refuted() const { return refuted_; }
  /// Afterwards no clause has an assigned literal. Every technique starts and ends so.
  void propagate() {
    if (propagated_ < trail_.size()) propagate_units();
  }

  // The proof and the model.
  /// Writes a step to the proof, but stores nothing.
  ClauseId derive(Span<Lit> literals, Span<ClauseId> hints);
  void forget(ClauseId id) { forgotten_.push_back(id); }
  /// Notes a removed clause for the model, which `witness` then mends if need be.
  void extend(Lit witness, Span<Lit> literals);

  // What has changed. Each list is for one technique, which empties it.
  /// The variables of clauses added or removed, for elimination.
  std::vector<Var> take_touched();
  /// For each variable whether it is in a clause added since the last call, for subsumption.
  std::vector<std::uint8_t> take_grown();
  /// The oldest clause that has not been tried as a subsumer, or kNone.
  Ref take_new_clause() { return oldest_new_ < end() ? oldest_new_++ : kNone; }

  // Work, in steps of about one memory access.
  void charge(std::uint64_t steps) { work_ += steps; }
  std::uint64_t work() const { return work_; }
  /// Starts a technique's turn, of so many steps.
  void allow(std::uint64_t steps) { limit_ = work_ + steps; }
  void allow_more(std::uint64_t steps) { limit_ += steps; }
  /// Whether the technique should go on. Throws DeadlineExpired.
  bool may_go_on() {
    if (work_ >= next_poll_) poll();
    return work_ < limit_ && !refuted_;
  }

  /// The clauses that are left, over the variables that are left, both in their old order.
  NumberedFormula finish(Extension& extension);

 private:
  struct Header {
    std::uint32_t start;
    std::uint32_t size;
    std::uint64_t signature;
  };
  /// A part of the pool. It keeps removed clauses until it is next read.
  struct List {
    std::uint32_t start = 0, size = 0, capacity = 0, live = 0;
  };

  Ref store(Span<Lit> literals, ClauseId id);
  void build_lists();
  void append(List& list, Ref ref);
  void drop_removed(List& list);
  void touch(Var var);
  void poll();
  void send_deletions();
  Literal external(Lit lit) const {
    return lit % 2 == 0 ? external_[lit / 2] : -external_[lit / 2];
  }

  // In units.cpp.
  void assign(Lit lit, ClauseId id);
  void propagate_units();
  void shorten(Ref ref);

  ProofSink& proof_;
  const Deadline& deadline_;
  std::vector<int> external_;
  int highest_external_;
  ClauseId next_id_;
  Extension extension_;

  std::vector<Header> headers_;
  std::vector<ClauseId> ids_;
  std::vector<Lit> literals_;
  std::size_t live_clauses_ = 0, live_literals_ = 0;
  std::vector<List> lists_;
  std::vector<Ref> pool_;

  std::vector<std::int8_t> values_;
  std::vector<ClauseId> unit_ids_;
  std::vector<Lit> trail_;
  std::size_t propagated_ = 0;
  std::vector<std::uint32_t> falsified_;  // for each clause, its literals that were propagated
  bool refuted_ = false;

  std::vector<std::uint8_t> is_touched_, is_grown_;
  std::vector<Var> touched_;
  Ref oldest_new_ = 0;
  std::uint64_t work_ = 0, limit_ = 0, next_poll_ = 0;

  std::vector<ClauseId> forgotten_, hints_;
  std::vector<Literal> step_;
  std::vector<Lit> shortened_;
  std::vector<Ref> to_shorten_;
};

}  // namespace satfab::simplifier
