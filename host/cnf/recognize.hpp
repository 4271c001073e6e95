#pragma once

#include <filesystem>

namespace satfab {

/// Whether this is a regular file with a formula in it, compressed or not, rather than a proof, a
/// model or anything else. Bare clauses count as a formula unless they or the name show a proof.
bool holds_formula(const std::filesystem::path& path);

}  // namespace satfab
