#pragma once

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

/// Bounded variable addition (Manthey, Heule and Biere, "Automated reencoding of Boolean formulas",
/// 2012). Where m literals each form a clause with each of the same n rests, a new variable x turns
/// those m * n clauses into m + n: (x, literal) and (-x, rest). A search can then learn about x,
/// which shortens proofs of pigeon-hole formulas a great deal. Adds at most `room` variables, and
/// returns how many.
std::uint64_t add_variables(Database& db, std::size_t room);

}  // namespace satfab::simplifier
