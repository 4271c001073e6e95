#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "satfab/cli/command.hpp"
#include "satfab/cli/formula_input.hpp"
#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/generate.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/progress.hpp"
#include "satfab/solver/incremental.hpp"
#include "satfab/solver/solve.hpp"

namespace satfab::cli::generating {
namespace {

constexpr std::int64_t kMaxCount = 1'000'000;
constexpr std::int64_t kMaxSeed = std::numeric_limits<std::int64_t>::max();
constexpr int kMaxMisses = 1000;

/// One kind of formula with its sizes chosen.
struct Recipe {
  std::string flags;  ///< Those that make the same formula again.
  std::string stem;   ///< For file names.
  std::function<Formula(std::uint64_t seed)> make;
};

struct Kind {
  std::string name;
  std::vector<std::string> takes;          ///< The first is required.
  Recipe (*prepare)(const OptionValues&);  ///< Null for the suite.

  bool accepts(const std::string& option) const {
    return std::count(takes.begin(), takes.end(), option) != 0;
  }
};

int size_option(const OptionValues& values, const std::string& name, int fallback = 0) {
  return static_cast<int>(values.integer(name, fallback, 1, generate::kMaxVariables));
}

std::int64_t clause_count(const OptionValues& values, const generate::Shape& shape) {
  // Clauses for each variable where about half of all formulas are satisfiable, from width 2 on.
  constexpr std::array kThresholds{1.0, 4.26, 9.93, 21.12, 43.37, 87.79};
  if (values.has("--clauses")) {
    if (values.has("--ratio")) throw Error("give --clauses or --ratio, not both");
    return values.integer("--clauses", 0, 0, generate::kMaxLiterals);
  }
  const auto row = static_cast<std::size_t>(shape.width - 2);
  if (!values.has("--ratio") && row >= kThresholds.size()) {
    throw Error(fmt::format("--width {} needs --clauses or --ratio", shape.width));
  }
  const double ratio = values.has("--ratio") ? values.positive("--ratio", 0) : kThresholds[row];
  const double clauses = std::round(ratio * shape.variables);
  if (clauses > generate::kMaxLiterals) {
    throw Error(fmt::format("a ratio of {} gives more clauses than the generator's limit of {}",
                            ratio, generate::kMaxLiterals));
  }
  return static_cast<std::int64_t>(clauses);
}

template <Formula (*Make)(const generate::Shape&, std::uint64_t)>
Recipe k_sat(const OptionValues& values) {
  generate::Shape shape;
  shape.variables = size_option(values, "--variables");
  shape.width = static_cast<int>(values.integer("--width", 3, 1, generate::kMaxWidth));
  shape.clauses = clause_count(values, shape);
  return {fmt::format(" --variables {} --clauses {} --width {}", shape.variables, shape.clauses,
                      shape.width),
          fmt::format("v{}-c{}-w{}", shape.variables, shape.clauses, shape.width),
          [shape](std::uint64_t seed) { return Make(shape, seed); }};
}

Recipe pigeonhole(const OptionValues& values) {
  const int holes = size_option(values, "--holes");
  const int pigeons = size_option(values, "--pigeons", holes + 1);
  return {fmt::format(" --holes {} --pigeons {}", holes, pigeons), "",
          [=](std::uint64_t) { return generate::pigeonhole(pigeons, holes); }};
}

Recipe parity(const OptionValues& values) {
  const int vertices = size_option(values, "--vertices");
  const int degree = static_cast<int>(values.integer("--degree", 3, 2, generate::kMaxDegree));
  const bool satisfiable = values.has("--satisfiable");
  return {
      fmt::format(" --vertices {} --degree {}{}", vertices, degree,
                  satisfiable ? " --satisfiable" : ""),
      fmt::format("v{}-d{}-{}", vertices, degree, satisfiable ? "sat" : "unsat"),
      [=](std::uint64_t seed) { return generate::parity(vertices, degree, satisfiable, seed); }};
}

Recipe adder(const OptionValues& values) {
  const int bits = size_option(values, "--bits");
  return {fmt::format(" --bits {}", bits), "",
          [=](std::uint64_t) { return generate::adder_miter(bits); }};
}

Recipe multiplier(const OptionValues& values) {
  const int bits = size_option(values, "--bits");
  return {fmt::format(" --bits {}", bits), "",
          [=](std::uint64_t) { return generate::multiplier_miter(bits); }};
}

Recipe factoring(const OptionValues& values) {
  const std::int64_t number = values.integer("--number", 0, 4, kMaxSeed);
  return {fmt::format(" --number {}", number), "",
          [=](std::uint64_t) { return generate::factoring(number); }};
}

Recipe waerden(const OptionValues& values) {
  const int length = size_option(values, "--length");
  const int red = size_option(values, "--red", 3);
  const int blue = size_option(values, "--blue", red);
  return {fmt::format(" --length {} --red {} --blue {}", length, red, blue), "",
          [=](std::uint64_t) { return generate::van_der_waerden(length, red, blue); }};
}

Recipe colouring(const OptionValues& values) {
  // Edges for each vertex near which half of all graphs can be coloured, from three colours on.
  constexpr std::array kThresholds{2.35, 4.45, 6.85};
  const int vertices = size_option(values, "--vertices");
  const int colours = size_option(values, "--colours", 3);
  const auto row = static_cast<std::size_t>(colours - 3);
  if (!values.has("--edges") && row >= kThresholds.size()) {
    throw Error(fmt::format("--colours {} needs --edges", colours));
  }
  const std::int64_t edges =
      values.has("--edges") ? values.integer("--edges", 0, 0, generate::kMaxLiterals)
                            : std::min<std::int64_t>(std::llround(kThresholds[row] * vertices),
                                                     std::int64_t{vertices} * (vertices - 1) / 2);
  return {fmt::format(" --vertices {} --edges {} --colours {}", vertices, edges, colours),
          fmt::format("v{}-e{}-c{}", vertices, edges, colours),
          [=](std::uint64_t seed) { return generate::colouring(vertices, edges, colours, seed); }};
}

/// Takes clues from a full grid as long as the others still force them.
Formula sudoku_puzzle(int size, std::uint64_t seed) {
  Formula formula = generate::sudoku_rules(size);
  IncrementalSolver solver;
  for (std::size_t index = 0; index < formula.size(); ++index) solver.add(formula.clause(index));
  std::vector<Literal> clues = generate::sudoku_grid(size, seed);
  for (std::size_t index = 0; index < clues.size();) {
    std::vector<Literal> contrary = clues;
    contrary[index] = -contrary[index];
    const Solution other = solver.solve(contrary);
    if (other.status == Status::kUnknown) throw Error(other.stopped);
    if (other.status == Status::kSatisfiable) {
      ++index;
    } else {
      clues.erase(clues.begin() + static_cast<std::ptrdiff_t>(index));
    }
  }
  std::sort(clues.begin(), clues.end());
  for (const Literal clue : clues) formula.add_clause({clue});
  return formula;
}

Recipe sudoku(const OptionValues& values) {
  const int size = size_option(values, "--size");
  return {fmt::format(" --size {}", size), fmt::format("n{}", size),
          [=](std::uint64_t seed) { return sudoku_puzzle(size, seed); }};
}

Recipe shuffle(const OptionValues& values) {
  const std::filesystem::path file = values.text("FILE");
  ReadInfo info;
  Formula formula = read_formula(values, info);
  return {"", file == "-" ? "stdin" : file.stem().string(),
          [formula = std::move(formula)](std::uint64_t seed) {
            return generate::shuffle(formula, seed);
          }};
}

const std::vector<Kind>& kinds() {
  static const std::vector<std::string> kShape{"--variables", "--clauses", "--ratio",
                                               "--width",     "--seed",    "--count"};
  static const std::vector<Kind> kKinds = [] {
    auto filtered = kShape;
    filtered.emplace_back("--only");
    return std::vector<Kind>{
        {"random", filtered, k_sat<generate::random>},
        {"planted", kShape, k_sat<generate::planted>},
        {"pigeonhole", {"--holes", "--pigeons"}, pigeonhole},
        {"parity", {"--vertices", "--degree", "--satisfiable", "--seed", "--count"}, parity},
        {"adder", {"--bits"}, adder},
        {"multiplier", {"--bits"}, multiplier},
        {"factoring", {"--number"}, factoring},
        {"waerden", {"--length", "--red", "--blue"}, waerden},
        {"colouring", {"--vertices", "--edges", "--colours", "--seed", "--count"}, colouring},
        {"sudoku", {"--size", "--seed", "--count"}, sudoku},
        {"shuffle", {"FILE", "--relaxed", "--seed", "--count"}, shuffle},
        {"suite", {"--out"}, nullptr},
    };
  }();
  return kKinds;
}

const Kind& checked_kind(const OptionValues& values) {
  const auto named = [&](const Kind& kind) { return kind.name == values.text("KIND"); };
  const auto found = std::find_if(kinds().begin(), kinds().end(), named);
  if (found == kinds().end()) throw Error("there is no kind '" + values.text("KIND") + "'");
  for (const Kind& other : kinds()) {
    for (const std::string& option : other.takes) {
      if (option != "--out" && values.has(option) && !found->accepts(option)) {
        throw Error(fmt::format("generate {} takes no {}; it is for generate {}", found->name,
                                option, other.name));
      }
    }
  }
  if (!values.has(found->takes.front())) {
    throw Error(fmt::format("generate {} needs {}", found->name, found->takes.front()));
  }
  return *found;
}

bool has_answer(const Formula& formula, const std::string& wanted) {
  if (wanted.empty()) return true;
  return solve(formula).status ==
         (wanted == "satisfiable" ? Status::kSatisfiable : Status::kUnsatisfiable);
}

/// The formula of the first seed, from `seed` on, that --only lets through.
Formula next_formula(const Recipe& recipe, const std::string& only, std::uint64_t& seed) {
  for (int misses = 0; misses < kMaxMisses; ++misses, ++seed) {
    if (seed > kMaxSeed)
      throw Error(fmt::format("seeds end at {}; try a smaller --seed", kMaxSeed));
    Formula formula = recipe.make(seed);
    const bool wanted = has_answer(formula, only);
    if (interrupted()) throw Error("interrupted");
    if (wanted) return formula;
  }
  throw Error(fmt::format("none of {} formulas in a row was {}; try {} clauses", kMaxMisses, only,
                          only == "satisfiable" ? "fewer" : "more"));
}

void emit(const Formula& formula, const std::string& comment, const std::filesystem::path& path) {
  if (path.empty()) {
    write_dimacs(formula, {comment}, print_out);
    return;
  }
  OutputFile file(path, OutputFile::Packing::kByEnding);
  write_dimacs(formula, {comment}, [&](std::string_view text) { file.write(text); });
  file.commit();
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw Error(fmt::format("cannot make folder {}: {}", folder.string(), error.message()));
}

/// The first line of a file, which is the command that makes it again.
std::string command_of(const Kind& kind, const Recipe& recipe, std::uint64_t seed) {
  const std::string seeded = kind.accepts("--seed") ? fmt::format(" --seed {}", seed) : "";
  return fmt::format("satfab generate {}{}{}", kind.name, recipe.flags, seeded);
}

/// Hard formulas that a board's core holds. docs/generate.md says how the sizes were chosen.
void write_suite(const std::filesystem::path& folder) {
  const std::vector<std::vector<std::string>> members{
      {"adder", "--bits", "64"},
      {"multiplier", "--bits", "6"},
      {"factoring", "--number", "16777213"},
      {"waerden", "--length", "77", "--red", "3", "--blue", "9"},
      {"waerden", "--length", "55", "--red", "4", "--blue", "5"},
      {"colouring", "--vertices", "300", "--colours", "3"},
      {"colouring", "--vertices", "100", "--colours", "4"},
      {"colouring", "--vertices", "60", "--colours", "5"},
      {"pigeonhole", "--holes", "7"},
  };
  if (folder == "-" || folder.empty()) throw Error("generate suite needs --out FOLDER");
  make_folder(folder);
  for (const std::vector<std::string>& words : members) {
    OptionValues values;
    std::string name = words[0];
    values.add("KIND", name);
    for (std::size_t i = 1; i < words.size(); i += 2) {
      values.add(words[i], words[i + 1]);
      name += "-" + words[i + 1];
    }
    const Kind& kind = checked_kind(values);
    const Recipe recipe = kind.prepare(values);
    emit(recipe.make(1), command_of(kind, recipe, 1), folder / (name + ".cnf"));
  }
}

int run(const OptionValues& values) {
  const Kind& kind = checked_kind(values);
  if (kind.prepare == nullptr) {
    write_suite(values.text("--out"));
    return 0;
  }
  const std::filesystem::path out = values.text("--out") == "-" ? "" : values.text("--out");
  const bool to_folder = values.has("--count");
  if (to_folder && out.empty()) throw Error("--count needs --out FOLDER");
  const std::int64_t count = values.integer("--count", 1, 1, kMaxCount);
  auto seed = static_cast<std::uint64_t>(values.integer("--seed", 1, 0, kMaxSeed));
  const Recipe recipe = kind.prepare(values);

  Progress progress;
  for (std::int64_t made = 0; made < count; ++made, ++seed) {
    if (to_folder && progress.due()) progress.show(fmt::format("{} of {} formulas", made, count));
    const Formula formula = next_formula(recipe, values.text("--only"), seed);
    std::filesystem::path path = out;
    if (to_folder) {
      make_folder(out);
      path /= fmt::format("{}-{}-s{:04}.cnf", kind.name, recipe.stem, seed);
    }
    check_outputs({path}, {values.text("FILE")});
    emit(formula, command_of(kind, recipe, seed), path);
  }
  return 0;
}

}  // namespace
}  // namespace satfab::cli::generating

