#pragma once

#include <string>

#include "satfab/driver/serial/board.hpp"
#include "satfab/sim/board/virtual_board.hpp"
#include "satfab/solver/solve.hpp"
#include "satfab/synth/tools.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing {

inline synth::BoardDesign design_for(const std::string& board, const std::string& config,
                                     double clock_mhz) {
  return synth::plan_design(synth::load_board(board), {"", config, clock_mhz});
}

/// A sparse core whose proof ring is so small that every search has to wait for the host.
inline std::string small_sparse(const Scratch& scratch) {
  return scratch.file("sparse.yaml",
                      "engine: sparse\nvariables: 16\nnodes: 512\nlanes: 1\nbanks: 1\nrows: 64\n"
                      "row_literals: 4\nring_words: 32\n");
}

inline bool has_liteeth() {
  static const bool found = error_of([] { synth::find_tool("liteeth", false); }) == "no error";
  return found;
}

/// Solves through a virtual board's link, with nothing but the core to supply the evidence.
template <typename Board>
Solution solve_on(const Board& board, const Formula& formula, const std::string& engine = "fabric",
                  const std::shared_ptr<Bus>& link = nullptr) {
  SolveOptions options;
  options.engine = engine;
  options.backend = "board";
  options.connect = [&](const CoreConfig&) { return link ? link : connect_board(board.device()); };
  options.referee = false;
  options.simplify = Simplify::kOff;
  return solve(formula, options);
}

/// Solves random formulas until `each` satisfiable and `each` unsatisfiable ones are certified.
/// Gives their notes.
template <typename Board>
std::vector<std::string> expect_both_answers(const Board& board, int variables, int each) {
  std::vector<std::string> notes;
  std::mt19937 random(variables);
  for (int found = 0; found < 2 * each;) {
    const bool satisfiable = found % 2 == 0;
    const Formula formula = random_formula(random, variables, 5 * variables);
    if (oracle_satisfiable(formula) != satisfiable) continue;
    const Solution solution = solve_on(board, formula);
    EXPECT_EQ(solution.status, satisfiable ? Status::kSatisfiable : Status::kUnsatisfiable);
    EXPECT_EQ(solution.certified_by, "engine");
    notes.insert(notes.end(), solution.notes.begin(), solution.notes.end());
    ++found;
  }
  return notes;
}

}  // namespace satfab::testing
