#include "satfab/synth/asic/layout_flow.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/text.hpp"
#include "satfab/synth/asic/design_folder.hpp"
#include "satfab/synth/asic/mapping.hpp"

namespace satfab::synth {
namespace asic {
namespace {

/// OpenSTA's reports are for this clock, whatever the user asks for, so that they can be kept.
constexpr double kReportPeriodNs = 10;

struct Timing {
  Speed speed;
  double hold_slack_ns = 0;
  double latency_ns = 0;
  double skew_ns = 0;
};

double rounded(double value, double unit) {
  return std::round(value / unit) / (1 / unit);
}

double number_after(const std::string& log, const std::string& words) {
  const std::size_t at = log.rfind(words);
  if (at == std::string::npos) {
    throw Error("a tool ended early: " + line_with(log, "ERROR").value_or(last_lines(log, 4)));
  }
  return std::strtod(log.c_str() + at + words.size(), nullptr);
}

std::function<std::string(const std::string&)> lines_that_start(const std::string& words) {
  return [words](const std::string& line) { return line.rfind(words, 0) == 0 ? line : ""; };
}

/// The steps after mapping. Each reads and writes files of the workspace.
class Layout {
 public:
  Layout(const CoreConfig& config, const Settings& settings, Workspace& work, Steps& steps)
      : config_(config), top_(describe_core(config.engine).top), work_(work), steps_(steps) {
    for (const char* ending : {".lef", ".v"}) {
      work.stage(std::filesystem::path(settings.liberty).replace_extension(ending),
                 std::string("cells") + ending);
    }
    work.stage(settings.liberty.parent_path() / "SCN6M_SUBM.10.tech", "cells.tech");
    const std::filesystem::path flows = data_folder() / "hw/flows";
    for (const auto& module : std::filesystem::directory_iterator(flows / "asic_layout")) {
      if (module.path().extension() != ".py") continue;
      work.stage(module.path(), "asic_layout/" + module.path().filename().string());
    }
    work.stage(flows / "asic_bench.v", "asic_bench.v");
    for (const char* name : {"asic_route.tcl", "asic_extract.tcl", "asic_signoff.tcl"}) {
      stage_script(config, kReportPeriodNs, name, work);
    }
  }

  /// Keys of report.json, from the steps so far.
  const nlohmann::ordered_json& figures() const { return figures_; }

  void place(const LayoutOptions& options) {
    python("floorplan, placement and clock tree",
           {"place", top_, fmt::format("{}", options.density), std::to_string(options.seed)},
           {"mapped.json"},
           {"design.json", "placed.def", "obstructions.tcl", "layout.v", "layout.spice"});
  }

  void route() {
    steps_.run({"routing",
                "qrouter",
                {"-nog", "-s", "asic_route.tcl"},
                "route.log",
                lines_that_start("Nets remaining")},
               {"asic_route.tcl", "cells.lef", "placed.def", "obstructions.tcl"}, {"routed.def"},
               [this](const std::string& log) {
                 const double left = number_after(log, "unrouted nets: ");
                 if (left == 0) return;
                 throw Error(fmt::format(
                     "qrouter left {:g} nets unrouted (see route.log); try a --density below {}",
                     left, figures_.at("density").dump()));
               });
    python("parasitics and picture", {"extract"}, {"design.json", "routed.def"},
           {"layout.def", "layout.spef", "wires.json", "die.png"});
  }

  void compare_with_netlist(const std::filesystem::path& out) {
    steps_.run({"extraction",
                "magic",
                {"-dnull", "-noconsole", "-norcfile", "-T", "cells.tech", "asic_extract.tcl"},
                "magic.log"},
               {"asic_extract.tcl", "cells.tech", "cells.lef", "layout.def"}, {"extracted.spice"});
    write_file(work_.path("lvs_setup.tcl"), "ignore class {-circuit1 FILL}\n");
    steps_.run({"LVS",
                "netgen-lvs",
                {"-batch", "lvs", "extracted.spice " + top_, "layout.spice " + top_,
                 "lvs_setup.tcl", "lvs.txt", "-blackbox"},
                "lvs.log"},
               {"extracted.spice", "layout.spice", "lvs_setup.tcl"}, {"lvs.txt"},
               [&](const std::string& log) {
                 if (line_with(log, "Result: Circuits match uniquely")) return;
                 if (std::filesystem::exists(work_.path("lvs.txt")))
                   write_file(out / "lvs.txt", read_file(work_.path("lvs.txt")));
                 throw Error(
                     "LVS failed: the layout does not match the netlist (see lvs.log and lvs.txt)");
               });
  }

