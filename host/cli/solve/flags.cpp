#include "satfab/cli/solve/flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "satfab/common/error.hpp"
#include "satfab/driver/driver.hpp"
#include "satfab/driver/serial/board.hpp"
#include "satfab/sim/backends.hpp"

namespace satfab::cli::solving {
namespace {

bool has_flag(const std::vector<Option>& table, const std::string& name) {
  return std::any_of(table.begin(), table.end(),
                     [&](const Option& option) { return option.name == name; });
}

void allow_if(bool applies, const OptionValues& values, const std::string& flag,
              const std::string& reason) {
  if (!applies && values.has(flag)) throw Error(fmt::format("{} {}", flag, reason));
}

void check_backend_flags(const OptionValues& values, const Backend& backend) {
  const bool board = backend.is_board();
  allow_if(board, values, "--port", "needs --backend board");
  allow_if(board, values, "--baud", "needs --backend board");
  allow_if(!backend.is_software(), values, "--max-cycles",
           "needs a hardware backend, as software has no cycles; use --timeout");
  allow_if(backend.is_software(), values, "--jobs", "needs --backend software");
  allow_if(backend.is_simulator(), values, "--wave",
           "needs a simulated core: --backend systemc, rtl or lockstep");
  if (board && !values.has("--port")) {
    throw Error("--backend board needs --port DEVICE, such as /dev/ttyUSB0");
  }
}

void check_engine_flags(const OptionValues& values, const Engine& engine) {
  const auto only_for = [&](const std::string& owners) {
    return fmt::format("is for {}, not for {}", owners, engine.name);
  };
  allow_if(engine.searches, values, "--no-search", only_for("the fabric and folded engines"));
  allow_if(engine.searches, values, "--jobs", only_for("the fabric and folded engines"));
  allow_if(!values.has("--no-search") && !values.has("--nodes"), values, "--jobs",
           "does not go with --no-search or --nodes");
  allow_if(engine.has_node_table, values, "--nodes",
           only_for("the fabric, folded and sauerbier engines"));
  allow_if(engine.reports_loops, values, "--loop-csv", only_for("--engine nanosat"));
  for (const Engine& other : engines()) {
    for (const Option& option : other.options) {
      allow_if(has_flag(engine.options, option.name), values, option.name,
               only_for("--engine " + other.name));
    }
  }
  const bool searches = engine.learns() || (engine.searches && !values.has("--no-search"));
  if (values.text("--simplify") == "on" && !searches && values.has("--no-referee")) {
    throw Error("--simplify on works for a search, and neither the engine nor a referee runs one");
  }
}

void open_board(const OptionValues& values, SolveOptions& options) {
  const std::string port = values.text("--port");
  const auto baud = static_cast<int>(values.integer("--baud", 0, 300, 100'000'000));
  const std::shared_ptr<Bus> bus = connect_board(port, baud);
  const CoreConfig held = Driver(*bus).config();
  const auto& wanted = options.run.config;
  if (wanted ? wanted->engine != held.engine || wanted->variables() != held.variables()
             : values.text("--engine", held.engine) != held.engine) {
    throw Error(fmt::format(
        "the board on {} holds {}, not {}; leave out --engine and --config, or flash another core",
        port, held.name, wanted ? wanted->name : options.engine));
  }
  options.engine = held.engine;
  options.connect = [bus](const CoreConfig&) { return std::shared_ptr<Bus>(bus); };
}

}  // namespace

std::vector<Option> flags() {
  std::vector<std::string> names;
  for (const Engine& engine : engines()) names.push_back(engine.name);
  // clang-format off
  std::vector<Option> table{
    {"FILE", "", "The formula in DIMACS CNF or inccnf, or - for standard input", {}, false, true},
    {"--engine", "ENGINE",
     "The algorithm (default: that of --config or the board, else fabric, then sparse)", names},
    {"--backend", "BACKEND", "What runs it (default: systemc if it has hardware, else software)",
     backend_names()},
    {"--config", "NAME|FILE.yaml", "The core, such as fabric50 (default: sized to the formula)"},
    {"--port", "DEVICE", "The board's serial device, or udp://HOST:PORT"},
    {"--baud", "N", fmt::format("The board's baud rate (default {})", kDefaultBaud)},
    {"--no-search", "", "Run the fabric as published, with no decisions"},
    {"--no-referee", "", "Answer UNKNOWN if the engine gives no evidence"},
    {"--simplify", "WHEN", 
     "Simplify on the host before a search (default auto: if it runs long or does not fit)",
     {"on", "off", "auto"}},
    {"--relaxed", "", "Read a formula as it is, though it seems cut short or to lack zeros"},
    {"--first-model", "", "Stop at the first satisfiable query of an inccnf file, as for cubes"},
    {"--max-cycles", "N", "Stop a core after N solve cycles"},
    {"--jobs", "N", "Search on N threads: the fabric or the fold, in software (default 1)"},
    {"--timeout", "SECONDS", "Stop after this much wall-clock time"},
    {"--proof", "FILE", "Write the certificate: the proof, or the model if there is one"},
    {"--proof-format", "FORMAT", "The proof's format (default: by the ending, else lrat)",
     {"lrat", "drat"}},
    {"--json", "FILE", "Write the report as JSON"},
    {"--html", "FILE", "Write a page that shows the run"},
    {"--wave", "FILE", "Write a simulated core's waveform as VCD"},
    {"--nodes", "", "Print the final node table in the paper's A and D forms"},
    {"--loop-csv", "FILE", "nanosat: write the list's size, front and literal for each loop"},
  };
  // clang-format on
  for (const Engine& engine : engines()) {
    for (const Option& option : engine.options) {
      if (!has_flag(table, option.name)) table.push_back(option);
    }
  }
  return table;
}

SolveOptions options_from(const OptionValues& values) {
  SolveOptions options;
  RunOptions& run = options.run;
  if (values.has("--timeout")) run.deadline = Deadline(values.positive("--timeout", 0));
  run.max_cycles = values.integer("--max-cycles", 0, 1, std::numeric_limits<std::int64_t>::max());
  run.search = !values.has("--no-search");
  run.want_table = values.has("--nodes");
  run.engine_options = values;
  options.referee = !values.has("--no-referee");
  options.simplify = parse_simplify(values.text("--simplify", "auto"));
  allow_if(values.has("--proof"), values, "--proof-format", "needs --proof FILE");

  options.engine = values.text("--engine", options.engine);
  if (values.has("--config")) {
    run.config = load_config(values.text("--config"), options.engine);
    if (values.has("--engine") && run.config->engine != options.engine) {
      throw Error(fmt::format("--config {} is for the {} engine, not for --engine {}",
                              values.text("--config"), run.config->engine, options.engine));
    }
    options.engine = run.config->engine;
  }
  options.hand_over = !values.has("--engine") && !values.has("--config");
  options.jobs = static_cast<int>(values.integer("--jobs", 1, 1, 1024));
  options.backend = values.text(
      "--backend", values.has("--jobs") ? kSoftwareBackend : default_backend(options.engine));
  const Backend chosen = backend_named(options.backend);
  check_backend_flags(values, chosen);
  if (chosen.is_board()) {
    open_board(values, options);
  } else {
    options.connect = [backend = options.backend,
                       wave = values.text("--wave")](const CoreConfig& config) {
      return sim::connect(backend, config, {wave});
    };
  }
  check_engine_flags(values, find_engine(options.engine));
  return options;
}

}  // namespace satfab::cli::solving
