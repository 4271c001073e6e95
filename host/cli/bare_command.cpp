#include "satfab/cli/bare_command.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <optional>

#include "satfab/cli/solve/flags.hpp"
#include "satfab/cli/solve/run.hpp"
#include "satfab/common/compressor.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/embed/settings.hpp"

namespace satfab::cli {
namespace bare {
namespace {

/// Gives solve the variables' values as flags, where no flag says otherwise.
void add_settings(embed::Settings& settings, OptionValues& values) {
  const bool own_config = values.has("--config");
  const std::pair<const char*, embed::Setting*> flags[] = {{"--backend", &settings.backend},
                                                           {"--config", &settings.config},
                                                           {"--port", &settings.port},
                                                           {"--baud", &settings.baud}};
  for (const auto& [flag, setting] : flags) setting->replace(flag, values.text(flag));
  // This comes first so that an error names the variable.
  const SolveOptions options =
      settings.options(values.text("--engine", own_config ? kDefaultEngine : kLearningEngine));
  values.add("--backend", options.backend);
  if (options.run.config && !own_config) {
    values.add("--config", settings.config.value);
    if (!values.has("--engine")) values.add("--engine", options.engine);
  }
  if (!backend_named(options.backend).is_board()) return;
  values.add("--port", settings.port.value);
  if (!settings.baud.value.empty()) values.add("--baud", settings.baud.value);
}

/// Other solvers write DRAT whatever the file is called, and their users' checkers expect it.
void add_proof(OptionValues& values) {
  if (values.has("PROOF") && values.has("--proof")) {
    throw Error("there is both a PROOF argument and --proof; give one");
  }
  const std::string path = values.text("PROOF", values.text("--proof"));
  if (path.empty()) return;
  const std::string ending = content_ending(path);
  const bool lrat = values.has("--lrat") || ending == ".lrat" || ending == ".blrat";
  const bool binary = !values.has("--no-binary") &&
                      (values.has("--binary") || ending == ".blrat" || ending == ".bdrat");
  values.add("--proof", path == "-" ? "/dev/stdout" : path);
  values.add("--proof-format",
             (binary ? "b" : "") + values.text("--proof-format", lrat ? "lrat" : "drat"));
}

int run(const OptionValues& given) {
  OptionValues values = given;
  if (!values.has("FILE")) values.add("FILE", "-");
  embed::Settings settings;
  add_settings(settings, values);
  add_proof(values);

  solving::Manner manner;
  manner.comments = !values.has("--quiet");
  manner.model = !values.has("--no-witness");
  manner.cubes = true;
  std::optional<embed::CallLog> log;
  if (!settings.log.value.empty()) {
    check_outputs({settings.log.value, values.text("--proof")}, {values.text("FILE")});
    manner.log = &log.emplace(settings.log.value);
  }
  return solving::run(values, manner);
}

}  // namespace
}  // namespace bare

std::vector<Option> bare_options() {
  // clang-format off
  return {
    {"PROOF", "", "Write the proof here: DRAT, or LRAT if the name ends in .lrat; - is standard output"},
    {"--quiet", "", "Print no comment lines (also -q)"},
    {"--no-witness", "", "Print no model (also -n)"},
    {"--lrat", "", "Write PROOF as LRAT, whatever its name"},
    {"--binary", "", "Write PROOF in the binary encoding"},
    {"--no-binary", "", "Write PROOF as text (default, unless it ends in .bdrat or .blrat)"},
  };
  // clang-format on
}

Command bare_command() {
  std::vector<Option> table = solving::flags();
  table.front().required = false;
  for (Option& option : table) {
    if (option.name == "--backend") option.help = "What runs it (default: software)";
  }
  const std::vector<Option> own = bare_options();
  table.insert(table.begin() + 1, own.begin(), own.end());
  return {"",
          "Solve as CaDiCaL and Kissat do. SATFAB_BACKEND and SATFAB_CONFIG choose what runs it",
          table, bare::run};
}

std::vector<std::string> respell_for_bare(std::vector<std::string> arguments) {
  static const std::map<std::string, std::string> spellings{{"-q", "--quiet"},
                                                            {"--quiet=true", "--quiet"},
                                                            {"--quiet=1", "--quiet"},
                                                            {"-n", "--no-witness"},
                                                            {"-t", "--timeout"},
                                                            {"-f", "--relaxed"},
                                                            {"--force", "--relaxed"},
                                                            {"--lrat=true", "--lrat"},
                                                            {"--lrat=1", "--lrat"},
                                                            {"--binary=true", "--binary"},
                                                            {"--binary=1", "--binary"},
                                                            {"--binary=false", "--no-binary"},
                                                            {"--binary=0", "--no-binary"}};
  const std::vector<Option> table = bare_command().options;
  for (std::string& argument : arguments) {
    if (argument == "--") break;
    if (argument.size() < 2 || argument[0] != '-') continue;
    const auto is_it = [&](const Option& option) { return option.name == argument; };
    std::error_code ignored;
    if (const auto found = spellings.find(argument); found != spellings.end()) {
      argument = found->second;
    } else if (argument.rfind("--time=", 0) == 0) {
      argument.insert(6, "out");
    } else if (std::none_of(table.begin(), table.end(), is_it) &&
               std::filesystem::is_regular_file(argument, ignored)) {
      argument.insert(0, "./");
    }
  }
  return arguments;
}

bool input_is_offered() {
  struct stat input {};
  if (fstat(STDIN_FILENO, &input) != 0) return false;
  if (S_ISREG(input.st_mode)) return input.st_size > 0;
  if (!S_ISFIFO(input.st_mode)) return false;
  pollfd request{STDIN_FILENO, POLLIN, 0};
  if (poll(&request, 1, 2000) == 0) {
    static_cast<void>(std::fputs(
        "satfab: waiting for a formula on standard input; see 'satfab --help'\n", stderr));
    poll(&request, 1, -1);
  }
  return (request.revents & POLLIN) != 0;
}

}  // namespace satfab::cli
