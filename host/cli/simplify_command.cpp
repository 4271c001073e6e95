#include <fmt/core.h>

#include <optional>

#include "satfab/check/lrat_checker.hpp"
#include "satfab/cli/command.hpp"
#include "satfab/cli/formula_input.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/engines/engine.hpp"
#include "satfab/simplify/simplifier.hpp"
#include "satfab/solver/feed.hpp"

namespace satfab::cli {
namespace simplifying {
namespace {

simplifier::Options target_of(const OptionValues& values) {
  simplifier::Options target;
  if (!values.has("--config")) return target;
  const CoreConfig config = load_config(values.text("--config"), kLearningEngine);
  if (config.engine != kLearningEngine) {
    throw Error(fmt::format("--config {} is for the {} engine, and this simplifier is for {}",
                            values.text("--config"), config.engine, kLearningEngine));
  }
  target.variables = config.variables();
  return target;
}

int run(const OptionValues& values) {
  std::optional<OutputFile> file;
  if (values.text("--out", "-") != "-") {
    check_outputs({values.text("--out")}, {values.text("FILE"), values.text("--config")});
    file.emplace(values.text("--out"), OutputFile::Packing::kByEnding);
  }
  const simplifier::Options target = target_of(values);
  ReadInfo info;
  const Formula formula = read_formula(values, info);

  LratChecker checker(formula);
  const simplifier::Result result = simplifier::simplify(solver::make_feed(formula, checker),
                                                         formula.variables(), checker, target);
  const std::vector<std::string> comments{
      fmt::format("simplified from {} variables and {} clauses, in {} checked steps",
                  formula.variables(), formula.size(), checker.steps()),
      "the variables have new numbers, so a model of this formula is not one of the original"};
  write_dimacs(result.left.formula, comments,
               [&](std::string_view text) { file ? file->write(text) : print_out(text); });
  if (file) file->commit();
  return 0;
}

}  // namespace
}  // namespace simplifying

Command simplify_command() {
  // clang-format off
  return {"simplify", "Write a formula as the sparse engine gets it after simplifying", {
    {"FILE", "", "The formula in DIMACS CNF, or - for standard input", {}, false, true},
    {"--config", "NAME|FILE.yaml", "The sparse core to simplify for (default: one of any size)"},
    {"--out", "FILE", "Where to write it (default: standard output)"},
    {"--relaxed", "", "Read a formula as it is, though it seems cut short or to lack zeros"},
  }, simplifying::run};
  // clang-format on
}

}  // namespace satfab::cli
