#include "satfab/cli/solve/queries.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "satfab/cli/formula_input.hpp"
#include "satfab/common/error.hpp"
#include "satfab/report/solve_report.hpp"
#include "satfab/solver/incremental.hpp"

namespace satfab::cli::solving {
namespace {

void check_query_flags(const OptionValues& values, const SolveOptions& options) {
  const bool chosen = values.has("--engine") || values.has("--config") || values.has("--port");
  if (chosen && !find_engine(options.engine).learns()) {
    throw Error(fmt::format("the {} engine is not incremental; a 'p inccnf' file needs {}",
                            options.engine, kLearningEngine));
  }
  const char* refused = options.simplify == Simplify::kOn ? "--simplify on" : nullptr;
  for (const char* flag : {"--proof", "--html", "--wave", "--jobs", "--no-search", "--nodes"}) {
    if (values.has(flag)) refused = flag;
  }
  if (refused != nullptr) {
    throw Error(fmt::format("{} is not for the queries of a 'p inccnf' file", refused));
  }
}

/// Ctrl-C also ends the tools that build a model, which then report a failure.
Solution solve_query(IncrementalSolver& solver, const Query& query, const SolveOptions& options) {
  try {
    if (!options.run.deadline.expired()) return solver.solve(query.assumptions, options.run);
  } catch (const Error&) {
    if (!interrupted()) throw;
  }
  Solution unknown;
  unknown.engine = kLearningEngine;
  unknown.backend = options.backend;
  unknown.stopped = Deadline::reason();
  return unknown;
}

void print_comments(const std::string& name, const Formula& so_far, const Solution& solution) {
  print_out(solve_comments(name, so_far, solution));
  if (solution.status != Status::kUnsatisfiable) return;
  std::string line = "c failed   ";
  for (const Literal literal : solution.failed) line += fmt::format(" {}", literal);
  print_out(line + " 0\n");
}

}  // namespace

int answer_queries(const OptionValues& values, const SolveOptions& options, const std::string& name,
                   const Formula& formula, const ReadInfo& info, OutputFile* json,
                   const Manner& manner) {
  check_query_flags(values, options);
  const bool first_model = manner.cubes || values.has("--first-model");
  IncrementalSolver solver(options);
  SolveOptions rest = options;
  std::vector<Solution> solutions;  // Only the report needs more than the latest.
  std::size_t asked = 0;
  std::map<Status, std::size_t> answers;
  for (const Query& query : info.queries) {
    while (solver.formula().size() < query.clauses) {
      solver.add(formula.clause(solver.formula().size()));
    }
    if (json == nullptr) solutions.clear();
    Solution& solution = solutions.emplace_back(solve_query(solver, query, rest));
    ++answers[solution.status];
    if (manner.log != nullptr)
      manner.log->add(solver.formula(), query.assumptions.size(), solution);
    const bool last = ++asked == info.queries.size() || solution.status == Status::kUnknown ||
                      (first_model && solution.status == Status::kSatisfiable);
    if (last || !manner.cubes) {
      if (manner.comments) {
        print_out(fmt::format("c query     {} of {}\n", asked, info.queries.size()));
        print_comments(name, solver.formula(), solution);
      }
      print_answer(solution, manner);
      static_cast<void>(std::fflush(stdout));  // The next query may take long.
    }
    if (last) break;
    solution.model = Model();
    solution.outcome.model.reset();
    // A limit of 0 would be none, so the last cycle is kept.
    std::uint64_t& left = rest.run.max_cycles;
    if (left != 0) left -= std::min(left - 1, solution.outcome.cycles.value_or(Cycles{}).solve);
  }
  if (manner.comments) {
    print_out(
        fmt::format("c answers   {} satisfiable, {} unsatisfiable, {} unknown, {} not asked\n",
                    answers[Status::kSatisfiable], answers[Status::kUnsatisfiable],
                    answers[Status::kUnknown], info.queries.size() - asked));
  }
  if (json != nullptr) {
    json->write(queries_json(name, solver.formula(), solutions, info.warnings));
    json->commit();
  }
  return exit_code(solutions.back().status);
}

}  // namespace satfab::cli::solving
