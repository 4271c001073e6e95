#include "satfab/cnf/dimacs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "satfab/cnf/scanner.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/text.hpp"

namespace satfab {
namespace dimacs {
namespace {

/// What a word that has no place in DIMACS CNF suggests.
std::string explain_stray(const std::string& word) {
  if (word[0] == 'x' && word.find_first_not_of("-0123456789", 1) == std::string::npos) {
    return "XOR lines are not supported; encode them as clauses";
  }
  if (word == "h") return "this is weighted MaxSAT (wcnf), and only plain CNF is supported";
  if (word == "a") {
    return "for queries under assumptions, write the header 'p inccnf', with no counts; "
           "quantifiers (QDIMACS) are not supported";
  }
  if (word == "e") return "quantifiers (QDIMACS) are not supported, only plain CNF";
  if (word == "d") return "this is a proof's deletion, not part of a formula";
  if (word == "aag" || word == "aig") return "this is an AIGER circuit; encode it as CNF";
  if (word[0] == '(' || word[0] == ';') return "this looks like SMT-LIB, not like DIMACS CNF";
  if (word == "s" || word == "v") return "this is a solver's output, not a formula";
  if (word.rfind("\\x00", 0) == 0) return "zero bytes: the file is binary or was not fully written";
  return fmt::format("expected DIMACS CNF (a literal, or a comment that starts with c), found '{}'",
                     word);
}

/// How often something happened, and where first.
struct Sightings {
  std::uint64_t count = 0;
  std::uint64_t first_line = 0;

  void add(std::uint64_t line) {
    if (count++ == 0) first_line = line;
  }
};

class Parser {
 public:
  Parser(ByteSource& source, const ReadOptions& options, ReadInfo& info)
      : name_(source.name()), scanner_(source), options_(options), info_(info) {}

  Formula parse() {
    for (int byte = scanner_.next(); byte != ByteSource::kEnd; byte = scanner_.next()) {
      if (Scanner::starts_number(byte)) {
        read_literal();
      } else if (Scanner::starts_comment(byte)) {
        read_comment();
      } else if (byte == '%') {
        read_trailer();
      } else if (const std::string word = scanner_.word(); word == "p" || word == "P") {
        read_header();
      } else if (word == "a" && info_.incremental) {
        read_query();
      } else {
        scanner_.fail(explain_stray(word));
      }
    }
    finish();
    return std::move(formula_);
  }

 private:
  struct Header {
    int variables;
    std::size_t clauses;
  };

  void read_comment() {
    constexpr std::size_t kCommentsKept = 20;
    constexpr std::size_t kBytesKept = 200;
    const bool wanted = info_.comments.size() < kCommentsKept;
    const std::string line = scanner_.rest_of_line(wanted ? kBytesKept + 2 : 0);
    const std::size_t start = line.find_first_not_of(" \t", 1);
    if (start != std::string::npos) info_.comments.push_back(line.substr(start, kBytesKept));
  }

  /// The whole header is on one line. Counts taken from the next would be the first clause.
  void read_header() {
    if (header_line_ != 0) refuse_second_header();
    if (formula_.size() != 0 || !clause_.empty()) {
      scanner_.fail("the header must come before the clauses");
    }
    header_line_ = scanner_.line();
    if (scanner_.next() == ByteSource::kEnd || scanner_.line() != header_line_) refuse_header();
    const std::string kind = scanner_.word();
    if (lower_case(kind) == "inccnf") return start_incremental();
    if (lower_case(kind) == "icnf") {
      scanner_.fail("for queries, write the header 'p inccnf', plain clauses and 'a' lines");
    }
    if (lower_case(kind) != "cnf") {
      scanner_.fail(fmt::format("only plain CNF ('p cnf') is supported, not 'p {}'", kind));
    }
    const auto variables = read_count(options_.limits.variables, "the number of variables");
    const auto clauses = read_count(options_.limits.clauses, "the number of clauses");
    header_ = {static_cast<int>(variables), static_cast<std::size_t>(clauses)};
    formula_.declare(header_->variables);
    crowded_header_ = scanner_.next() != ByteSource::kEnd && scanner_.line() == header_line_ &&
                      Scanner::starts_number(scanner_.next());
  }

