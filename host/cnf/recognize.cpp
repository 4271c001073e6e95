#include "satfab/cnf/recognize.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "satfab/cnf/scanner.hpp"
#include "satfab/common/deadline.hpp"
#include "satfab/common/error.hpp"

namespace satfab {
namespace recognizing {
namespace {

bool has_ending(const std::filesystem::path& path, std::initializer_list<const char*> endings) {
  for (auto name = path.filename(); name.has_extension(); name = name.stem()) {
    if (std::count(endings.begin(), endings.end(), name.extension()) != 0) return true;
  }
  return false;
}

/// Lines of bare numbers are a formula with no header, or a proof that may be cut short.
bool are_clauses(Scanner& scanner) {
  constexpr std::int64_t kAny = std::numeric_limits<std::int64_t>::max() / 10;
  bool lrat = true;  // The lines are numbered, and each that has ended has two zeros.
  int zeros = 2;
  int lines = 0;
  std::int64_t first = 0;
  for (; Scanner::starts_number(scanner.next_after_comments()); ++lines) {
    const std::uint64_t line = scanner.line();
    const std::int64_t before = std::exchange(first, scanner.number(kAny, "a number"));
    lrat = lrat && zeros == 2 && first > before;
    for (zeros = 0; scanner.continues(line) && Scanner::starts_number(scanner.next());) {
      zeros += scanner.word() == "0" ? 1 : 0;
    }
  }
  if (scanner.next() != ByteSource::kEnd) return scanner.word() != "d";
  const bool ends_with_empty_clause = first == 0;
  return !ends_with_empty_clause && !(lrat && (lines > 1 || zeros == 2));
}

bool is_formula(const std::filesystem::path& path) {
  ByteSource source = ByteSource::open(absolute(path));
  Scanner scanner(source);
  const int byte = scanner.next_after_comments();
  if (byte == ByteSource::kEnd) return false;
  if (Scanner::starts_number(byte)) {
    return !has_ending(path, {".lrat", ".drat", ".drup"}) && are_clauses(scanner);
  }
  const std::string word = scanner.word();
  return word == "p" || word == "P" || word == "h";  // MaxSAT's hard clauses need no header
}

}  // namespace
}  // namespace recognizing

bool holds_formula(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!is_regular_file(path, ignored)) return false;
  try {
    return recognizing::is_formula(path);
  } catch (const Error&) {
    if (interrupted()) throw;
    return recognizing::has_ending(path, {".cnf", ".icnf"});  // It is damaged, or binary.
  }
}

}  // namespace satfab
