#include "satfab/solver/growing_proof.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace satfab::solver {

void GrowingProof::Givens::add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) {
  catch_up(id);
  checker.add(id, literals, hints);
}

void GrowingProof::Givens::catch_up(ClauseId id) {
  for (; !waiting.empty() && waiting.front() <= id; waiting.pop_front()) {
    checker.add_given(waiting.front(), formula.clause(next++));
  }
}

void GrowingProof::add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) {
  buffer_.add(id, literals, hints);
  const bool wanted =
      listener_.learner && !literals.empty() && literals.size() <= listener_.max_size;
  if (!wanted && buffer_.size() < capacity_) return;
  const Stopwatch watch;
  check_buffer();
  seconds_ += watch.seconds();
  if (wanted) listener_.learner(literals);
}

void GrowingProof::check_buffer() {
  buffer_.pass_live(givens_);
  buffer_.clear();
}

void GrowingProof::check_failure(Span<Literal> assumptions, Span<Literal> failed,
                                 ClauseId conclusion) {
  const auto sorted = [](Span<Literal> literals, std::vector<Literal> & copy) -> const auto& {
    copy.assign(literals.begin(), literals.end());
    std::sort(copy.begin(), copy.end());
    return copy;
  };
  const auto has = [](const std::vector<Literal>& literals, Literal literal) {
    return std::binary_search(literals.begin(), literals.end(), literal);
  };
  const std::vector<Literal>& assumed = sorted(assumptions, assumed_);
  const std::vector<Literal>& blamed = sorted(failed, blamed_);
  for (const Literal literal : blamed) {
    if (has(assumed, literal)) continue;
    throw InvalidCertificate(fmt::format("the failed literal {} was not assumed", literal));
  }
  // Assumptions that contradict each other need no proof.
  if (std::any_of(blamed.begin(), blamed.end(), [&](Literal l) { return has(blamed, -l); })) return;

  check_buffer();
  givens_.catch_up(conclusion);
  const auto clause = givens_.checker.find(conclusion);
  if (!clause) throw InvalidCertificate(fmt::format("the proof has no clause {}", conclusion));
  for (const Literal literal : *clause) {
    if (has(blamed, -literal)) continue;
    throw InvalidCertificate(fmt::format(
        "the proof's conclusion has the literal {}, and {} is not among the failed assumptions",
        literal, -literal));
  }
}

}  // namespace satfab::solver
