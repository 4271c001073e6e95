// Sets the sparse engine beside MiniSat: in software, as a simulated core, and its proof stream.

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

#include "cpu_time.hpp"
#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/generate.hpp"
#include "satfab/common/error.hpp"
#include "satfab/engines/sparse/one_shot.hpp"
#include "satfab/engines/sparse/software.hpp"
#include "satfab/sim/backends.hpp"
#include "satfab/solver/solve.hpp"
#include "satfab/sweep/bus_tape.hpp"
#include "satfab/sweep/minisat_load.hpp"

namespace satfab {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* kKeys =
    R"(Each formula gives one line of JSON. Times are CPU seconds, the least of the passes:

  minisat.seconds   adding the clauses and solving, with no proof
  software.seconds  the same for the software engine
  core.seconds      one run on the simulated core, up to its checked answer
  core.host_seconds that run's answers played back: the host's part alone
  core.proof_seconds  of that, what comes after START: renumbering the stream, and checking
)";

struct Settings {
  int passes = 3;
  int shuffles = 0;
  std::string backend = "systemc";
  std::string config;
  std::vector<std::string> skipped;
  std::vector<std::string> files;
};

Json run_minisat(const Formula& formula, const Settings& settings) {
  Best best;
  Json row;
  for (int pass = 0; pass < settings.passes; ++pass) {
    Minisat::Solver solver;
    bool satisfiable = false;
    best.time([&] {
      sweep::load_minisat(formula, solver);
      satisfiable = solver.solve();
    });
    row = {{"satisfiable", satisfiable},
           {"seconds", best.seconds},
           {"propagations", solver.propagations},
           {"conflicts", solver.conflicts}};
  }
  return row;
}

Json run_software(const Formula& formula, const Settings& settings) {
  Best best;
  Outcome outcome;
  for (int pass = 0; pass < settings.passes; ++pass) {
    const auto session = sparse::open_software(nullptr, std::nullopt);
    best.time([&] {
      sparse::load_formula(*session, formula, {});
      outcome = session->solve({}, {}).outcome;
    });
  }
  Json row = {{"satisfiable", outcome.claim == Status::kSatisfiable}, {"seconds", best.seconds}};
  row.update(Json(outcome.counters));
  return row;
}

/// Notes the CPU time at which the driver first waits for the running core.
class StartWatch : public Bus {
 public:
  StartWatch(std::shared_ptr<Bus> bus, double& started) : bus_(std::move(bus)), started_(started) {}

  std::uint32_t read(std::uint32_t address) override { return bus_->read(address); }
  void write(std::uint32_t address, std::uint32_t value) override { bus_->write(address, value); }
  std::vector<std::uint32_t> read_blocks(const std::vector<Block>& blocks) override {
    return bus_->read_blocks(blocks);
  }
  std::vector<std::uint32_t> read_block(std::uint32_t address, std::size_t count) override {
    return bus_->read_block(address, count);
  }
  void write_stream(std::uint32_t address, Span<std::uint32_t> values) override {
    bus_->write_stream(address, values);
  }
  std::optional<std::uint64_t> clock() const override { return bus_->clock(); }
  void wait(std::uint32_t cycles) override {
    if (started_ == 0) started_ = cpu_seconds();
    bus_->wait(cycles);
  }

 private:
  std::shared_ptr<Bus> bus_;
  double& started_;
};

Json run_core(const Formula& formula, const Settings& settings) {
  SolveOptions options;
  options.engine = kLearningEngine;
  options.backend = settings.backend;
  options.simplify = Simplify::kOff;
  options.referee = false;
  if (!settings.config.empty()) options.run.config = load_config(settings.config, options.engine);

  sweep::BusTape tape;
  options.connect = [&](const CoreConfig& config) {
    return tape.record(sim::connect(settings.backend, config));
  };
  Best simulation;
  Solution solution;
  simulation.time([&] { solution = solve(formula, options); });
  if (solution.status == Status::kUnknown) throw Error("no answer: " + solution.stopped);
  const Cycles cycles = solution.outcome.cycles.value_or(Cycles{});
  Json row = {{"satisfiable", solution.status == Status::kSatisfiable},
              {"seconds", simulation.seconds},
              {"load_cycles", cycles.load},
              {"solve_cycles", cycles.solve}};
  row.update(Json(solution.outcome.counters));

  Best host;
  Best proof;
  for (int pass = 0; pass < settings.passes && tape.is_whole(); ++pass) {
    double started = 0;
    tape.rewind();
    options.connect = [&](const CoreConfig&) {
      return std::make_shared<StartWatch>(tape.play(), started);
    };
    host.time([&] { solve(formula, options); });
    proof.note(started == 0 ? 0 : cpu_seconds() - started);
    row["host_seconds"] = host.seconds;
    row["proof_seconds"] = proof.seconds;
  }
  return row;
}

void measure(const std::string& file, int copy, const Formula& formula, const Settings& settings) {
  Json row = {{"format", 1}, {"file", file}, {"shuffle", copy}};
  std::optional<bool> answer;
  for (const auto& [name, run] :
       {std::pair{"minisat", &run_minisat}, {"software", &run_software}, {"core", &run_core}}) {
    if (std::count(settings.skipped.begin(), settings.skipped.end(), name) != 0) continue;
    row[name] = run(formula, settings);
    const bool satisfiable = row[name]["satisfiable"];
    if (answer.value_or(satisfiable) != satisfiable) throw Error("the sides disagree on " + file);
    answer = satisfiable;
  }
  fmt::print("{}\n", row.dump());
  std::fflush(stdout);
}

int run(int argc, char** argv) {
  Settings settings;
  CLI::App app("Sets the sparse engine beside MiniSat.");
  app.footer(kKeys);
  app.add_option("--passes", settings.passes, "For each time")->check(CLI::PositiveNumber);
  app.add_option("--shuffles", settings.shuffles, "Take so many shuffled copies, not the file");
  app.add_option("--backend", settings.backend, "systemc, rtl or lockstep");
  app.add_option("--config", settings.config, "The core's size (default: from each formula)");
  app.add_option("--skip", settings.skipped, "A side to leave out")
      ->check(CLI::IsMember({"minisat", "software", "core"}))
      ->allow_extra_args(false);
  app.add_option("files", settings.files)->required();
  CLI11_PARSE(app, argc, argv);
  for (const std::string& file : settings.files) {
    const Formula formula = read_dimacs(file);
    if (settings.shuffles == 0) measure(file, 0, formula, settings);
    for (int copy = 1; copy <= settings.shuffles; ++copy) {
      measure(file, copy, generate::shuffle(formula, copy), settings);
    }
  }
  return 0;
}

}  // namespace
}  // namespace satfab

int main(int argc, char** argv) {
  try {
    return satfab::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
  } catch (const Minisat::OutOfMemoryException&) {
    std::fprintf(stderr, "MiniSat ran out of memory\n");
  }
  return 1;
}
