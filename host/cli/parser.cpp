#include "satfab/cli/parser.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "satfab/cli/bare_command.hpp"
#include "satfab/cli/command.hpp"
#include "satfab/cli/nearest.hpp"
#include "satfab/cnf/recognize.hpp"
#include "satfab/common/error.hpp"

namespace satfab::cli {
namespace {

using Arguments = std::vector<std::string>;

bool is_switch(const Option& option) {
  return option.name[0] == '-' && option.value.empty();
}

void declare_option(CLI::App& app, const Option& option) {
  if (is_switch(option)) {
    app.add_flag(option.name)->description(option.help)->disable_flag_override();
    return;
  }
  CLI::Option* added = app.add_option(option.name)->description(option.help);
  added->type_name(option.value)->required(option.required)->expected(1);
  if (option.repeats) {
    added->take_all();
    // A repeated flag takes one value each time, so that it cannot swallow the file names.
    if (option.name[0] != '-') added->expected(1, -1)->allow_extra_args();
  }
  if (!option.choices.empty()) added->check(CLI::IsMember(option.choices));
}

OptionValues given_options(const CLI::App& app, const Command& command) {
  OptionValues values;
  for (const Option& option : command.options) {
    for (const std::string& value : app.get_option(option.name)->results()) {
      if (value.empty()) throw Error(option.name + " is empty");
      values.add(option.name, is_switch(option) ? "" : value);
    }
  }
  return values;
}

const Command* find_command(const std::string& name) {
  for (const Command& command : commands()) {
    if (command.name == name) return &command;
  }
  return nullptr;
}

Arguments command_names() {
  Arguments names;
  for (const Command& command : commands()) names.push_back(command.name);
  return names;
}

[[noreturn]] void refuse_arguments(const CLI::ParseError& error, const Command& command,
                                   const Arguments& arguments) {
  Arguments flags{"--help"};
  if (command.name.empty()) flags.emplace_back("--version");
  for (const Option& option : command.options) {
    if (option.name[0] == '-') flags.push_back(option.name);
  }
  for (const std::string& argument : arguments) {
    const std::string flag = argument.substr(0, argument.find('='));
    if (flag.size() < 2 || flag[0] != '-' || std::count(flags.begin(), flags.end(), flag) != 0) {
      continue;
    }
    const std::string nearest = nearest_name(flag, flags);
    if (!nearest.empty()) {
      throw Error(fmt::format("{}; did you mean {}?", error.what(), nearest));
    }
  }
  throw Error(fmt::format("{}; see 'satfab {} --help'", error.what(),
                          command.name.empty() ? "FILE" : command.name));
}

/// A word with no file behind it is more likely a command that was mistyped or misplaced.
void check_not_a_command(const std::string& word) {
  std::error_code ignored;
  if (word == "-" ||
      (std::filesystem::exists(word, ignored) && !std::filesystem::is_directory(word, ignored))) {
    return;
  }
  if (find_command(word) != nullptr) {
    throw Error(fmt::format("the command comes before its flags: 'satfab {} ...'", word));
  }
  Arguments names = command_names();
  names.insert(names.end(), {"--help", "--version"});
  if (const std::string nearest = nearest_name(word, names); !nearest.empty()) {
    throw Error(fmt::format("'{}' is neither a command nor a file; did you mean 'satfab {}'?", word,
                            nearest));
  }
  if (word.find_first_of("./") != std::string::npos) return;
  throw Error(fmt::format("'{}' is neither a command nor a file; the commands are {}", word,
                          fmt::join(command_names(), ", ")));
}

int run_bare(const Arguments& given) {
  const Arguments arguments = respell_for_bare(given);
  const Command command = bare_command();
  CLI::App app(command.summary, "satfab");
  for (const Option& option : command.options) declare_option(app, option);
  const auto check_file = [&] {
    const auto& files = app.get_option("FILE")->results();
    if (!files.empty() && !files[0].empty()) check_not_a_command(files[0]);
  };
  try {
    app.parse(Arguments(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& request) {
    if (app.count("FILE") != 0 && app.get_option("FILE")->results()[0] != "FILE") check_file();
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    if (!arguments.empty() && arguments[0][0] != '-') check_not_a_command(arguments[0]);
    check_file();
    refuse_arguments(error, command, arguments);
  }
  check_file();
  return command.run(given_options(app, command));
}

}  // namespace

int parse_and_run(int argc, char** argv) {
  const Arguments arguments(argv + std::min(argc, 1), argv + argc);
  const std::string first = arguments.empty() ? "" : arguments[0];
  const Command* const chosen = find_command(first);
  const bool asks_about_us = first == "--help" || first == "-h" || first == "--version";
  if (arguments.empty() ? input_is_offered() : chosen == nullptr && !asks_about_us) {
    return run_bare(arguments);
  }
  // A formula may be called as a command is.
  if (arguments.size() == 1 && chosen != nullptr && holds_formula(first))
    return run_bare(arguments);

  CLI::App app("satfab: a hardware SAT solver whose every answer is certified", "satfab");
  app.footer(
      "With no subcommand, 'satfab FILE [PROOF]' solves FILE as CaDiCaL and Kissat do.\n"
      "'satfab FILE --help' lists its flags.");
  app.set_version_flag("--version", "satfab " SATFAB_VERSION);
  app.require_subcommand(0, 1);
  for (const Command& command : commands()) {
    CLI::App* subcommand = app.add_subcommand(command.name, command.summary);
    for (const Option& option : command.options) declare_option(*subcommand, option);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    if (chosen == nullptr) throw Error(fmt::format("{}; see 'satfab --help'", error.what()));
    if (holds_formula(first)) return run_bare(arguments);
    refuse_arguments(error, *chosen, arguments);
  }
  if (chosen == nullptr) return app.exit(CLI::CallForHelp());
  return chosen->run(given_options(*app.get_subcommand(chosen->name), *chosen));
}

}  // namespace satfab::cli
