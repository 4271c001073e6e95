#include "satfab/cli/command.hpp"
#include "satfab/cli/solve/flags.hpp"
#include "satfab/cli/solve/run.hpp"

namespace satfab::cli {

Command solve_command() {
  return {"solve", "Solve a formula and check the answer; exit 10, 20, 0 (unknown) or 1 (error)",
          solving::flags(), [](const OptionValues& values) { return solving::run(values, {}); }};
}

}  // namespace satfab::cli
