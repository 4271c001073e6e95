#include "satfab/cnf/dimacs.hpp"

#include <archive.h>
#include <archive_entry.h>

#include "satfab/tests/support/support.hpp"

namespace satfab::testing::dimacs_test {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr const char* kClean = "p cnf 3 2\n1 -2 0\n2 3 -1 0\n";

std::string reread(const std::string& text, ReadInfo* info = nullptr) {
  return to_dimacs(parse_dimacs(text, {}, info));
}

std::string read_error(const std::string& text, const ReadOptions& options = {}) {
  return error_of([&] { parse_dimacs(text, options, nullptr, "f.cnf"); });
}

std::string widened(const std::u16string& text, int width, bool big_endian) {
  std::string bytes;
  for (const std::uint32_t unit : text) {
    for (int i = 0; i < width; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - i : i));
    }
  }
  return bytes;
}

std::string packed(const std::string& text, const char* filter, const char* format = "raw") {
  std::string bytes(text.size() + 20000, '\0');
  std::size_t used = 0;
  archive* const writer = archive_write_new();
  archive_write_add_filter_by_name(writer, filter);
  archive_write_set_format_by_name(writer, format);
  archive_write_set_bytes_per_block(writer, 0);
  archive_write_open_memory(writer, bytes.data(), bytes.size(), &used);
  archive_entry* const entry = archive_entry_new();
  archive_entry_set_pathname(entry, "f.cnf");
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_entry_set_size(entry, static_cast<la_int64_t>(text.size()));
  archive_write_header(writer, entry);
  archive_write_data(writer, text.data(), text.size());
  archive_entry_free(entry);
  archive_write_free(writer);
  return bytes.substr(0, used);
}

TEST(Dimacs, LayoutDoesNotMatter) {
  const std::vector<std::string> texts{
      kClean,
      "p cnf 3 2\r\n1 -2 0\r\n2 3 -1 0\r\n",
      "c old\rp cnf 3 2\r1 -2 0\r2 3 -1 0\r",
      "\uFEFFp cnf 3 2\n1 -2 0\n2 3 -1 0",
      "\n\n \tp\tcnf   3\v2 \n\f1\n-2\n0 2\n\n3 -1\t0 \n\n\x1A",
      "p cnf 3 2 1 -2 0 2 3 -1 0",
      "P CNF 3 2\n+1\u00A0-02\u20030\n2\u30003 -1 0\n",
      "c\nc 1 2 0\ncomment\np cnf 3 2 c size\n1 c inside\n-2 0 c after\n  c p cnf 9 9\n2 3 -1 0\nc",
      std::string("c caf\xE9 \xFF\x85 \0 1 0\n", 16) + kClean,
      "c " + std::string(300'000, 'x') + "\n" + kClean,
      std::string(kClean) + "%\n0\n\n",
  };
  for (const std::string& text : texts) {
    ReadInfo info;
    EXPECT_EQ(reread(text, &info), kClean) << text.substr(0, 80);
    EXPECT_THAT(info.warnings, IsEmpty()) << text.substr(0, 80);
  }
}

TEST(Dimacs, ReadsWideEncodingsWithAndWithoutAMark) {
  // U+010A and U+0A0D hold the bytes of a line end.
  const std::u16string text = u"c \u010A \u0A0D é \U0001F600\r\np cnf 3 2\r\n1 -2 0\r\n2 3 -1 0";
  for (const int width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      for (const std::u16string mark : {u"", u"\uFEFF"}) {
        ReadInfo info;
        EXPECT_EQ(reread(widened(mark + text, width, big_endian), &info), kClean);
        EXPECT_THAT(info.comments, ElementsAre(HasSubstr("\u010A \u0A0D é")));
      }
    }
  }
  EXPECT_THAT(read_error(widened(text, 2, false) + "1"), HasSubstr("middle of a character"));
}

