#include "satfab/synth/asic/mapping.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/text.hpp"
#include "satfab/common/yaml_file.hpp"

namespace satfab::synth::asic {
namespace {

constexpr const char* kRamSource = "rtl/common/satfab_ram.v";

Settings settings_of(const AsicOptions& options) {
  const YamlValue file = YamlValue::open(data_folder() / "hw/flows/asic.yaml");
  file.allow_only({"format", "default_library", "constraints", "ram"});
  const YamlValue ram = file["ram"];
  Settings settings{
      options.liberty,
      options.liberty.filename().string(),
      file["constraints"].text(),
      {ram["access_ns"].number(), ram["setup_ns"].number(), ram["input_pf"].number()}};
  if (options.ram_access_ns > 0) {
    settings.ram.setup_ns *= options.ram_access_ns / settings.ram.access_ns;
    settings.ram.access_ns = options.ram_access_ns;
  }
  if (!settings.liberty.empty()) return settings;

  const YamlValue library = file["default_library"];
  settings.library = library["title"].text();
  for (const std::string& path : library["paths"].texts()) {
    if (!std::filesystem::exists(path)) continue;
    settings.liberty = path;
    return settings;
  }
  throw Error(fmt::format(
      "the {} cell library is missing; run `sudo apt-get install {}`, or give --liberty FILE",
      settings.library, library["apt"].text()));
}

/// Yosys would notice only after synthesis, and with less to say.
void check_liberty(const std::filesystem::path& path) {
  const std::string text = read_file(path);
  for (const char* word : {"library", "cell", "clocked_on"}) {
    if (text.find(word) != std::string::npos) continue;
    throw Error(
        fmt::format("{} is not a plain-text Liberty library with flip-flops: it has no `{}`",
                    printable(path.string()), word));
  }
}

std::map<std::string, std::int64_t> cell_counts(const std::filesystem::path& statistics) {
  return nlohmann::json::parse(read_file(statistics)).at("design").at("num_cells_by_type");
}

/// Yosys puts its working folder before the files that it names to ABC, which takes a space or a
/// semicolon there for its own. Where the folder has such, the script names it by way of /proc.
std::string safe_for_abc(std::string script, Workspace& work) {
  const std::string folder = std::filesystem::canonical(work.path(""));
  if (folder.find_first_of(" \t\n;\"'#\\") == std::string::npos ||
      work.tool("yosys").version.find("YoWASP") != std::string::npos) {
    return script;
  }
  for (const std::string flag : {" -liberty ", " -constr ", " -script "}) {
    for (std::size_t at = 0; (at = script.find(flag, at)) != std::string::npos;) {
      script.insert(at += flag.size(), "/proc/self/cwd/");
    }
  }
  return script;
}

/// ABC buffers the nets that enter the logic only if it is told what drives them. An inverter is
/// about as strong as a flip-flop, and mapping one is the way to learn its name in any library.
void choose_driving_cell(Workspace& work, Steps& steps) {
  write_file(work.path("inverter.v"),
             "module inverter(input a, output y); assign y = ~a; endmodule\n");
  const std::string script = safe_for_abc(
      "hierarchy -auto-top; techmap; abc -liberty cells.lib; tee -q -o inverter.json stat -json",
      work);
  steps.run({"reading the library", "yosys", {"-p", script, "inverter.v"}, "library.log"},
            {"cells.lib"}, {"inverter.json"});
  const auto cells = cell_counts(work.path("inverter.json"));
  if (cells.size() != 1) throw Error("the library has no inverter");
  write_file(work.path("abc.constr"),
             fmt::format("set_driving_cell {}\nset_load 0\n", cells.begin()->first));
}

Mapped count_cells(const Workspace& work) {
  Mapped mapped;
  for (const auto& [type, count] : cell_counts(work.path("generic.json"))) {
    if (type.find("DFF") != std::string::npos) mapped.flip_flops += count;
  }
  for (const auto& [type, count] : cell_counts(work.path("cells.json"))) {
    if (const auto macro = RamMacro::from_cell(type)) {
      mapped.macros.push_back(*macro);
      mapped.memory_bits += count * macro->depth * macro->width;
    } else if (type.front() == '$') {
      throw Error(fmt::format("the library has no cell for Yosys's {}", printable(type)));
    } else {
      mapped.cells += count;
    }
  }
  const std::string area = read_file(work.path("area.txt"));
  const std::size_t line = area.find("Chip area for");
  if (line == std::string::npos) throw Error("the library gives no area for its cells");
  mapped.area_um2 = std::strtod(area.c_str() + area.find(": ", line) + 1, nullptr);
  return mapped;
}

}  // namespace

Settings read_settings(const AsicOptions& options) {
  Settings settings = settings_of(options);
  check_liberty(settings.liberty);
  return settings;
}

std::vector<std::string> result_names() {
  return {"netlist.v",  "macros.v",    "macros.lib", "core.sdc",      "critical_path.txt",
          "layout.def", "layout.spef", "die.png",    "hold_path.txt", "lvs.txt"};
}

std::vector<std::string> staged_files(const Workspace& work, const std::string& folder) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(work.path(folder))) {
    if (entry.is_regular_file()) names.push_back(entry.path().lexically_relative(work.path("")));
  }
  std::sort(names.begin(), names.end());
  return names;
}

