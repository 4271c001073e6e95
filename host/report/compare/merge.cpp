#include "satfab/report/compare/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "satfab/common/error.hpp"
#include "satfab/common/text.hpp"
#include "satfab/report/compare/formats.hpp"

namespace satfab::compare {
namespace {

/// The first thing in which two comparisons were made differently, or nothing.
std::string difference(const Comparison& left, const Comparison& right) {
  const auto conditions = [](const Comparison& comparison) {
    auto all = comparison.settings;
    for (const Side& side : comparison.sides) {
      all["sides"] += (all["sides"].empty() ? "" : ", ") + side.name;
      if (side.core) all["the core of " + side.name] = describe_parameters(*side.core);
    }
    return all;
  };
  auto ours = conditions(left);
  auto theirs = conditions(right);
  for (const auto& entry : theirs) ours.try_emplace(entry.first);
  for (const auto& [key, value] : ours) {
    if (value != theirs[key]) return fmt::format("{} is '{}' and '{}'", key, value, theirs[key]);
  }
  return "";
}

/// One shard's measurement is enough, but two must agree.
void merge_costs(const Comparison& part, const std::string& name, Comparison& merged) {
  for (std::size_t i = 0; i < part.sides.size(); ++i) {
    const Cost& theirs = part.sides[i].cost;
    Cost& ours = merged.sides[i].cost;
    for (const auto& [key, amount] : theirs.amounts) {
      if (ours.amounts.count(key) == 0 || ours.amounts.at(key) == amount) continue;
      throw Error(fmt::format("{} cannot be merged: it gives {} {} {}, and an earlier file {}",
                              name, part.sides[i].name, amount, printable(key),
                              ours.amounts.at(key)));
    }
    if (theirs.amounts.size() > ours.amounts.size()) ours = theirs;
  }
}

template <typename T>
void move_all(std::vector<T>& from, std::vector<T>& to) {
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

}  // namespace

Comparison merge(const std::vector<std::filesystem::path>& files) {
  Comparison merged;
  std::map<std::string, std::string> holder;  // of each formula
  for (const auto& file : files) {
    Comparison part = read_comparison(file);
    const std::string name = printable(file.string());
    if (&file == &files.front()) {
      merged.settings = part.settings;
      merged.sides = part.sides;
    }
    if (const std::string cause = difference(merged, part); !cause.empty()) {
      throw Error(fmt::format("{} and {} cannot be merged: {}", printable(files.front().string()),
                              name, printable(cause)));
    }
    merge_costs(part, name, merged);
    for (const Row& row : part.rows) {
      const auto [first, is_new] = holder.emplace(row.name(), name);
      if (!is_new) {
        throw Error(fmt::format("{} and {} both hold {}", first->second, name, row.name()));
      }
    }
    move_all(part.rows, merged.rows);
    move_all(part.shards, merged.shards);
    move_all(part.processors, merged.processors);
  }
  const std::set<std::string> processors(merged.processors.begin(), merged.processors.end());
  merged.processors.assign(processors.begin(), processors.end());
  std::sort(merged.rows.begin(), merged.rows.end(), [](const Row& left, const Row& right) {
    return left.file == right.file ? left.shuffle < right.shuffle
                                   : natural_less(left.file, right.file);
  });
  return merged;
}

std::vector<std::string> missing_shards(const Comparison& comparison) {
  std::map<std::pair<std::string, int>, std::set<std::int64_t>> sweeps;
  for (const Shard& shard : comparison.shards) {
    sweeps[{shard.sweep, shard.count}].insert(shard.number);
  }
  std::vector<std::string> missing;
  for (auto& [sweep, present] : sweeps) {
    const int count = sweep.second;
    present.insert(std::int64_t{count} + 1);
    std::int64_t next = 1;
    for (const std::int64_t number : present) {
      if (number == next + 1) missing.push_back(fmt::format("{}/{}", next, count));
      if (number > next + 1) missing.push_back(fmt::format("{}-{}/{}", next, number - 1, count));
      next = number + 1;
    }
  }
  return missing;
}

}  // namespace satfab::compare