TEST(Dimacs, WordsMayStraddleTheBuffer) {
  std::mt19937 random(1);
  const std::string text = to_dimacs(random_formula(random, 100'000, 12'000, 1, 5));
  for (int shift = 0; shift < 8; ++shift) EXPECT_EQ(reread(std::string(shift, ' ') + text), text);
}

TEST(Dimacs, KeepsClausesAsTheyAre) {
  const std::string text = "p cnf 9 6\n1 0\n0\n2 2 -3 0\n2 2 -3 0\n4 -4 0\n5 4 3 2 1 0\n";
  EXPECT_EQ(reread(text), text);
  EXPECT_EQ(reread("p cnf 0 0"), "p cnf 0 0\n");
}

TEST(Dimacs, UsesWhatIsThereAndWarns) {
  const std::pair<std::string, std::string> cases[] = {
      {"p cnf 3 2\n1 -2 0\n2 3 -1 0\n0\n", ":4: a spare 0"},
      {"p cnf 3 1\n1 -2 0\n2 3 -1 0\n", ":3: the header declares 1 clauses but the file has 2"},
      {"p cnf 2 2\n1 -2 0\n2 3 -1 0\n", ":3: the header declares 2 variables but the file has 3"},
      {"1 -2 0\n2 3 -1 0\n", "no 'p cnf' header"},
      {"p cnf 3 2\n1 -2 0\n2 3 -1\n", ":3: the last clause lacks its closing 0"},
      {"p cnf 3 2\n1 -2 0\n2 3 -1\n%\n0\n", ":3: the last clause lacks its closing 0"},
      {"p cnf 3 2\n1 -2 0\n2 3 -1 0\n%\n1 2 0\n", ":5: the text after the % line is ignored"},
  };
  for (const auto& [text, warning] : cases) {
    ReadInfo info;
    EXPECT_EQ(reread(text, &info), kClean) << text;
    EXPECT_THAT(info.warnings, ElementsAre(HasSubstr(warning)));
  }
}

TEST(Dimacs, ErrorsNameTheLineAndTheCause) {
  const std::pair<std::string, std::string> cases[] = {
      {"", "f.cnf holds no formula"},
      {"c nothing\n", "f.cnf holds no formula"},
      {"p wcnf 3 2 10\n10 1 0\n", "f.cnf:1: only plain CNF"},
      {"c\r\nh 1 2 0\r\n", "f.cnf:2: this is weighted MaxSAT"},
      {"p cnf 3 2 10\n1 0\n2 0\n", "f.cnf:1: the header must be"},
      {"p cnf 3 1\nx1 2 0\n", "f.cnf:2: XOR"},
      {"p cnf 3 1\n\nx -1 2 0\n", "f.cnf:3: XOR"},
      {"p cnf 3 1\ne 1 0\n", "f.cnf:2: quantifiers"},
      {"Dear reader,\n", "f.cnf:1: expected DIMACS CNF"},
      {"p cnf 3 1\n1.5 0\n", "f.cnf:2: expected a literal, found '1.5'"},
      {"p cnf 3 1\n1-2 0\n", "found '1-2'"},
      {"p cnf 3 1\n- 2 0\n", "found '-'"},
      {"p cnf 3 1\n1 -0\n", "found '-0'"},
      {"p cnf 3 1\n1 \x1B[2J 0\n", "found '\\x1"},
      {"p cnf 3 1\n4294967297 0\n", "f.cnf:2: 4294967297 is out of range"},
      {"p cnf 3 1\n-2147483648 0\n", "-2147483648 is out of range"},
      {"p cnf 3 1\n18446744073709551617 0\n", "is out of range"},
      {"p cnf 2000000000 1\n", "the limit for the number of variables is 50000000"},
      {"p cnf -3 1\n", "must not be negative"},
      {"p cnf 3", "it lacks the number of clauses"},
      {"p cnf 1 1\n1 0\np cnf 1 1\n", "f.cnf:3: a second header"},
      {"1 0\np cnf 1 1\n", "f.cnf:2: the header must come before"},
      {"p cnf 3 3\n1 2 0\n3", "declares 3 clauses but the file has 2: it seems to be cut short"},
      {"p cnf 3 3\n1 2\n2 3 0\n3 0\n", "lack their closing 0, first on line 2"},
      {"p cnf 3 2\n1 0\n% note\n2 0\n", "the % on line 3 ends the formula"},
      {packed(kClean, "gzip", "ustar"), "f.cnf is a tar archive"},
      {"7z\xbc\xaf\x27\x1c", "f.cnf is a 7z archive"},
      {"p inccnf\n1 0\na 1 0\n", "'p inccnf' is for satfab solve"},
      {std::string("PK\3\4") + kClean, "f.cnf is a zip archive"},
  };
  for (const auto& [text, cause] : cases) EXPECT_THAT(read_error(text), HasSubstr(cause));
}