  std::int64_t read_count(std::int64_t limit, const char* what) {
    if (!scanner_.continues(header_line_)) refuse_header(fmt::format("; it lacks {}", what));
    const std::int64_t count = scanner_.number(limit, what);
    if (count < 0) scanner_.fail("the header's counts must not be negative");
    return count;
  }

  [[noreturn]] void refuse_header(const std::string& detail = "") const {
    throw Error(scanner_.locate(
        "the header must be 'p cnf VARIABLES CLAUSES', on a line of its own" + detail,
        header_line_));
  }

  [[noreturn]] void refuse_second_header() const {
    scanner_.fail(fmt::format("a second header (the first is on line {}); were two files joined?",
                              header_line_));
  }

  void start_incremental() {
    if (!options_.incremental) {
      scanner_.fail("only plain CNF ('p cnf') is supported here; 'p inccnf' is for satfab solve");
    }
    if (scanner_.continues(header_line_)) scanner_.fail("the header 'p inccnf' takes no counts");
    info_.incremental = true;
  }

  void read_query() {
    if (!clause_.empty()) scanner_.fail("the clause before this 'a' line lacks its closing 0");
    Query query{formula_.size(), {}};
    for (const std::uint64_t line = scanner_.line();;) {
      if (!scanner_.continues(line)) {
        throw Error(scanner_.locate("the 'a' line lacks its closing 0", line));
      }
      const auto literal =
          static_cast<Literal>(scanner_.number(options_.limits.variables, "a literal"));
      if (literal == 0) break;
      count_literal();
      formula_.declare(std::abs(literal));
      query.assumptions.push_back(literal);
    }
    info_.queries.push_back(std::move(query));
  }

  void read_literal() {
    const std::uint64_t line = scanner_.line();
    const auto literal =
        static_cast<Literal>(scanner_.number(options_.limits.variables, "a literal"));
    if (line != last_line_ && !clause_.empty()) {
      // A third number in the header, as in wcnf, must not pass for a literal.
      if (last_line_ == header_line_ && formula_.size() == 0) refuse_header();
      if (literal != 0) open_lines_.add(last_line_);
    }
    last_line_ = line;
    if (literal == 0) return end_clause();
    if (header_ && std::abs(literal) > header_->variables) undeclared_.add(line);
    count_literal();
    clause_.push_back(literal);
  }

  void count_literal() {
    if (++literals_ > options_.limits.literals) {
      scanner_.fail(fmt::format("too many literals: the limit is {}", options_.limits.literals));
    }
  }

  void end_clause() {
    if (header_ && formula_.size() >= header_->clauses) {
      if (clause_.empty()) return spare_zeros_.add(last_line_);
      if (spare_zeros_.count != 0) spare_zero_inside_ = true;
      extra_clauses_.add(last_line_);
    }
    if (static_cast<std::int64_t>(formula_.size()) == options_.limits.clauses) {
      scanner_.fail(fmt::format("too many clauses: the limit is {}", options_.limits.clauses));
    }
    if (clause_.empty()) empty_clauses_.add(last_line_);
    formula_.add_clause(clause_);
    clause_.clear();
  }

  /// SATLIB's files end with a % line and a 0. The rest is read all the same, since it may hold
  /// clauses, and so that a compressed file's checksum is verified.
  void read_trailer() {
    percent_line_ = scanner_.line();
    scanner_.rest_of_line();
    for (int byte = 0; (byte = scanner_.next_after_comments()) != ByteSource::kEnd;) {
      const std::string word = scanner_.word();
      if (word == "0") continue;
      if (word == "p" && header_line_ != 0) refuse_second_header();
      if (Scanner::starts_number(byte)) clauses_after_percent_.add(scanner_.line());
      const std::uint64_t line = scanner_.line();
      after_percent_.add(line);
      const std::string rest = scanner_.rest_of_line(80);
      const std::size_t second = rest.find_first_not_of(" \t");
      if (word == "a" && second != std::string::npos && Scanner::starts_number(rest[second])) {
        refuse_behind_percent("queries", line);
      }
    }
  }