  Timing time() {
    const std::string log = steps_.run(
        {"timing with wires", "sta", {"-no_init", "-exit", "asic_signoff.tcl"}, "signoff.log"},
        {"asic_signoff.tcl", "cells.lib", "macros.lib", "core.sdc", "layout.v", "layout.spef"},
        {"critical_path.txt", "hold_path.txt", "slews.txt", "layout.sdf"}, check_sta_log);
    const Timing timing{speed_in(work_.path("critical_path.txt"), kReportPeriodNs),
                        slack_ns(work_.path("hold_path.txt")),
                        rounded(number_after(log, "clock latency: "), 0.001),
                        rounded(number_after(log, "clock skew: "), 0.001)};
    if (timing.hold_slack_ns < 0) {
      throw Error(
          fmt::format("a hold time is missed by {:.3f} ns (see "
                      "layout-steps/signoff/hold_path.txt); try another --seed",
                      -timing.hold_slack_ns));
    }
    return timing;
  }

  void replay_on_rtl(const PinRecording& solves) {
    std::vector<std::string> arguments = bench_arguments(config_, solves, parameter_list(config_));
    const std::vector<std::string>& sources = describe_core(config_.engine).sources;
    arguments.insert(arguments.end(), {"-Irtl/include", "asic_bench.v"});
    arguments.insert(arguments.end(), sources.begin(), sources.end());
    replay("the RTL", "rtl", arguments, solves, staged_files(work_, "rtl"), {});
  }

  /// At the layout's own clock, with its delays. `macros` is Verilog.
  void measure_energy(const PinRecording& solves, const Timing& timing, const std::string& macros) {
    const std::int64_t period_ps = 2 * std::llround(std::ceil(timing.speed.path_ns * 500));
    write_file(work_.path("timed_macros.v"), macros);
    work_.stage(data_folder() / "rtl/common/sync_ram.v", "sync_ram.v");
    std::vector<std::string> inputs{"cells.v", "layout.v", "timed_macros.v", "sync_ram.v"};
    std::vector<std::string> arguments = bench_arguments(config_, solves, "");
    arguments.insert(
        arguments.end(),
        {"-gspecify", "-Ttyp", "-DLAYOUT", fmt::format("-Pasic_bench.PERIOD={}e-3", period_ps),
         fmt::format("-Pasic_bench.LATENCY={:.3f}", timing.latency_ns), "asic_bench.v"});
    arguments.insert(arguments.end(), inputs.begin(), inputs.end());
    inputs.emplace_back("layout.sdf");
    replay("the routed netlist", "gates", arguments, solves, inputs, {"activity.vcd"});
    python("energy",
           {"power", std::to_string(period_ps),
            std::to_string(std::llround(timing.latency_ns * 1000))},
           {"design.json", "cells.lib", "slews.txt", "wires.json", "pins.hex", "activity.vcd"}, {});
  }

 private:
  /// A step of hw/flows/asic_layout.
  void python(const std::string& title, std::vector<std::string> arguments,
              std::vector<std::string> inputs, std::vector<std::string> outputs) {
    const std::string name = arguments.front();
    arguments.insert(arguments.begin(), {"-B", "-m", "asic_layout"});
    for (const std::string& module : staged_files(work_, "asic_layout")) inputs.push_back(module);
    inputs.emplace_back("cells.lef");
    outputs.push_back(name + ".json");
    steps_.run({title, "coloquinte", arguments, name + ".log"}, inputs, outputs);
    figures_.update(nlohmann::ordered_json::parse(read_file(work_.path(name + ".json"))));
  }

  void replay(const std::string& what, const std::string& name,
              const std::vector<std::string>& arguments, const PinRecording& solves,
              std::vector<std::string> inputs, const std::vector<std::string>& outputs) {
    write_file(work_.path("pins.hex"), solves.lines);
    inputs.insert(inputs.end(), {"asic_bench.v", "pins.hex"});
    steps_.run({"compiling " + what, "iverilog", arguments, name + "_compile.log"}, inputs,
               {"bench.vvp"});
    inputs.emplace_back("bench.vvp");
    steps_.run({"solving on " + what,
                "vvp",
                {"-n", "bench.vvp"},
                name + ".log",
                lines_that_start("clock ")},
               inputs, outputs, [&](const std::string& log) {
                 if (const auto line = line_with(log, "SDF ")) throw Error("Icarus: " + *line);
                 if (line_with(log, "all clocks agree")) return;
                 throw Error(fmt::format("{} does not run as the SystemC model does: {}", what,
                                         last_lines(log, 1)));
               });
  }