TEST(Dimacs, TheCountsAreOnTheHeadersLineOrNowhere) {
  for (const char* text :
       {"p cnf\n1 2 0\n-1 0\n", "p cnf \r\n1 2 0\r\n-1 0\r\n", "p cnf\r1 2 0\r-1 0\r",
        "p cnf 2\n1 0\n2 0\n", "p cnf c counts\n1 2 0\n-1 0\n", "p\ncnf 2 1\n1 0\n", "p", "p cnf",
        "p cnf\n2 2\n1 2 0\n-1 0\n", "p cnf 2 2 0\n1 2 0\n-1 0\n", "p cnf 2 2 0\n1 2 0\n",
        "p cnf 2 2 1 0\n1 2 0\n-1 0\n"}) {
    for (const bool relaxed : {false, true}) {
      EXPECT_THAT(read_error(text, {relaxed}), HasSubstr("f.cnf:1: the header must be")) << text;
    }
  }
}

TEST(Dimacs, DoubtfulZerosNeedAHeaderThatAgrees) {
  const std::pair<std::string, std::string> cases[] = {
      {"1 2\n-1\n-2\n", "lack their closing 0, first on line 1"},
      {"1 2 0\n-1\n-2 0\n", "lack their closing 0, first on line 2"},
      {"2 2\n1 2 0\n-1 0\n", "lack their closing 0, first on line 1"},
      {"p cnf 0 0\n1 2\n-1\n-2 0\n", "lack their closing 0, first on line 2"},
      {"p cnf 2 1\n1 2 0\n-1\n-2\n", "lack their closing 0, first on line 3"},
      {"p cnf 2 2\n1 2 0 0\n-1 0 0\n", ":2: this 0 is the empty clause, but the header's count"},
      {"p cnf 2 1\n1 2 0\n0\n-1 0\n", ":3: this 0 is the empty clause or a spare 0"},
  };
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(read_error(text), AllOf(HasSubstr(cause), HasSubstr("--relaxed"))) << text;
    ReadInfo info;
    parse_dimacs(text, {true}, &info);
    EXPECT_THAT(info.warnings, ::testing::Contains(HasSubstr(cause))) << text;
  }
  ReadInfo info;
  EXPECT_EQ(reread("1 2\n0\n0\n", &info), "p cnf 2 2\n1 2 0\n0\n");
  EXPECT_THAT(info.warnings, ::testing::Contains(HasSubstr(":3: this 0 is the empty clause")));
}

TEST(Dimacs, APercentSignHidesNoClauses) {
  for (const char* text : {"1 0\n% note\n-1 0\n", "p cnf 1 2\n1 0\n% note\n-1 0\n",
                           "p cnf 2 1\n1 % note\n2 0\n", "p cnf 0 0\n1 0\n%\n-1 0\n"}) {
    EXPECT_THAT(read_error(text, {true}), HasSubstr("ends the formula, but clauses follow"))
        << text;
  }
  EXPECT_THAT(read_error("p cnf 1 1\n1 0\n%\n0\np cnf 1 1\n-1 0\n"), HasSubstr("a second header"));
}

