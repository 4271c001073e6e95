#include <fmt/core.h>

#include "satfab/cli/bare_command.hpp"
#include "satfab/cli/command.hpp"
#include "satfab/engines/engine.hpp"

namespace satfab::cli {
namespace {

std::string roff(const std::string& text) {
  std::string result = "\\&";
  for (const char letter : text) {
    result += letter == '\\' ? "\\e" : letter == '-' ? "\\-" : std::string(1, letter);
  }
  return result;
}

void print_entry(const std::string& term, const std::string& meaning) {
  fmt::print(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

void print_command(const Command& command) {
  fmt::print(".SS satfab {}\n{}\n", roff(command.name), roff(command.summary));
  for (const Option& option : command.options) {
    std::string value;
    for (const auto& choice : option.choices) value += (value.empty() ? "" : "|") + choice;
    if (value.empty() && option.name[0] == '-') value = option.value;
    print_entry(option.name + (value.empty() ? "" : " " + value) + (option.repeats ? " ..." : ""),
                option.help);
  }
}

int print_manual(const OptionValues& /*options*/) {
  fmt::print(".TH SATFAB 1 \"\" \"satfab {}\" \"User Commands\"\n", SATFAB_VERSION);
  fmt::print(".SH NAME\nsatfab \\- hardware SAT solver whose every answer is certified\n");
  fmt::print(".SH SYNOPSIS\n\\fBsatfab\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR]\n.br\n");
  fmt::print("\\fBsatfab\\fR [\\fIOPTIONS\\fR] \\fIFILE\\fR [\\fIPROOF\\fR]\n.SH COMMANDS\n");
  print_command({"FILE [PROOF]",
                 bare_command().summary + ". It takes the flags of solve, and these",
                 bare_options()});
  for (const Command& command : commands()) print_command(command);
  fmt::print(".SH ENGINES\n");
  for (const Engine& engine : engines()) print_entry(engine.name, engine.summary);
  fmt::print(".SH EXIT STATUS\n");
  print_entry("10, 20", "solve: a checked SATISFIABLE, a checked UNSATISFIABLE.");
  print_entry("0", "solve: UNKNOWN. Other commands: success.");
  print_entry("1", "An error, or a certificate that does not hold.");
  fmt::print(".SH ENVIRONMENT\n");
  print_entry("SATFAB_CACHE", "Folder for built models and tools (default ~/.cache/satfab).");
  print_entry("SATFAB_DATA", "Folder with hw, rtl, constraints and sim (default share/satfab).");
  print_entry("SATFAB_BACKEND, SATFAB_CONFIG, SATFAB_PORT, SATFAB_BAUD",
              "For satfab FILE: the defaults of --backend, --config, --port and --baud.");
  print_entry("SATFAB_LOG", "For satfab FILE: a CSV file that gets a row for each solve.");
  return 0;
}

}  // namespace

Command manual_command() {
  return {"manual", "Print the man page (satfab manual | man -l -)", {}, print_manual};
}

}  // namespace satfab::cli
