#include "satfab/split/parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <set>

#include "satfab/cnf/dimacs.hpp"
#include "satfab/common/compressor.hpp"
#include "satfab/common/deadline.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/common/paths.hpp"

namespace satfab {
namespace parts {
namespace {

namespace fs = std::filesystem;

/// In the order in which they are tried. The last ones are for a solver's standard output.
constexpr const char* kCertificateEndings[] = {".lrat", ".blrat", ".drat",  ".bdrat",
                                               ".drup", ".out",   ".model", ".sol"};

struct Place {
  std::size_t number;  // from 1
  std::size_t count;
};

std::string stem_of(Place place) {
  return fmt::format("part-{:0{}}-of-{}", place.number, std::to_string(place.count).size(),
                     place.count);
}

/// The part that a file belongs to, by its name up to the first dot.
std::optional<Place> place_of(const fs::path& file) {
  const std::string name = file.filename().string();
  const std::string stem = name.substr(0, name.find('.'));
  const std::size_t of = stem.find("-of-");
  if (stem.rfind("part-", 0) != 0 || of == std::string::npos || of < 5) return std::nullopt;
  Place place{0, 0};
  std::from_chars(stem.data() + 5, stem.data() + of, place.number);
  std::from_chars(stem.data() + of + 4, stem.data() + stem.size(), place.count);
  const bool valid = place.number >= 1 && place.number <= place.count && place.count <= kMaxParts;
  return valid && stem == stem_of(place) ? std::optional(place) : std::nullopt;
}

std::vector<fs::path> files_in(const fs::path& folder) {
  std::error_code failure;
  const fs::directory_iterator entries(folder, failure);
  if (failure) {
    throw Error(fmt::format("cannot read the folder {}: {}", folder.string(), failure.message()));
  }
  std::vector<fs::path> files;
  // Hidden files are other programs' business, as the ._NAME that macOS puts beside NAME.
  std::copy_if(begin(entries), end(entries), std::back_inserter(files),
               [](const fs::path& file) { return file.filename().native()[0] != '.'; });
  std::sort(files.begin(), files.end());
  return files;
}

/// The text of the parts, which share all but their first and last lines.
class Texts {
 public:
  Texts(const Formula& formula, const std::vector<Cube>& cubes)
      : formula_(formula), cubes_(cubes), clauses_(to_dimacs(formula)) {
    clauses_.erase(0, clauses_.find('\n') + 1);
  }

  void write(std::size_t index, const std::function<void(std::string_view)>& write) const {
    const Cube& cube = cubes_[index];
    write(
        fmt::format("c satfab split, format 1: part {} of {}; the last {} clauses are its cube\n"
                    "p cnf {} {}\n",
                    index + 1, cubes_.size(), cube.size(), formula_.variables(),
                    formula_.size() + cube.size()));
    write(clauses_);
    for (const Literal literal : cube) write(fmt::format("{} 0\n", literal));
  }

  bool matches(std::size_t index, const fs::path& file) const {
    std::string text;
    write(index, [&](std::string_view piece) { text += piece; });
    return read_file(file) == text;
  }

 private:
  const Formula& formula_;
  const std::vector<Cube>& cubes_;
  std::string clauses_;
};

}  // namespace
}  // namespace parts

void write_parts(const Formula& formula, const std::vector<Cube>& cubes,
                 const std::filesystem::path& folder,
                 const std::function<void(std::size_t)>& on_part) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure) {
    throw Error(fmt::format("cannot make folder {}: {}", folder.string(), failure.message()));
  }
  const parts::Texts texts(formula, cubes);
  const auto path_of = [&](std::size_t index) {
    return folder / (parts::stem_of({index + 1, cubes.size()}) + ".cnf");
  };
  std::vector<bool> present(cubes.size());
  for (const auto& file : parts::files_in(folder)) {
    const auto place = parts::place_of(file);
    const bool ours = place && place->count == cubes.size();
    if (file.extension() != ".cnf" && (ours || !place)) continue;
    if (!ours || file != path_of(place->number - 1) || !texts.matches(place->number - 1, file)) {
      throw Error(fmt::format("{} is not of this split; remove it, or choose another folder",
                              file.string()));
    }
    present[place->number - 1] = true;
  }
  for (std::size_t index = 0; index < cubes.size(); ++index) {
    if (interrupted()) throw Error("interrupted; the same command writes the remaining parts");
    if (on_part) on_part(index);
    if (present[index]) continue;
    OutputFile file(path_of(index));
    texts.write(index, [&](std::string_view text) { file.write(text); });
    file.commit();
  }
}

std::vector<Part> list_parts(const std::filesystem::path& folder) {
  const auto files = parts::files_in(folder);
  std::vector<Part> found;
  for (const auto& file : files) {
    const auto place = parts::place_of(file);
    if (!place) continue;
    if (!found.empty() && found.size() != place->count) {
      throw Error(fmt::format("{} holds files of two splits, into {} and {} parts; remove one's",
                              folder.string(), found.size(), place->count));
    }
    while (found.size() < place->count) {
      found.push_back({folder / (parts::stem_of({found.size() + 1, place->count}) + ".cnf"), {}});
    }
    // A part may have been compressed for its journey.
    std::filesystem::path& formula = found[place->number - 1].formula;
    std::error_code failure;
    if (content_ending(file) == ".cnf" && !exists(formula, failure)) formula = file;
  }
  if (found.empty()) {
    throw Error(fmt::format("{} holds no parts; satfab split writes them", folder.string()));
  }
  for (const char* ending : parts::kCertificateEndings) {
    for (const auto& file : files) {
      const auto place = content_ending(file) == ending ? parts::place_of(file) : std::nullopt;
      if (place) found[place->number - 1].certificates.push_back(file);
    }
  }
  return found;
}

Cube cube_of(const Formula& part, const Formula& formula) {
  bool fits = part.size() >= formula.size() && part.variables() == formula.variables();
  for (std::size_t index = 0; fits && index < formula.size(); ++index) {
    const Span<Literal> ours = formula.clause(index);
    const Span<Literal> theirs = part.clause(index);
    fits = std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end());
  }
  Cube cube;
  std::set<int> variables;
  for (std::size_t index = formula.size(); fits && index < part.size(); ++index) {
    const Span<Literal> unit = part.clause(index);
    fits = unit.size() == 1 && variables.insert(std::abs(unit[0])).second;
    if (fits) cube.push_back(unit[0]);
  }
  if (!fits) throw Error("it was split from another formula, or has been changed");
  return cube;
}

}  // namespace satfab
