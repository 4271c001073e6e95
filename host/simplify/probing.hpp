#pragma once

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

/// Assumes each value of a variable in turn, and propagates. A value that leads to a conflict is
/// false. A literal that follows from both is true, and one that follows from one value, and its
/// negation from the other, is equivalent to that value. Returns how many units and equivalences it
/// found. The latter are left as pairs of clauses, for substitute_equivalents().
std::uint64_t probe(Database& db);

}  // namespace satfab::simplifier
