#include "satfab/solver/streamed_proof.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "satfab/common/paths.hpp"
#include "satfab/engines/expired.hpp"

namespace satfab::solver {
namespace {

[[noreturn]] void fail_to_spill() {
  throw Error(
      fmt::format("cannot keep the proof in a temporary file: {}; set TMPDIR to a folder with room",
                  std::strerror(errno)));
}

}  // namespace

void StreamedProof::add(ClauseId id, Span<Literal> literals, Span<ClauseId> hints) {
  if (ended_) return;
  check_if_full();
  // A buffer that doubled its way to the capacity would touch twice the memory, and copy half.
  constexpr std::size_t kSmall = 1 << 14;
  if (buffer_.size() >= kSmall) buffer_.reserve(std::min(capacity_ + kSmall, kSmall << 8));
  buffer_.add(id, literals, hints);
  ended_ = literals.empty();
}

void StreamedProof::remove(Span<ClauseId> ids) {
  if (!ended_) buffer_.remove(ids);
}

std::uint64_t StreamedProof::conclude() {
  buffer_.pass_refutation(checker());
  if (!checker().refuted()) throw InvalidCertificate("the proof ends without the empty clause");
  return checker().steps();
}

void StreamedProof::replay(ProofSink& sink, const Deadline& deadline) {
  if (spill_ && std::fseek(spill_.get(), 0, SEEK_SET) != 0) fail_to_spill();
  StepBuffer earlier;
  for (std::size_t left = spilled_; left > 0; --left) {
    if (deadline.expired()) throw DeadlineExpired();
    if (!earlier.load(spill_.get())) fail_to_spill();
    earlier.pass_live(sink);
  }
  buffer_.pass_refutation(sink);
}

LratChecker& StreamedProof::checker() {
  if (!checker_) checker_.emplace(formula_);
  return *checker_;
}

void StreamedProof::check_if_full() {
  if (buffer_.size() < capacity_) return;
  const Stopwatch watch;
  buffer_.pass_live(checker());
  if (keep_) spill();
  buffer_.clear();
  seconds_ += watch.seconds();
}

void StreamedProof::spill() {
  if (!spill_) {
    // The open file outlives its name, so nothing is left behind however the process ends.
    const TemporaryFolder folder;
    spill_.reset(std::fopen((folder.path() / "steps").c_str(), "w+be"));
    if (!spill_) fail_to_spill();
  }
  if (!buffer_.save(spill_.get())) fail_to_spill();
  ++spilled_;
}

}  // namespace satfab::solver
