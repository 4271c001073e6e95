#include "satfab/cli/command.hpp"

namespace satfab::cli {

Command check_command();
Command compare_command();
Command generate_command();
Command join_command();
Command manual_command();
Command prepare_command();
Command selftest_command();
Command simplify_command();
Command solve_command();
Command split_command();
Command synth_command();
Command virtual_board_command();

const std::vector<Command>& commands() {
  // clang-format off
  static const std::vector<Command> table{
    check_command(),
    compare_command(),
    generate_command(),
    join_command(),
    manual_command(),
    prepare_command(),
    selftest_command(),
    simplify_command(),
    solve_command(),
    split_command(),
    synth_command(),
    virtual_board_command(),
  };
  // clang-format on
  return table;
}

}  // namespace satfab::cli
