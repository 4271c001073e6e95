#include "satfab/synth/vendor_project.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>
#include <sstream>

#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/text.hpp"
#include "satfab/synth/log_reader.hpp"
#include "satfab/synth/synthesis.hpp"

namespace satfab::synth::fpga {
namespace {

// Appends a file, with each of satfab's headers in place of the first line that includes it.
void append_verilog(const std::filesystem::path& file, std::set<std::string>& included,
                    std::string& text) {
  const std::string directive = "`include \"";
  std::istringstream lines(read_file(file));
  for (std::string line; std::getline(lines, line);) {
    const std::size_t start = line.find_first_not_of(" \t");
    if (start == std::string::npos || line.compare(start, directive.size(), directive) != 0) {
      text += line + "\n";
      continue;
    }
    const std::size_t first = start + directive.size();
    const std::string name = line.substr(first, line.find('"', first) - first);
    if (included.insert(name).second) {
      append_verilog(data_folder() / "rtl/include" / name, included, text);
    }
  }
}

// A board file's words go into a script.
const std::string& plain_word(const BoardDesign& design, const std::string& word) {
  if (word.empty() ||
      word.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-") !=
          std::string::npos) {
    throw Error(fmt::format("{}: device: '{}' is not the name of a part",
                            printable(design.board.file.string()), printable(word)));
  }
  return word;
}

}  // namespace

void write_project(const BoardDesign& design, const Workspace& work) {
  const Board& board = design.board;
  std::string verilog = macro_definitions(design);
  std::set<std::string> included;
  for (const std::string& source : design.sources()) {
    append_verilog(data_folder() / source, included, verilog);
    work.note_source(data_folder() / source);
  }
  append_verilog(board.top, included, verilog);
  work.note_source(board.top);
  work.note_source(data_folder() / board.family.project);
  write_file(work.path(kProjectVerilog), verilog);
  work.stage(board.constraints, kProjectConstraints);
  const std::string part = board.device.size() == 1 ? board.device[0] : "";
  write_file(
      work.path(kProjectScript),
      fmt::format("set part {}\nset top {}\n\n{}", plain_word(design, part),
                  board.top.stem().string(), read_file(data_folder() / board.family.project)));
}

double build_project(const BoardDesign& design, Workspace& work) {
  const Family& family = design.board.family;
  const std::string& tool = family.route.at(0);
  const std::string log = work.run({"the vendor's flow",
                                    tool,
                                    {family.route.begin() + 1, family.route.end()},
                                    tool + ".log",
                                    log_reader(design)});
  const std::vector<double> slack = last_numbers(family.log.slack, log);
  if (slack.size() != 2) throw Error(fmt::format("{0} reported no timing; see {0}.log", tool));
  const double fmax_mhz = std::floor(1e5 / (1000 / design.clock.mhz - slack[0])) / 100;
  if (slack[0] < 0 || slack[1] < 0) {
    throw Error(fmt::format(
        "{} misses its clock on the {}: its setup slack is {:g} ns and its hold slack {:g} ns. Try "
        "--clock {:.0f}",
        printable(design.config.name), design.board.title, slack[0], slack[1],
        std::floor(std::min(fmax_mhz, design.clock.mhz) * 0.95)));
  }
  return fmax_mhz;
}

}  // namespace satfab::synth::fpga
