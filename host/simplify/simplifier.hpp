#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <string>

#include "satfab/cnf/numbered_formula.hpp"
#include "satfab/cnf/proof_sink.hpp"
#include "satfab/common/deadline.hpp"
#include "satfab/simplify/extension.hpp"

/// The sparse engine's simplifier; see docs/simplifier.md.
namespace satfab::simplifier {

struct Options {
  /// What the target holds. The simplifier tries harder to get below it, and adds none beyond it.
  std::size_t variables = std::numeric_limits<std::size_t>::max();

  /// The techniques. Units and subsumption are always on.
  bool equivalences = true;
  bool congruence = true;
  bool probing = true;
  bool elimination = true;
  bool addition = true;
};

struct Size {
  std::size_t variables = 0, clauses = 0, literals = 0;
};

struct Result {
  /// Satisfiable just if the given formula is. If that was refuted, it is the empty clause alone.
  NumberedFormula left;
  Extension extension;
  bool refuted = false;
  bool limited = false;  ///< Some technique used up its allowance of steps.
  std::uint64_t work = 0;
  std::uint64_t steps = 0;  ///< Clauses added to the proof.
  /// The given formula's size once its units are propagated, which any search does too, and left's.
  Size propagated, size;
  std::map<std::string, std::uint64_t> counts;  ///< What each technique did.
};

/// The same input always gives the same result, in steps that are bounded by a multiple of its
/// literals. No clause may repeat a literal, unless it is a tautology. The proof gets every step in
/// the user's numbers, and new variables are numbered above `user_variables`. Throws
/// DeadlineExpired.
Result simplify(const NumberedFormula& given, int user_variables, ProofSink& proof,
                const Options& options = {}, const Deadline& deadline = {});

}  // namespace satfab::simplifier
