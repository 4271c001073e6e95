#include "satfab/cli/compare/board.hpp"

#include <fmt/core.h>

#include "satfab/cli/compare/outputs.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/paths.hpp"
#include "satfab/common/text.hpp"
#include "satfab/driver/serial/board.hpp"
#include "satfab/report/compare/clocks.hpp"
#include "satfab/synth/board_design.hpp"

namespace satfab::cli {

std::optional<compare::Clock> given_clock(const OptionValues& values) {
  if (!values.has("--clock")) return std::nullopt;
  const double mhz = values.positive("--clock", 0);
  if (mhz < 1e-3 || mhz > 1e5) throw Error("--clock is in MHz, from 0.001 to 100000");
  return compare::Clock{mhz, "given", "as given with --clock"};
}

ComparedBoard::ComparedBoard(const OptionValues& values)
    : board_(synth::load_board(values.text("--board"))), clock_(given_clock(values)) {
  if (!board_.ethernet) {
    baud_ = static_cast<int>(values.integer("--baud", kDefaultBaud, 300, 100'000'000));
    try {
      check_baud(baud_);
    } catch (const Error& error) {
      tell_user(fmt::format("warning: only the model has this rate: {}", error.what()));
    }
  } else if (values.has("--baud")) {
    throw Error(
        fmt::format("--baud has no meaning for the {}, which is on Ethernet", board_.title));
  }
}

CoreConfig ComparedBoard::default_config(const std::string& engine) const {
  return synth::plan_design(board_, {engine, ""}).config;
}

sweep::ComparePlan::Board ComparedBoard::with(const CoreConfig& config) const {
  std::optional<compare::Clock> clock = clock_;
  if (const synth::Route* route = board_.route_of(config); route != nullptr && !clock) {
    clock = {synth::choose_pll(board_.family.pll, board_.oscillator_mhz, route->clock_mhz).mhz,
             "post-route",
             fmt::format("the clock that {} met post-route on the {}",
                         printable(route->config.name), board_.title)};
    if (route->confirmed) {
      clock = compare::RecordedClocks(data_folder() / "hw/results")
                  .with_staleness(*clock, board_.name, config);
    } else {
      clock->kind = "assumed";
      clock->source = fmt::format("the {}'s default, which no route confirms", board_.title);
    }
  }
  if (!clock) {
    throw Error(
        fmt::format("no route of {} is recorded for the {}, so it has no clock there; give one "
                    "with --clock. {}",
                    printable(config.name), board_.title, synth::what_fits(board_, 0)));
  }
  return {{clock->mhz, board_.round_trip_seconds, baud_}, *clock};
}

std::string ComparedBoard::describe_link() const {
  return fmt::format("the {}'s {}, with an assumed round trip of {:g} us", board_.title,
                     board_.ethernet ? "gigabit Ethernet" : fmt::format("line at {} baud", baud_),
                     1e6 * board_.round_trip_seconds);
}

}  // namespace satfab::cli
