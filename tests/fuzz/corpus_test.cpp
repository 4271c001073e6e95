#include "satfab/tests/fuzz/targets.hpp"
#include "satfab/tests/support/support.hpp"

namespace satfab::testing::corpus_test {
namespace {

/// Runs each kept input, and seeded changes of it, so that the targets work without libFuzzer too.
void replay(const std::string& name, void (*target)(std::string_view)) {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(SATFAB_CORPUS "/" + name)) {
    ++files;
    const std::string input = read_file(entry);
    EXPECT_NO_THROW(target(input)) << entry.path();
    std::mt19937 random(11);
    for (int round = 0; round < 200; ++round) {
      std::string changed = input;
      const char byte = input[random() % input.size()];
      changed[random() % input.size()] = byte;
      changed.erase(random() % input.size(), random() % 3);
      EXPECT_NO_THROW(target(changed)) << entry.path() << ", round " << round;
    }
  }
  EXPECT_GT(files, 0);
}

TEST(Corpus, Dimacs) {
  replay("dimacs", fuzz::dimacs);
}

TEST(Corpus, Certificate) {
  replay("certificate", fuzz::certificate);
}

TEST(Corpus, Frames) {
  replay("frames", fuzz::frames);
}

TEST(Corpus, Datagrams) {
  replay("datagrams", fuzz::datagrams);
}

}  // namespace
}  // namespace satfab::testing::corpus_test