  const CoreConfig& config_;
  std::string top_;
  Workspace& work_;
  Steps& steps_;
  nlohmann::ordered_json figures_ = nlohmann::ordered_json::object();
};

std::string macro_names(const Mapped& mapped) {
  std::string names;
  for (const RamMacro& macro : mapped.macros) names += (names.empty() ? "" : ", ") + macro.name();
  return names;
}

}  // namespace
}  // namespace asic

std::vector<std::string> run_layout_flow(const CoreConfig& config, const AsicOptions& options,
                                         const LayoutOptions& layout,
                                         const asic::PinRecording& solves,
                                         const FlowOptions& flow) {
  if (!options.liberty.empty()) {
    throw Error(
        "--layout knows only the OSU 0.18 um process; for another, leave it out and take the "
        "folder `openroad` of the output to LibreLane or OpenROAD");
  }
  if (layout.density != 0 && (layout.density < 0.2 || layout.density > 0.95)) {
    throw Error(fmt::format("--density must be from 0.2 to 0.95, not {:g}", layout.density));
  }
  const asic::Settings settings = asic::read_settings(options);
  Workspace work(flow, asic::result_names());
  for (const char* tool :
       {"sta", "qrouter", "magic", "netgen-lvs", "iverilog", "vvp", "yosys", "coloquinte"}) {
    work.tool(tool);
  }
  asic::Steps steps(work, flow);
  const asic::Mapped mapped =
      asic::map_to_cells(config, settings, layout.flop_ram_bits, work, steps);
  const asic::Speed unwired = asic::time_netlist(config, asic::kReportPeriodNs, work, steps);

  asic::Layout die(config, settings, work, steps);
  die.replay_on_rtl(solves);
  die.place(layout);
  die.route();
  die.compare_with_netlist(flow.out);
  const asic::Timing timing = die.time();
  asic::require_clock(config, options.clock_mhz, timing.speed);
  die.measure_energy(solves, timing, asic::macro_verilog(mapped.macros, settings.ram.access_ns));
  std::filesystem::rename(work.path("layout.v"), work.path("netlist.v"));
  const std::string design = asic::write_design_folder(
      config, settings, options.clock_mhz > 0 ? 1000 / options.clock_mhz : asic::kReportPeriodNs,
      flow);

  const auto measured = [&](const char* key) { return die.figures().at(key).get<double>(); };
  const double clock_mhz = options.clock_mhz > 0 ? options.clock_mhz : timing.speed.mhz;
  const double power_mw =
      measured("energy_pj_per_cycle") * clock_mhz / 1000 + measured("leakage_mw");
  const std::string macros = asic::macro_names(mapped);
  Figures figures{{"stage", "post-layout"}, {"library", settings.library}};
  for (const auto& [key, value] : die.figures().items()) {
    if (value.is_number_integer()) {
      figures.emplace_back(key, value.get<std::int64_t>());
    } else {
      figures.emplace_back(key, value.get<double>());
    }
  }
  figures.insert(figures.end(), {{"power_mw", asic::rounded(power_mw, 0.01)},
                                 {"activity_formulas", solves.formulas},
                                 {"activity_clocks", solves.clocks},
                                 {"activity_solve_cycles", solves.solve_cycles},
                                 {"memory_bits", mapped.memory_bits},
                                 {"macros_not_counted", macros},
                                 {"ram_access_ns", settings.ram.access_ns},
                                 {"critical_path_ns", timing.speed.path_ns},
                                 {"fmax_mhz", timing.speed.mhz},
                                 {"clock_mhz", clock_mhz},
                                 {"hold_slack_ns", timing.hold_slack_ns},
                                 {"clock_latency_ns", timing.latency_ns},
                                 {"clock_skew_ns", timing.skew_ns},
                                 {"pre_layout_area_um2", mapped.area_um2},
                                 {"pre_layout_fmax_mhz", unwired.mhz},
                                 {"seed", layout.seed},
                                 {"flop_ram_bits", layout.flop_ram_bits},
                                 {"netlist", "netlist.v"},
                                 {"critical_path", "critical_path.txt"},
                                 {"layout", "layout.def"},
                                 {"parasitics", "layout.spef"},
                                 {"picture", "die.png"},
                                 {"steps_cpu_seconds", asic::rounded(steps.cpu_seconds(), 0.1)}});
  work.finish("asic", config, figures);

  const auto in_output = [&](const char* name) { return printable((flow.out / name).string()); };
  return {
      fmt::format("{} in {}, post-layout: routed and LVS-clean", printable(config.name),
                  settings.library),
      fmt::format("die: {:.3f} mm2 with {:.0f} cells and {:.0f} mm of wire ({})",
                  measured("die_area_um2") / 1e6, measured("cells"),
                  measured("wire_length_um") / 1e3, in_output("die.png")),
      fmt::format(
          "critical path: {:.3f} ns, {:.1f} MHz ({:.1f} without wires); hold slack {:.3f} ns",
          timing.speed.path_ns, timing.speed.mhz, unwired.mhz, timing.hold_slack_ns),
      fmt::format(
          "power: {:.1f} mW at {:g} MHz, {:.1f} pJ a cycle, over {} solves in the RTL's {} cycles",
          power_mw, clock_mhz, measured("energy_pj_per_cycle"), solves.formulas,
          solves.solve_cycles),
      macros.empty()
          ? "memory: all in flip-flops on the die"
          : fmt::format("not in the area or the power: {} bits in {}", mapped.memory_bits, macros),
      "layout: " + in_output("layout.def"),
      design};
}

}  // namespace satfab::synth
