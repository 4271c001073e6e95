#include "satfab/cli/nearest.hpp"

#include <algorithm>

#include "satfab/common/text.hpp"

namespace satfab::cli {
namespace {

/// The fewest letters to insert, delete, replace or swap with a neighbour.
std::size_t edit_distance(const std::string& from, const std::string& to) {
  std::vector<std::vector<std::size_t>> cost(from.size() + 1,
                                             std::vector<std::size_t>(to.size() + 1));
  for (std::size_t i = 0; i <= from.size(); ++i) {
    for (std::size_t j = 0; j <= to.size(); ++j) {
      std::size_t& here = cost[i][j];
      here = i + j;
      if (i == 0 || j == 0) continue;
      here = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                       cost[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        here = std::min(here, cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

std::string without_dashes(const std::string& word) {
  return lower_case(word.substr(std::min(word.find_first_not_of('-'), word.size())));
}

}  // namespace

std::string nearest_name(const std::string& typed, const std::vector<std::string>& names) {
  const std::string word = without_dashes(typed);
  std::string nearest;
  std::size_t least = std::min<std::size_t>(word.size() / 2, 2) + 1;
  for (const std::string& name : names) {
    const std::string plain = without_dashes(name);
    // A name cut short, or with an ending such as -ing, counts as one slip.
    const bool akin = word.size() >= 3 && word.find_first_of("./") == std::string::npos &&
                      (plain.rfind(word, 0) == 0 || word.rfind(plain, 0) == 0);
    const std::size_t distance = akin && word != plain ? 1 : edit_distance(word, plain);
    if (distance >= least) continue;
    least = distance;
    nearest = name;
  }
  return nearest;
}

}  // namespace satfab::cli