TEST(Dimacs, ReadsNumbersOfEveryLength) {
  for (int variable = 1; variable <= 50'000'000; variable = variable * 3 + 1) {
    const std::string text = to_dimacs(Formula{{variable, -variable}, {1, 1, 1, 1, 1, 1}});
    EXPECT_EQ(reread(text), text);
  }
  for (const char* word : {"-0", "1/", "1:", "12\xB0", "--1", "1-"}) {
    EXPECT_THAT(read_error(std::string(word) + " 1 2 3 4 5 6 0\n"),
                HasSubstr("expected a literal"));
  }
}

TEST(Dimacs, ReadsIncrementalFiles) {
  ReadOptions options;
  options.incremental = true;
  ReadInfo info;
  const Formula formula = parse_dimacs("p inccnf\na 0\n1 2 0\na -1 3 0\n-2 0\n", options, &info);
  EXPECT_EQ(to_dimacs(formula), "p cnf 3 2\n1 2 0\n-2 0\n");
  EXPECT_TRUE(info.incremental);
  EXPECT_THAT(info.warnings, ElementsAre(HasSubstr(":5: the clauses after the last 'a' line")));
  ASSERT_EQ(info.queries.size(), 2U);
  EXPECT_EQ(info.queries[0].clauses, 0U);
  EXPECT_EQ(info.queries[1].clauses, 1U);
  EXPECT_THAT(info.queries[1].assumptions, ElementsAre(-1, 3));
  EXPECT_THAT(read_error("p inccnf\na 1\n2 0\n", options), HasSubstr(":2: the 'a' line lacks"));
  EXPECT_THAT(read_error("p inccnf\n1\na 2 0\n", options), HasSubstr("lacks its closing 0"));
  EXPECT_THAT(read_error("p inccnf 2 1\n1 0\n", options), HasSubstr("takes no counts"));
  EXPECT_THAT(read_error("p cnf 1 0\na 1 0\n", options), HasSubstr("header 'p inccnf'"));
}

TEST(Dimacs, RelaxedAcceptsFewerClauses) {
  const std::string text = "p cnf 3 5\n1 -2 0\n2 3 -1 0\n";
  EXPECT_THAT(read_error(text), HasSubstr("--relaxed"));
  ReadInfo info;
  EXPECT_EQ(to_dimacs(parse_dimacs(text, {true}, &info)), kClean);
  EXPECT_THAT(info.warnings, ElementsAre(HasSubstr("declares 5 clauses but the file has 2")));
}

