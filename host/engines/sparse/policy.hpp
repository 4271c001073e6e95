#pragma once

#include <algorithm>
#include <cstdint>

/// Numbers that the host's part of the sparse engine shares. Those of bumps, restarts and clean-ups
/// are here for programs that use them: the core and the software search each have their own.
namespace satfab::sparse {

constexpr int kMaxVariables = 64'000'000;

// An activity is the logarithm of a VSIDS score, so the increment is a clock that only counts up.
constexpr int kFirstTime = 1024;
constexpr int kTimeStep = 4;  ///< For each conflict.
constexpr int kBestPrior = 724;
constexpr int kPriorOctave = 20;

/// Adds two scores in their logarithms, with a straight line for log(1 + e^-x).
constexpr std::uint64_t bumped(std::uint64_t activity, std::uint64_t now) {
  const std::uint64_t high = std::max(activity, now);
  const std::uint64_t gap = (high - std::min(activity, now)) / 4;
  return high + (gap < 64 ? 64 - gap : 0);
}

constexpr std::uint64_t kRestartUnit = 32;  ///< Conflicts, times the Luby sequence.

// A clean-up keeps the learned clauses that are short, or were resolved on since the last one.
constexpr std::uint64_t kFirstCleanup = 320;  ///< Conflicts.
constexpr std::uint64_t kCleanupGrowth = 32;
constexpr std::uint64_t kLongestCleanupGap = 16384;
constexpr std::uint32_t kShortClause = 6;

// The memory counts as full once the clean-ups that made room for under kStarvedGap conflicts lead
// the others by kStarvedLead. A search with so little may never end.
constexpr std::uint64_t kStarvedGap = 64;
constexpr int kStarvedLead = 511;

}  // namespace satfab::sparse
