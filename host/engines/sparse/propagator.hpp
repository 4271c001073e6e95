#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

#include "satfab/engines/sparse/clause_batch.hpp"
#include "satfab/engines/sparse/list_pool.hpp"

namespace satfab::sparse {

/// The software engine's clauses and assignment, with unit propagation. As in the core, a short
/// clause is a node, which stands whole in the list of each of its literals. Others are watched.
class Propagator {
 public:
  using Ref = std::uint32_t;
  static constexpr Ref kNoClause = 0;

  /// A view of a stored clause, good until the next is stored.
  class Clause {
   public:
    static constexpr std::uint32_t kHeader = 5;
    explicit Clause(std::uint32_t* words) : words_(words) {}

    std::uint32_t size() const { return words_[kSize]; }
    bool learned() const { return has(kLearned); }
    bool is_node() const { return size() <= (learned() ? 2 : kNodeLiterals); }
    /// Whether an analysis has resolved on it since the last clean-up.
    bool used() const { return has(kUsed); }
    void set_used(bool used) { words_[kFlags] = (words_[kFlags] & ~kUsed) | (used ? kUsed : 0); }
    bool vivified() const { return has(kVivified); }
    void set_vivified() { words_[kFlags] |= kVivified; }
    bool dropped() const { return has(kDropped); }
    /// The fewest decision levels that its literals have been seen to span.
    std::uint32_t glue() const { return words_[kFlags] >> kGlueShift; }
    void set_glue(std::uint32_t glue) {
      words_[kFlags] = (words_[kFlags] & 0xFF) | std::min(glue, 0xFFFFU) << kGlueShift;
    }
    /// The number of the latest conflict that it had a part in, modulo 2^32.
    std::uint32_t stamp() const { return words_[kStamp]; }
    void set_stamp(std::uint32_t conflict) { words_[kStamp] = conflict; }
    ClauseId id() const {
      ClauseId id = 0;
      std::memcpy(&id, words_, sizeof id);
      return id;
    }
    Code* begin() const { return words_ + kHeader; }
    Code* end() const { return begin() + size(); }

   private:
    friend Propagator;
    static constexpr int kStamp = 2, kFlags = 3, kSize = 4;  // words, after the number's two
    static constexpr std::uint32_t kUsed = 1, kLearned = 2, kVivified = 4, kDropped = 8;
    static constexpr int kGlueShift = 8;

    bool has(std::uint32_t flag) const { return (words_[kFlags] & flag) != 0; }

    std::uint32_t* words_;
  };

  struct Origin {
    Ref reason = kNoClause;
    std::uint32_t level = 0;
  };

  void declare(int variables);
  /// Takes the batch's clauses of two literals or more, at the root. What they imply there goes on
  /// the trail, so the work does not depend on what came before.
  void add_given(const ClauseBatch& batch);
  /// Stores a clause and watches its first two literals.
  Ref add_learned(Span<Code> literals, ClauseId id);
  /// Drops a clause for one with fewer literals, which inherits its standing. The first two of
  /// them must have no value.
  Ref replace(Ref old, Span<Code> literals, ClauseId id);

  /// The clause goes on propagating until the next collect().
  void drop(Ref ref);
  /// At the root, frees the dropped clauses and returns the numbers of the learned ones among
  /// them. Other clauses move, and the reasons of the root's literals are lost.
  std::vector<ClauseId> collect();
  /// Collects each learned clause that is unused and longer than `keep`, and clears the marks.
  std::vector<ClauseId> clean(std::uint32_t keep);
  /// At the root's fixpoint, drops the clauses that hold there.
  void prune();

  /// Returns a false clause, or kNoClause at the fixpoint.
  Ref propagate();

  void assign(Code literal, Ref reason) {
    origins_[literal / 2] = {reason, level_};
    trail_[size_++] = literal;
    nodes_.prefetch<0, kEarlyLines>(lists_[literal ^ 1].nodes);
    Value* const values = values_.data();
    values[literal] = kTrue;
    values[literal ^ 1] = kFalse;
  }
  void decide(Code literal) {
    level_starts_[++level_] = size_;
    assign(literal, kNoClause);
  }
  /// Undoes the levels above `target`, and tells `freed` each literal.
  template <typename Freed>
  void backjump(std::uint32_t target, const Freed& freed) {
    if (level_ <= target) return;
    const Code* const stop = trail_.data() + level_starts_[target + 1];
    Value* const values = values_.data();
    for (const Code* top = trail_.data() + size_; top != stop;) {
      const Code literal = *--top;
      std::memset(values + (literal & ~1U), 0, 2 * sizeof(Value));
      freed(literal);
    }
    undone_ += size_ - level_starts_[target + 1];
    next_node_ = size_ = level_starts_[target + 1];
    next_waiting_ = waiting_end_ = 0;
    level_ = target;
  }