Mapped map_to_cells(const CoreConfig& config, const Settings& settings,
                    std::optional<std::int64_t> flop_ram_bits, Workspace& work, Steps& steps) {
  work.note_source(data_folder() / "hw/flows/asic.yaml");
  work.stage(settings.liberty, "cells.lib");
  work.stage(data_folder() / settings.constraints, "core.sdc");
  std::vector<std::string> inputs{"asic.ys", "asic.abc", "asic_ram.v", "asic_small_ram.v"};
  for (const std::string& name : inputs) work.stage(data_folder() / "hw/flows" / name, name);
  write_file(work.path("asic.ys"), safe_for_abc(read_file(work.path("asic.ys")), work));
  choose_driving_cell(work, steps);

  const CoreDescription& core = describe_core(config.engine);
  std::vector<std::string> sources;
  for (const std::string& source : core.sources) {
    if (source != kRamSource) sources.push_back(source);
  }
  work.stage(data_folder() / kRamSource, kRamSource);
  std::string script = fmt::format("read_verilog -lib {}\n{}\nhierarchy -check -top {}", kRamSource,
                                   work.stage_verilog(sources), core.top);
  for (const auto& [name, value] : config.verilog_parameters()) {
    script += fmt::format(" -chparam {} {}", name, value);
  }
  script += "\nrename -top " + core.top + "\n";
  if (flop_ram_bits) {
    script +=
        fmt::format("proc\ntechmap -D FLOP_RAM_BITS={} -map asic_small_ram.v\n", *flop_ram_bits);
  }
  script += "script asic.ys\n";
  std::vector<std::string> outputs{"netlist.v", "generic.json", "cells.json", "area.txt"};
  if (flop_ram_bits) {
    script += "write_json mapped.json\n";
    outputs.emplace_back("mapped.json");
  }
  write_file(work.path("synth.ys"), script);
  inputs.insert(inputs.end(), {"synth.ys", "cells.lib", "abc.constr"});
  for (const std::string& name : staged_files(work, "rtl")) inputs.push_back(name);
  steps.run({"synthesis", "yosys", {"-s", "synth.ys"}, "yosys.log"}, inputs, outputs);

  Mapped mapped = count_cells(work);
  write_file(work.path("macros.v"), macro_verilog(mapped.macros));
  write_file(work.path("macros.lib"), macro_liberty(mapped.macros, settings.ram));
  return mapped;
}

void stage_script(const CoreConfig& config, double period_ns, const std::string& name,
                  const Workspace& work) {
  work.note_source(data_folder() / "hw/flows" / name);
  write_file(work.path(name),
             fmt::format("set top {}\nset period {:.4f}\n{}", describe_core(config.engine).top,
                         period_ns, read_file(data_folder() / "hw/flows" / name)));
}

void check_sta_log(const std::string& log) {
  for (const char* trouble : {"Error", "not found"}) {
    if (const auto line = line_with(log, trouble)) throw Error("OpenSTA failed: " + *line);
  }
}

std::optional<std::string> line_with(const std::string& log, const std::string& words) {
  const std::size_t at = log.find(words);
  if (at == std::string::npos) return std::nullopt;
  const std::size_t start = log.rfind('\n', at) + 1;
  return printable(log.substr(start, log.find('\n', at) - start));
}

double slack_ns(const std::filesystem::path& report) {
  const std::string path = read_file(report);
  const std::size_t slack = path.rfind("slack (");
  if (slack == std::string::npos) throw Error("OpenSTA found no path to time; see its log");
  return std::strtod(path.c_str() + path.rfind('\n', slack) + 1, nullptr);
}

Speed speed_in(const std::filesystem::path& report, double period_ns) {
  const double path_ns = std::round((period_ns - slack_ns(report)) * 1000) / 1000;
  return {path_ns, std::floor(10000 / path_ns) / 10};
}

Speed time_netlist(const CoreConfig& config, double period_ns, Workspace& work, Steps& steps) {
  stage_script(config, period_ns, "asic.tcl", work);
  steps.run({"timing", "sta", {"-no_init", "-exit", "asic.tcl"}, "sta.log"},
            {"asic.tcl", "cells.lib", "macros.lib", "netlist.v", "core.sdc"}, {"critical_path.txt"},
            check_sta_log);
  return speed_in(work.path("critical_path.txt"), period_ns);
}

void require_clock(const CoreConfig& config, double clock_mhz, const Speed& speed) {
  if (clock_mhz <= speed.mhz) return;
  throw Error(fmt::format("{} misses {:g} MHz: its critical path of {:.3f} ns allows {:.1f} MHz",
                          printable(config.name), clock_mhz, speed.path_ns, speed.mhz));
}

}  // namespace satfab::synth::asic
