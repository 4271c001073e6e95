#pragma once

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

/// Gates of one function with equivalent inputs have equivalent outputs, which may make more gates
/// alike (Biere, Fazekas, Fleury and Froleyks, "Clausal congruence closure", 2024). That refutes a
/// miter of two copies of a circuit, which is very hard for a search. Returns how many units and
/// equivalences it found. The latter are left as pairs of clauses, for substitute_equivalents().
std::uint64_t close_congruence(Database& db);

}  // namespace satfab::simplifier
