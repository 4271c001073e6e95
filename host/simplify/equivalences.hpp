#pragma once

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

/// Literals on a cycle of implications, which clauses of two literals give, are equivalent. This
/// puts one of them in the place of the others, in linear time, and returns how many it replaced.
std::uint64_t substitute_equivalents(Database& db);

}  // namespace satfab::simplifier
