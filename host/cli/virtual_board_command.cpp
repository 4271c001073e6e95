#include <fmt/core.h>

#include <chrono>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <thread>

#include "satfab/cli/command.hpp"
#include "satfab/cnf/dimacs.hpp"
#include "satfab/common/deadline.hpp"
#include "satfab/common/error.hpp"
#include "satfab/driver/serial/link.hpp"
#include "satfab/driver/udp/link.hpp"
#include "satfab/sim/board/ethernet_board.hpp"
#include "satfab/sim/board/virtual_board.hpp"
#include "satfab/solver/solve.hpp"

namespace satfab::cli::virtual_board {
namespace {

double chance(const OptionValues& options, const std::string& flag) {
  if (!options.has(flag) || options.text(flag) == "0") return 0;
  const double value = options.positive(flag, 0);
  if (value > 1) throw Error(flag + " is a chance, from 0 to 1");
  return value;
}

// On a clean line a repeat could only come from the simulator being slower than a board.
std::shared_ptr<BoardLink> connect(const std::string& device, const synth::BoardDesign& design,
                                   bool noisy) {
  if (design.board.ethernet) {
    return std::make_shared<udp::Link>(udp::parse_url(device),
                                       noisy ? udp::LinkTiming{} : udp::LinkTiming{10, 60});
  }
  return std::make_shared<serial::Link>(device, design.baud,
                                        noisy ? serial::LinkTiming{} : serial::LinkTiming{10, 60});
}

// Solves as `satfab solve --backend board` does, from the greeting on.
nlohmann::ordered_json measure(const std::string& file, const synth::BoardDesign& design,
                               const std::shared_ptr<BoardLink>& link) {
  SolveOptions options;
  options.engine = design.config.engine;
  options.backend = "board";
  options.connect = [&](const CoreConfig&) { return std::shared_ptr<Bus>(link); };
  options.simplify = Simplify::kOff;
  const Solution solution = solve(read_dimacs(file), options);
  link->finish();
  if (interrupted()) throw Error("interrupted");

  const LinkCounts& counts = link->counts();
  const auto bytes = static_cast<double>(counts.bytes_sent + counts.bytes_received);
  return {{"file", file},
          {"status", to_string(solution.status)},
          {"solve_cycles", solution.outcome.cycles.value_or(Cycles{}).solve},
          {"round_trips", counts.round_trips},
          {"retries", counts.retries},
          {"bytes_sent", counts.bytes_sent},
          {"bytes_received", counts.bytes_received},
          {"line_seconds", design.board.ethernet ? 8e-9 * bytes : 10 * bytes / design.baud}};
}

int serve(const OptionValues& options, const synth::BoardDesign& design, const std::string& device,
          bool noisy) {
  if (options.has("--measure")) {
    nlohmann::ordered_json report{{"format", 1},
                                  {"board", design.board.name},
                                  {"config", design.config.name},
                                  {"clock_mhz", design.clock.mhz},
                                  {"baud", design.baud}};
    for (const std::string& file : options.all("--measure")) {
      report["formulas"].push_back(measure(file, design, connect(device, design, noisy)));
    }
    fmt::print("{}\n", report.dump(2, ' ', false, nlohmann::json::error_handler_t::replace));
    return 0;
  }

  fmt::print("{}\n", device);
  std::fflush(stdout);
  fmt::print(stderr,
             "Ctrl-C unplugs it. Try: satfab solve FILE --engine {} --backend board --port {}\n",
             design.config.engine, device);
  while (!interrupted()) std::this_thread::sleep_for(std::chrono::milliseconds(50));
  return 0;
}

int run(const OptionValues& options) {
  const sim::FrameNoise noise{
      chance(options, "--drop"), chance(options, "--repeat"), chance(options, "--reorder"),
      chance(options, "--flip"),
      static_cast<std::uint32_t>(options.integer("--noise-seed", 1, 0, 0xffffffff))};
  const bool noisy = noise.drop + noise.repeat + noise.reorder + noise.flip > 0;
  const synth::BoardDesign design = synth::plan_design(
      synth::load_board(options.text("--board", "ulx3s")), synth::design_choices(options));
  if (!design.board.ethernet && noise.repeat + noise.reorder > 0) {
    throw Error("--repeat and --reorder need a board on Ethernet, such as --board ecpix5");
  }
  if (!design.board.ethernet && options.has("--preamble")) {
    throw Error("--preamble needs a board on Ethernet, such as --board ecpix5");
  }
  const auto preamble = options.integer("--preamble", sim::EthernetTop::kUsualPreamble, 0, 255);
  catch_interrupts();
  if (design.board.ethernet) {
    sim::EthernetBoard board(sim::board_recipe(design), design.addresses);
    board.set_noise(noise);
    board.set_preamble(preamble);
    return serve(options, design, board.device(), noisy);
  }
  sim::VirtualBoard board(sim::board_recipe(design), design.clock.mhz);
  board.set_noise({noise.drop, noise.flip, noise.seed});
  return serve(options, design, board.device(), noisy);
}

}  // namespace
}  // namespace satfab::cli::virtual_board

namespace satfab::cli {

Command virtual_board_command() {
  return {
      "virtual-board",
      "Simulate a whole board behind a serial device or a loopback port, and print its --port",
      {{"--board", "NAME|FILE",
        "A board of `satfab synth` (default: ulx3s), or a board's YAML file"},
       {"--engine", "ENGINE",
        "fabric, folded, nanosat or sparse (default: the board's largest core)"},
       {"--config", "NAME|FILE", "The core's size; it need not fit the real part"},
       {"--clock", "MHZ", "The board's clock (default: that of the known route)"},
       {"--baud", "RATE", "The serial link's rate (default: 3000000)"},
       {"--drop", "CHANCE",
        "Lose each byte, or each Ethernet frame, with this chance, such as 0.001"},
       {"--flip", "CHANCE", "Flip a bit of each byte or frame with this chance"},
       {"--repeat", "CHANCE", "Deliver each frame twice with this chance"},
       {"--reorder", "CHANCE", "Deliver each frame late with this chance"},
       {"--noise-seed", "N", "The seed of these faults"},
       {"--preamble", "N", "Send each frame to the board with N bytes of preamble (default: 7)"},
       {"--measure",
        "FILE",
        "Solve these formulas, print the link's traffic as JSON, and stop",
        {},
        true}},
      virtual_board::run};
}

}  // namespace satfab::cli