  [[noreturn]] void refuse_behind_percent(const char* what, std::uint64_t line) const {
    throw Error(scanner_.locate(
        fmt::format("the % on line {} ends the formula, but {} follow; comments start with c",
                    percent_line_, what),
        line));
  }

  void finish() {
    const bool unfinished = !clause_.empty();
    if (unfinished) end_clause();
    if (header_line_ == 0 && formula_.size() == 0) {
      throw Error(fmt::format(
          "{} holds no formula: it has no 'p cnf' header and no clauses{}", name_,
          percent_line_ == 0 ? "" : fmt::format(" before the % on line {}", percent_line_)));
    }
    const bool confirmed = header_ && formula_.size() == header_->clauses;
    if (crowded_header_ && (!confirmed || empty_clauses_.first_line == header_line_)) {
      refuse_header();
    }
    if (clauses_after_percent_.count != 0 && (!confirmed || unfinished)) {
      refuse_behind_percent("clauses", clauses_after_percent_.first_line);
    }
    if (!confirmed) question_the_zeros(unfinished);
    if (unfinished) warn(last_line_, "the last clause lacks its closing 0; it is used");
    if (after_percent_.count != 0) {
      warn(after_percent_.first_line, "the text after the % line is ignored");
    }
    if (header_) return warn_of_excess(*header_);
    if (info_.incremental) return warn_of_unasked_clauses();
    info_.warnings.push_back(
        fmt::format("{}: there is no 'p cnf' header; found {} variables and {} clauses", name_,
                    formula_.variables(), formula_.size()));
  }

  /// One zero too few joins two clauses, and one too many is the empty clause. Only a header's
  /// count can tell either from what the author meant, and here none agrees with the file.
  void question_the_zeros(bool unfinished) {
    if (header_ && formula_.size() < header_->clauses) {
      doubt(header_line_,
            fmt::format("the header declares {} clauses but the file has {}: {}", header_->clauses,
                        formula_.size(), shortfall_cause(header_->clauses - formula_.size())));
    } else if (open_lines_.count != 0) {
      const std::string fact = fmt::format(
          "clauses seem to lack their closing 0, first on line {}, and no header's count shows "
          "that they span lines",
          open_lines_.first_line);
      // Missing zeros do not explain more clauses than a header has counted.
      const bool counted = info_.incremental || (header_ && header_->clauses != 0);
      counted && !unfinished ? warn(open_lines_.first_line, fact + "; such lines are joined")
                             : doubt(open_lines_.first_line, fact);
    }
    if (spare_zero_inside_) {
      doubt(spare_zeros_.first_line,
            "this 0 is the empty clause or a spare 0, and the header's count is too low to tell");
    }
    if (empty_clauses_.count == 0 || info_.incremental) return;
    if (header_ && formula_.size() - empty_clauses_.count == header_->clauses) {
      return doubt(empty_clauses_.first_line,
                   "this 0 is the empty clause, but the header's count says that it is a spare 0");
    }
    warn(empty_clauses_.first_line, "this 0 is the empty clause, which no assignment satisfies");
  }

  void doubt(std::uint64_t line, const std::string& fact) {
    if (!options_.relaxed) {
      throw Error(scanner_.locate(fact + "; --relaxed reads it as it is", line));
    }
    warn(line, fact);
  }

