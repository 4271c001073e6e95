#include "satfab/engines/sparse/cleaner.hpp"

#include <cmath>
#include <iterator>

namespace satfab::sparse {
namespace {

/// Clauses of up to this glue stay for good, while there is room.
constexpr std::uint32_t kLastingGlue = 2;
/// Of the other learned clauses, a clean-up keeps so many in a hundred.
constexpr std::size_t kKeptPercent = 30;
/// Added to each clause's age, so that among the young size and glue decide.
constexpr double kAgeOffset = 300;
/// Vivifying may take one tick for so many of the search's.
constexpr std::uint64_t kSearchTicksPerVivifying = 5;
/// A pass over all clauses waits for so many of the search's ticks for each word that it reads.
constexpr std::uint64_t kTicksPerStrippedWord = 64;

}  // namespace

/// A clean-up visits every list, so in a very large formula it waits for more conflicts.
bool Cleaner::is_paid_for() const {
  return std::size_t{256} * conflicts_since() >= state_.variables() + state_.watched_clauses();
}

std::vector<Code> Cleaner::run(std::size_t room) {
  const bool starved = state_.learned_literals() > room && conflicts_since() < kStarvedGap;
  starved_ = starved ? starved_ + 1 : std::max(starved_ - 1, 0);
  latest_ = analysis_.now();
  gap_ = static_cast<std::uint32_t>(kFirstGap * std::sqrt(++runs_ + 1));
  if (stripped_ < state_.trail().size() && state_.ticks() >= next_strip_) strip();
  reduce(room);
  log_.forget(state_.collect());
  std::vector<Code> units = vivifier_.run((state_.ticks() - ticks_) / kSearchTicksPerVivifying);
  log_.forget(state_.collect());
  ticks_ = state_.ticks();
  return units;
}

bool Cleaner::gives_up() {
  if (starved_ < kStarvedLead) return false;
  starved_ = 0;
  return true;
}

/// Drops the clauses that hold at the root, and the literals that are false there.
void Cleaner::strip() {
  state_.prune();
  const auto open = [this](Code literal) { return state_.value(literal) == 0; };
  std::vector<Code> rest;
  std::uint64_t words = state_.variables();
  state_.for_each_clause([&](Propagator::Ref ref) {
    const Propagator::Clause clause = state_.clause(ref);
    words += Propagator::Clause::kHeader + clause.size();
    if (std::all_of(clause.begin(), clause.end(), open)) return;
    rest.clear();
    std::copy_if(clause.begin(), clause.end(), std::back_inserter(rest), open);
    analysis_.hint_with_units(ref);
    state_.replace(ref, rest, log_.derive(rest));
  });
  stripped_ = state_.trail().size();
  next_strip_ = state_.ticks() + kTicksPerStrippedWord * words;
}

void Cleaner::reduce(std::size_t room) {
  const bool tight = 2 * state_.learned_literals() > room;
  std::vector<std::pair<double, Propagator::Ref>> burdens;
  for (const Propagator::Ref ref : state_.learned()) {
    const Propagator::Clause clause = state_.clause(ref);
    if (clause.dropped() || (!tight && clause.glue() <= kLastingGlue)) continue;
    const double age = kAgeOffset + (analysis_.now() - clause.stamp());
    const double levels = clause.glue() + 1;
    burdens.emplace_back(age * clause.size() * levels * levels, ref);
  }
  const auto cut = burdens.begin() + burdens.size() * kKeptPercent / 100;
  std::nth_element(burdens.begin(), cut, burdens.end());
  std::for_each(cut, burdens.end(), [this](const auto& burden) { state_.drop(burden.second); });
}

}  // namespace satfab::sparse
