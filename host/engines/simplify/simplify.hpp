#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <string>

#include "satfab/cnf/problem.hpp"
#include "satfab/cnf/proof_sink.hpp"
#include "satfab/common/deadline.hpp"

namespace satfab {

struct SimplifyLimits {
  /// One for each pair of clauses looked at, and 32 for each given clause and each resolvent.
  std::uint64_t work = 30'000'000;
  /// Clauses that may be derived, each at about 100 bytes.
  std::size_t derived = 200'000;
  /// The problem grows to at most so many times its clauses, since each costs time to load.
  std::size_t growth = 8;
  /// For a core with a clause memory: the problem does not grow beyond so many clauses.
  std::size_t max_clauses = std::numeric_limits<std::size_t>::max();
  /// For a core that lists clauses by literal: no literal's list grows beyond this length.
  std::size_t max_occurrences = std::numeric_limits<std::size_t>::max();
};

struct SimplifyResult {
  bool refuted = false;    ///< The sink has received the empty clause; no engine need run.
  bool saturated = false;  ///< Nothing more follows. If neither is set, a limit stopped it.
  std::uint64_t work = 0;
  std::size_t derived = 0;  ///< Resolvents found.
  std::size_t lemmas = 0;   ///< Of those, the ones that went into the proof.
  std::size_t added = 0;    ///< Clauses that the problem has gained.
  std::size_t removed = 0;  ///< Clauses that it has lost, because others subsume them.
  /// Only from the sparse engine's simplifier: the `variables`, `clauses` and `literals` that it
  /// left, and what each technique did.
  std::map<std::string, std::uint64_t> counts{};
};

/// Resolution that keeps only resolvents of at most three literals, shortest first. The problem
/// keeps its variables and its models, so a model needs no repair. The sink gets only the lemmas
/// behind the refutation or behind the clauses added, and Problem::next_id moves past them. A limit
/// or the deadline just ends the work early: what was found until then is used.
SimplifyResult simplify(Problem& problem, ProofSink& sink, const SimplifyLimits& limits = {},
                        const Deadline& deadline = {});

}  // namespace satfab
