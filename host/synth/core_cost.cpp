#include "satfab/synth/core_cost.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <sstream>

#include "satfab/common/digest.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/provenance.hpp"
#include "satfab/synth/synthesis.hpp"

namespace satfab::synth {
namespace costing {
namespace {

constexpr int kCacheFormat = 1;

/// The top, and the modules with a RAM in or below them. The others can take minutes to elaborate.
/// Each file is named after its module.
std::vector<std::string> sources_with_memory(const CoreDescription& core) {
  std::map<std::string, std::string> texts;
  for (const std::string& source : core.sources) {
    std::istringstream lines(read_file(data_folder() / source));
    for (std::string line; std::getline(lines, line);) {
      texts[source].append(line, 0, line.find("//")).push_back('\n');
    }
  }
  std::set<std::string> modules{"satfab_ram", core.top};
  std::vector<std::string> kept;
  for (std::size_t before = 0; std::exchange(before, modules.size()) != modules.size();) {
    kept.clear();
    for (const std::string& source : core.sources) {
      const auto is_named = [&](const std::string& module) {
        return texts[source].find(module) != std::string::npos;
      };
      if (std::none_of(modules.begin(), modules.end(), is_named)) continue;
      modules.insert(std::filesystem::path(source).stem());
      kept.push_back(source);
    }
  }
  return kept;
}

/// Yosys's own totals are 32 bits wide, so the sum over the hierarchy is made here.
std::int64_t memory_bits(const nlohmann::json& modules, const std::string& name) {
  const nlohmann::json& module = modules.at(name);
  std::int64_t bits = 0;
  for (const auto& memory : module.value("memories", nlohmann::json::object())) {
    bits += memory.at("width").get<std::int64_t>() * memory.at("size").get<std::int64_t>();
  }
  for (const auto& cell : module.at("cells")) {
    if (modules.contains(cell.at("type"))) bits += memory_bits(modules, cell.at("type"));
  }
  return bits;
}

std::optional<Amounts> cached(const std::filesystem::path& file) {
  try {
    const auto kept = nlohmann::json::parse(read_file(file));
    if (kept.at("format") == kCacheFormat) return kept.at("amounts").get<Amounts>();
  } catch (const std::exception&) {
    // What is absent or damaged is measured again.
  }
  return std::nullopt;
}

}  // namespace
}  // namespace costing

CostMeter::CostMeter() : version_(find_tool(tool_, false).version) {}

CostMeter::CostMeter(const Board& board)
    : board_(&board), tool_(board.family.yosys), version_(find_tool(tool_, true).version) {}

CoreCost CostMeter::measure(const CoreConfig& config) const {
  const CoreDescription& core = describe_core(config.engine);
  std::string commands = "hierarchy -top " + core.top;
  for (const auto& [name, value] : config.verilog_parameters()) {
    commands += fmt::format(" -chparam {} {}", name, value);
  }
  commands += fmt::format("\nrename -top {}\n", core.top);
  Provenance provenance;
  for (const std::string& source : core.sources) provenance.add(data_folder() / source);
  CoreCost cost{{}, fmt::format("Yosys {} counts the bits of the RAMs in the RTL", version_)};
  if (board_ == nullptr) {
    commands += "delete p:*\nwrite_json counts.json\n";
  } else {
    provenance.add(board_->family.file);
    provenance.add(board_->family.ram_library);
    commands += fpga::synthesis_commands(board_->family, core.top, false) +
                "\ntee -q -o counts.json stat -json\n";
    cost.source = fmt::format("Yosys {} maps the bare core for the {}, with no placing or routing",
                              version_, board_->title);
  }

  const std::filesystem::path folder = cache_folder() / "cost";
  const std::string key = Digest().add(provenance.digest({{tool_, version_}})).add(commands).text();
  if (const auto kept = costing::cached(folder / (key + ".json"))) {
    cost.amounts = *kept;
    return cost;
  }
  cost.amounts = run_yosys(board_ == nullptr ? costing::sources_with_memory(core) : core.sources,
                           commands, folder / key);
  const nlohmann::json entry{{"format", costing::kCacheFormat}, {"amounts", cost.amounts}};
  write_file(folder / (key + ".json"), entry.dump() + "\n");
  return cost;
}

Amounts CostMeter::run_yosys(const std::vector<std::string>& sources, const std::string& commands,
                             const std::filesystem::path& logs) const {
  // Shards may measure one core at the same time, so each has a folder. It stays after a failure.
  FlowOptions options;
  options.out = fmt::format("{}-{}", logs.string(), getpid());
  nlohmann::json counts;
  {
    Workspace work(options, {});
    if (board_ != nullptr && !board_->family.ram_library.empty()) {
      work.stage(board_->family.ram_library, "rams.txt");
    }
    write_file(work.path("cost.ys"), work.stage_verilog(sources) + "\n" + commands);
    work.run({"measuring a core", tool_, {"-s", "cost.ys"}, "yosys.log"});
    counts = nlohmann::json::parse(read_file(work.path("counts.json")));
  }
  std::filesystem::remove_all(options.out);
  if (board_ != nullptr) {
    return fpga::count_resources(board_->family, counts.at("design").at("num_cells_by_type"));
  }
  for (const auto& module : counts.at("modules").items()) {
    if (!module.value().at("attributes").contains("top")) continue;
    return {{"memory_bits", costing::memory_bits(counts.at("modules"), module.key())}};
  }
  throw Error("Yosys names no top module");
}

}  // namespace satfab::synth
