// Simulated cycles a second of the SystemC model and of Verilator, on the same formulas in one run.
//
//     simulator_speed [VARIABLES [FORMULAS]]      prints one JSON object
#include <fmt/core.h>
#include <sys/resource.h>

#include <cstdio>
#include <ctime>
#include <exception>
#include <string>

#include "satfab/cnf/generate.hpp"
#include "satfab/cnf/narrow.hpp"
#include "satfab/driver/driver.hpp"
#include "satfab/sim/backends.hpp"

namespace {

/// Times the waits for a running core apart: loading and reading cost a model little.
class TimedBus : public satfab::Bus {
 public:
  TimedBus(const std::string& backend, int variables)
      : bus_(satfab::sim::connect(backend,
                                  satfab::make_config("fabric", {{"variables", variables}}))) {}

  std::uint32_t read(std::uint32_t address) override { return bus_->read(address); }
  void write(std::uint32_t address, std::uint32_t value) override { bus_->write(address, value); }
  std::optional<std::uint64_t> clock() const override { return bus_->clock(); }
  void wait(std::uint32_t cycles) override {
    const std::uint64_t first = *clock();
    const std::clock_t start = std::clock();
    bus_->wait(cycles);
    solving_time += std::clock() - start;
    solving_cycles += *clock() - first;
  }

  std::clock_t solving_time = 0;
  std::uint64_t solving_cycles = 0;

 private:
  std::shared_ptr<satfab::Bus> bus_;
};

double per_second(std::uint64_t cycles, std::clock_t time) {
  return static_cast<double>(cycles) * CLOCKS_PER_SEC / static_cast<double>(time);
}

std::string measure(const std::string& backend, int variables, int formulas) {
  TimedBus bus(backend, variables);
  satfab::Driver driver(bus);
  satfab::RunOptions options;
  options.max_cycles = 5000;
  const std::clock_t start = std::clock();
  // One pass takes SystemC only milliseconds, which is too short to time.
  do {
    for (int seed = 1; seed <= formulas; ++seed) {
      const auto formula = satfab::generate::random({variables, variables * 436 / 100, 3}, seed);
      driver.run(satfab::narrow(formula, satfab::Numbering::kSearch), options);
    }
  } while (std::clock() - start < 3 * CLOCKS_PER_SEC);
  const std::clock_t time = std::clock() - start;
  return fmt::format(
      R"({{"cycles": {}, "cycles_per_second": {:.0f}, "solve_cycles_per_second": {:.0f}}})",
      *bus.clock(), per_second(*bus.clock(), time),
      per_second(bus.solving_cycles, bus.solving_time));
}

}  // namespace

int main(int argc, char** argv) try {
  const int variables = argc > 1 ? std::stoi(argv[1]) : 50;
  const int formulas = argc > 2 ? std::stoi(argv[2]) : 10;
  const std::string large = measure("systemc", 300, 1);
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const std::string systemc = measure("systemc", variables, formulas);
  const std::string verilator = measure("rtl", variables, formulas);
  fmt::print(R"({{"format": 1, "variables": {}, "formulas": {}, "systemc": {}, "verilator": {}, )"
             R"("systemc_300": {}, "systemc_300_peak_kib": {}}})"
             "\n",
             variables, formulas, systemc, verilator, large, usage.ru_maxrss);
  return 0;
} catch (const std::exception& error) {
  static_cast<void>(std::fprintf(stderr, "simulator_speed: %s\n", error.what()));
  return 1;
}