  void warn_of_excess(const Header& header) {
    if (undeclared_.count != 0) {
      warn(undeclared_.first_line,
           fmt::format("the header declares {} variables but the file has {}; all are used",
                       header.variables, formula_.variables()));
    }
    if (extra_clauses_.count != 0) {
      warn(extra_clauses_.first_line,
           fmt::format("the header declares {} clauses but the file has {}; all are used",
                       header.clauses, formula_.size()));
    }
    if (spare_zeros_.count != 0) {
      warn(spare_zeros_.first_line, "a spare 0 after the declared clauses is ignored");
    }
  }

  void warn_of_unasked_clauses() {
    if (info_.queries.empty() || info_.queries.back().clauses == formula_.size()) return;
    warn(last_line_, "the clauses after the last 'a' line are in no query; add 'a 0' to solve all");
  }

  std::string shortfall_cause(std::size_t missing) const {
    // Far more open lines than missing clauses are just clauses that span lines.
    if (open_lines_.count >= missing && open_lines_.count <= 2 * missing) {
      return fmt::format("clauses seem to lack their closing 0, first on line {}",
                         open_lines_.first_line);
    }
    if (open_lines_.count != 0) {
      return fmt::format("it is cut short, or clauses lack their closing 0 (line {} has none)",
                         open_lines_.first_line);
    }
    return "it seems to be cut short, as by a broken download";
  }

  void warn(std::uint64_t line, std::string_view text) {
    info_.warnings.push_back(scanner_.locate(text, line));
  }

  const std::string& name_;
  Scanner scanner_;
  const ReadOptions& options_;
  ReadInfo& info_;
  Formula formula_;
  std::optional<Header> header_;  // none for `p inccnf`
  std::uint64_t header_line_ = 0;
  bool crowded_header_ = false;     // numbers follow its counts on the same line
  bool spare_zero_inside_ = false;  // clauses follow one
  std::vector<Literal> clause_;
  std::int64_t literals_ = 0;
  std::uint64_t last_line_ = 0;  // of the latest literal or 0
  std::uint64_t percent_line_ = 0;
  Sightings open_lines_;  // that end inside a clause
  Sightings undeclared_;
  Sightings extra_clauses_;
  Sightings spare_zeros_;
  Sightings empty_clauses_;
  Sightings after_percent_;
  Sightings clauses_after_percent_;
};

Formula parse(ByteSource source, const ReadOptions& options, ReadInfo* info) {
  ReadInfo found;
  Formula formula = Parser(source, options, found).parse();
  if (info != nullptr) *info = std::move(found);
  return formula;
}

}  // namespace
}  // namespace dimacs

Formula read_dimacs(const std::filesystem::path& path, const ReadOptions& options, ReadInfo* info) {
  return dimacs::parse(ByteSource::open(path, options.limits.bytes), options, info);
}

Formula parse_dimacs(std::string_view text, const ReadOptions& options, ReadInfo* info,
                     const std::string& name) {
  return dimacs::parse(ByteSource::of(text, name, options.limits.bytes), options, info);
}

void write_dimacs(const Formula& formula, const std::vector<std::string>& comments,
                  const std::function<void(std::string_view)>& write) {
  std::string text;
  for (const std::string& comment : comments) text += fmt::format("c {}\n", printable(comment));
  text += fmt::format("p cnf {} {}\n", formula.variables(), formula.size());
  for (std::size_t index = 0; index < formula.size(); ++index) {
    if (text.size() >= ByteSource::kWindow) {
      write(text);
      text.clear();
    }
    for (const Literal literal : formula.clause(index)) {
      std::array<char, 12> digits;
      char* const end = std::to_chars(digits.data(), &digits.back(), literal).ptr;
      *end = ' ';
      text.append(digits.data(), end + 1 - digits.data());
    }
    text += "0\n";
  }
  write(text);
}

std::string to_dimacs(const Formula& formula, const std::vector<std::string>& comments) {
  std::string text;
  write_dimacs(formula, comments, [&](std::string_view piece) { text += piece; });
  return text;
}

}  // namespace satfab