TEST(Dimacs, ObeysItsLimits) {
  const std::string text = "1 -2 0\n2 3 -1 0\n";
  EXPECT_EQ(read_error(text, {false, {3, 2, 5, text.size()}}), "no error");
  EXPECT_THAT(read_error(text, {false, {2, 2, 5, 99}}), HasSubstr("3 is out of range"));
  EXPECT_THAT(read_error(text, {false, {3, 1, 5, 99}}), HasSubstr("too many clauses"));
  EXPECT_THAT(read_error(text, {false, {3, 2, 4, 99}}), HasSubstr("too many literals"));
  const std::string bomb = packed(std::string(1'000'000, ' ') + text, "gzip");
  EXPECT_THAT(read_error(bomb, {false, {3, 2, 5, 200'000}}),
              HasSubstr("the limit is 200000 bytes, after any decompression"));
}

class Compressed : public ::testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Dimacs, Compressed,
                         ::testing::Values("gzip", "xz", "bzip2", "zstd", "lzip"));

TEST_P(Compressed, ReadsAsThePlainFile) {
  const auto pack = [](const std::string& text) { return packed(text, GetParam()); };
  EXPECT_EQ(reread(pack(kClean)), kClean);
  EXPECT_EQ(reread(pack("p cnf 3 2\n1 -") + pack("2 0\n2 3 -1 0\n")), kClean);
  EXPECT_EQ(reread(packed(pack(kClean), "gzip")), kClean);
  EXPECT_EQ(reread(pack(widened(u"\uFEFFp cnf 3 2 1 -2 0 2 3 -1 0", 2, false))), kClean);
  EXPECT_THAT(read_error(pack("")), HasSubstr("holds no formula"));
  std::mt19937 random(2);
  const std::string large = to_dimacs(random_formula(random, 100'000, 20'000));
  EXPECT_EQ(reread(pack(large)), large);
}

TEST_P(Compressed, EveryCutIsAnError) {
  const std::string whole = packed(std::string(kClean) + "%\n0\n", GetParam());
  for (std::size_t size = 6; size < whole.size(); ++size) {
    EXPECT_THAT(read_error(whole.substr(0, size), {true}), HasSubstr("cut short or damaged"))
        << size << " of " << whole.size();
  }
}

/// Not zstd, which libarchive writes with no checksum.
TEST(Dimacs, NoFlippedBitGivesAnotherFormula) {
  for (const char* filter : {"gzip", "xz", "bzip2", "lzip", "lz4"}) {
    const std::string whole = packed(kClean, filter);
    for (std::size_t index = 0; index < whole.size(); ++index) {
      std::string damaged = whole;
      damaged[index] ^= 1;
      std::string result = kClean;
      error_of([&] { result = reread(damaged); });
      EXPECT_EQ(result, kClean) << filter << ", byte " << index;
    }
  }
}

TEST(Dimacs, ReadsTheRarerCompressions) {
  for (const char* filter : {"lzma", "lz4", "compress"}) {
    EXPECT_EQ(reread(packed(kClean, filter)), kClean) << filter;
  }
  const std::string lzma = packed(kClean, "lzma");
  EXPECT_THAT(read_error(lzma.substr(0, lzma.size() - 8)), HasSubstr("cut short or damaged"));
  const std::string skippable("\x5e\x2a\x4d\x18\2\0\0\0hi", 10);
  EXPECT_EQ(reread(skippable + packed("p cnf 3 2\n1 -", "zstd") + skippable +
                   packed("2 0\n2 3 -1 0\n", "zstd") + skippable),
            kClean);
}

TEST(Dimacs, CommentsSurviveWritingAndStayComments) {
  ReadInfo info;
  EXPECT_EQ(reread(to_dimacs(parse_dimacs(kClean), {"one", "two\n-1 0"}), &info), kClean);
  EXPECT_THAT(info.comments, ElementsAre("one", HasSubstr("-1 0")));
}

TEST(Dimacs, UnreadableFilesAreNamed) {
  const Scratch scratch;
  EXPECT_THAT(error_of([&] { read_dimacs(scratch / "absent.cnf"); }),
              AllOf(HasSubstr("absent.cnf"), HasSubstr("No such file")));
  EXPECT_THAT(error_of([&] { read_dimacs(scratch.path()); }), HasSubstr("Is a directory"));
}

TEST(Dimacs, ReadsSatlibsOddFiles) {
  if (satlib("pret").empty()) GTEST_SKIP() << "SATFAB_BENCHMARKS is not set";
  for (const auto& path : satlib("pret")) {
    const Formula formula = read_dimacs(path);
    for (std::size_t i = 0; i < formula.size(); ++i)
      ASSERT_EQ(formula.clause(i).size(), 3U) << path;
  }
  EXPECT_EQ(read_dimacs(satlib("uf20")[0]).size(), 91U);
  const auto dubois = benchmark_path("cnf/satlib/dubois/dubois100.cnf");
  EXPECT_THAT(error_of([&] { read_dimacs(dubois); }), HasSubstr("closing 0, first on line 14"));
  EXPECT_EQ(read_dimacs(dubois, {true}).variables(), 300);
}

}  // namespace
}  // namespace satfab::testing::dimacs_test
