#pragma once

#include <string>
#include <vector>

namespace satfab::cli {

/// The name that `typed` most likely stands for, or nothing if none is close.
std::string nearest_name(const std::string& typed, const std::vector<std::string>& names);

}  // namespace satfab::cli