  Clause clause(Ref ref) { return Clause(arena_.data() + ref); }
  /// Asks the cache for a clause. The reason of a literal of the root may lie beyond the last.
  void prefetch(Ref ref) const {
    __builtin_prefetch(arena_.data() + std::min<std::size_t>(ref + 3, arena_.size()));
  }
  /// Calls visit(ref) for each clause that is not dropped. It may store others, and skips those.
  template <typename Visit>
  void for_each_clause(const Visit& visit) {
    for (std::size_t ref = 1, end = arena_.size(); ref < end;) {
      if (!clause(ref).dropped()) visit(static_cast<Ref>(ref));
      ref += Clause::kHeader + clause(ref).size();
    }
  }
  /// The learned clauses, oldest first, with those that are dropped but not yet collected.
  const std::vector<Ref>& learned() const { return learned_; }

  /// 1 for true, -1 for false and 0 for neither.
  int value(Code literal) const { return values_[literal]; }
  const Origin& origin(Code literal) const { return origins_[literal / 2]; }
  std::size_t variables() const { return origins_.size(); }
  std::uint32_t level() const { return level_; }
  Span<Code> trail() const { return {trail_.data(), size_}; }
  /// Where on the trail a level's decision stands. Levels count from 1.
  std::uint32_t level_start(std::uint32_t level) const { return level_starts_[level]; }
  std::uint64_t assignments() const { return undone_ + size_; }
  /// A measure of the time spent propagating that is the same on every machine.
  std::uint64_t ticks() const { return ticks_; }
  std::size_t watched_clauses() const { return watched_clauses_; }
  std::size_t learned_literals() const { return learned_literals_; }

 private:
  /// Lists are short and far apart, so the processor does not fetch them ahead by itself. A list's
  /// first cache lines are asked for when its literal is queued, and more when it is next in turn.
  static constexpr int kEarlyLines = 2, kWatchLines = 6;

  /// Not a character type, whose stores the compiler must take to change any other variable.
  enum Value : std::int8_t { kFalse = -1, kOpen = 0, kTrue = 1 };

  /// A clause in the list of one of its literals, with two of the others. For a node those are
  /// all the others, and a binary clause repeats the list's own literal. For a watched clause they
  /// are blockers: while one is true, the clause need not be read.
  struct Entry {
    Code first;
    Code second;
    Ref ref;
  };
  /// What to look at when a literal becomes false. The nodes are in the order of their places.
  struct Lists {
    ListPool<Entry>::List nodes;
    ListPool<Entry>::List watches;
  };

  Ref store(Span<Code> literals, ClauseId id, bool learned);
  void attach(Ref ref);
  void reserve_lists(const ClauseBatch& batch);
  void detach_from(Ref first);
  Ref visit_nodes(Code falsified);
  Ref visit_watches(Code falsified);

  std::vector<std::uint32_t> arena_{0};
  std::vector<Ref> learned_;
  std::size_t learned_literals_ = 0;
  std::size_t watched_clauses_ = 0;
  Ref first_dropped_ = ~Ref{0};
  std::vector<Lists> lists_;
  ListPool<Entry> nodes_;
  ListPool<Entry> watches_;
  std::vector<std::uint32_t> sifted_;  // places in the list at hand

  std::vector<Value> values_;
  std::vector<Origin> origins_;
  std::vector<Code> trail_;
  std::uint32_t size_ = 0;
  std::vector<std::uint32_t> level_starts_{0};
  std::uint32_t level_ = 0;
  std::uint32_t next_node_ = 0;
  std::vector<Code> waiting_;  // false literals whose nodes are visited, and that have watches
  std::size_t next_waiting_ = 0, waiting_end_ = 0;
  Ref false_given_ = kNoClause;  // a clause that was false at the root when it came
  std::uint64_t undone_ = 0;
  std::uint64_t ticks_ = 0;
};

}  // namespace satfab::sparse
