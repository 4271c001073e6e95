#include "satfab/cli/compare/outputs.hpp"

#include <fmt/core.h>

#include <cctype>
#include <cstdio>

#include "satfab/cli/formula_input.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/text.hpp"
#include "satfab/report/compare/formats.hpp"

namespace satfab::cli {
namespace {

bool is_standard_output(const std::filesystem::path& path) {
  return path == "-" || path == "/dev/stdout";
}

/// "sparse2k lanes=8" becomes sparse2k-lanes8.yaml, as on the page.
std::string file_name_of(const CoreConfig& core) {
  std::string name;
  for (const unsigned char letter : core.name) {
    if (letter != '=')
      name += std::isalnum(letter) != 0 || letter == '_' ? static_cast<char>(letter) : '-';
  }
  return name + ".yaml";
}

/// The text of each valid core's file, by the file's name.
std::map<std::string, std::string> core_files(const std::vector<compare::Side>& sides) {
  std::map<std::string, std::string> files;
  for (const compare::Side& side : sides) {
    if (!side.core || !side.invalid.empty()) continue;
    // Checked again, since it may come from a stored result.
    const CoreConfig core = make_config(side.core->engine, side.core->parameters);
    std::string text = fmt::format("format: 1\nengine: {}\n", core.engine);
    for (const auto& [key, value] : core.parameters) text += fmt::format("{}: {}\n", key, value);
    const auto file = files.emplace(file_name_of(*side.core), text).first;
    if (file->second != text) throw Error("--save-cores: two cores would both be " + file->first);
  }
  return files;
}

}  // namespace

void tell_user(const std::string& line) {
  static_cast<void>(std::fflush(stdout));
  static_cast<void>(std::fprintf(stderr, "satfab: %s\n", printable(line).c_str()));
}

CompareOutputs::CompareOutputs(const OptionValues& values, sweep::Paths inputs)
    : json_(values.text("--json")),
      csv_(values.text("--csv")),
      html_(values.text("--html")),
      cores_(values.text("--save-cores")),
      summary_only_(values.has("--summary")) {
  std::error_code ignored;
  for (const std::string& config : values.all("--config")) {
    if (std::filesystem::is_regular_file(config, ignored)) inputs.emplace_back(config);
  }
  sweep::Paths files;
  int on_standard_output = 0;
  for (const auto& path : {json_, csv_, html_}) {
    on_standard_output += is_standard_output(path) ? 1 : 0;
    if (!path.empty() && !is_standard_output(path)) files.push_back(path);
  }
  if (on_standard_output > 1) throw Error("only one output can go to standard output");
  // The files are opened again at the end: a sweep that is killed leaves no temporary file.
  for (const auto& path : files) {
    if (!std::filesystem::is_fifo(path, ignored)) const OutputFile trial(path);
  }
  files.emplace_back(values.text("--journal"));
  check_outputs(files, inputs);
  other_files_ = std::move(inputs);
  for (const auto& path : files) {
    if (!path.empty()) other_files_.push_back(path);
  }
}

void CompareOutputs::check_cores(const std::vector<compare::Side>& sides) const {
  if (cores_.empty()) return;
  sweep::Paths files;
  for (const auto& file : core_files(sides)) files.push_back(cores_ / file.first);
  if (files.empty()) throw Error("--save-cores has no valid core to save; it goes with --vary");
  std::error_code failure;
  std::filesystem::create_directories(cores_, failure);
  if (failure) {
    throw Error(fmt::format("cannot make the folder {}: {}", printable(cores_.string()),
                            failure.message()));
  }
  check_outputs(files, other_files_);
  const OutputFile trial(files.front());
}

void CompareOutputs::print(const compare::Comparison& comparison) const {
  if (!is_standard_output(json_) && !is_standard_output(csv_) && !is_standard_output(html_)) {
    if (!summary_only_) print_out(compare::runs_table(comparison) + "\n");
    print_out(compare::summary_table(compare::summarize(comparison)));
  }
  for (const compare::Side& side : comparison.sides) {
    if (side.cost.error.empty()) continue;
    tell_user(fmt::format("error: the cost of {}: {}", side.name, side.cost.error));
  }
  for (const compare::Row& row : comparison.rows) {
    for (const std::string& warning : row.warnings) {
      if (!row.shuffle) tell_user("warning: " + warning);
    }
    if (!row.error.empty()) tell_user("error: " + row.error);
    for (const compare::Run& run : row.runs) {
      if (row.claim_is_wrong(run) && run.status == Status::kUnknown) {
        tell_user(fmt::format("warning: {}: {} claims {}, but the checked answer is {}", row.name(),
                              run.side, to_string(run.claim), to_string(row.answer())));
      }
      if (run.error.empty()) continue;
      tell_user(fmt::format("error: {}: {}: {}", row.name(), run.side, run.error));
    }
  }
}

void CompareOutputs::write(const compare::Comparison& comparison) const {
  const auto put = [](const std::filesystem::path& path, const std::string& text) {
    is_standard_output(path) ? print_out(text) : write_file(path, text);
  };
  if (!json_.empty()) put(json_, compare::to_json(comparison, compare::summarize(comparison)));
  if (!csv_.empty()) put(csv_, compare::to_csv(comparison));
  if (!html_.empty()) put(html_, compare::to_html(comparison));
  if (cores_.empty()) return;
  for (const auto& [name, text] : core_files(comparison.sides)) write_file(cores_ / name, text);
}

}  // namespace satfab::cli