namespace satfab::cli {

Command generate_command() {
  std::vector<std::string> names;
  for (const auto& kind : generating::kinds()) names.push_back(kind.name);
  return {
      "generate",
      "Write seeded formulas as DIMACS",
      {
          {"KIND", "", "The kind of formula", names, false, true},
          {"FILE", "", "shuffle: the formula to rename, flip and reorder, or - for standard input"},
          {"--variables", "N", "random, planted: the number of variables"},
          {"--clauses", "N", "random, planted: the number of clauses"},
          {"--ratio", "R",
           "random, planted: clauses for each variable (default: the threshold, 4.26 at width 3)"},
          {"--width", "K", "random, planted: literals in each clause (default 3)"},
          {"--only",
           "ANSWER",
           "random: skip the seeds whose formula has the other answer",
           {"satisfiable", "unsatisfiable"}},
          {"--holes", "N", "pigeonhole: the number of holes"},
          {"--pigeons", "N", "pigeonhole: the number of pigeons (default: one more than holes)"},
          {"--vertices", "N", "parity, colouring: the number of vertices"},
          {"--degree", "D", "parity: edges at each vertex (default 3)"},
          {"--satisfiable", "", "parity: make the formula satisfiable"},
          {"--bits", "N", "adder, multiplier: the width of the two circuits that are compared"},
          {"--number", "N", "factoring: the number to find two factors of"},
          {"--length", "N", "waerden: colour the numbers from 1 to N"},
          {"--red", "K", "waerden: forbid red progressions of K terms (default 3)"},
          {"--blue", "K", "waerden: forbid blue progressions of K terms (default: as --red)"},
          {"--colours", "K", "colouring: the number of colours (default 3)"},
          {"--edges", "N", "colouring: the number of edges (default: near the threshold)"},
          {"--size", "N", "sudoku: 4, 9 or 16 rows"},
          {"--relaxed", "", "shuffle: accept fewer clauses than the header declares"},
          {"--seed", "N", "The first seed (default 1)"},
          {"--count", "N", "Write N formulas, from consecutive seeds, into the folder --out"},
          {"--out", "PATH",
           "The file to write, or the folder for --count and suite (default: standard output)"},
      },
      generating::run};
}

}  // namespace satfab::cli
