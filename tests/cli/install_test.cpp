#include "satfab/tests/support/support.hpp"

namespace satfab::testing::install_test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

class Install : public ::testing::Test {
 protected:
  std::string run(std::vector<std::string> arguments, int exit_code = 0) const {
    Process process;
    process.arguments = std::move(arguments);
    process.folder = scratch.path();
    process.environment = {"SATFAB_DATA=", "SATFAB_CACHE=" + scratch / "cache"};
    const ProcessResult result = run_process(process);
    EXPECT_EQ(result.exit_code, exit_code) << result.output << result.errors;
    return result.output;
  }

  // Outside the build folder, whose data a program in it would find.
  struct Outside : TemporaryFolder {
    std::string operator/(const std::string& name) const { return (path() / name).string(); }
  } scratch;
  const std::filesystem::path source = SATFAB_SOURCE;
};

TEST_F(Install, TheCommandAndTheLibraryWorkFromAMovedInstallation) {
  run({SATFAB_CMAKE, "--install", prefix_folder(), "--prefix", scratch / "first"});
  const std::string prefix = scratch / "moved here";
  std::filesystem::rename(scratch / "first", prefix);

  const std::string satfab = prefix + "/bin/satfab";
  const std::string examples = prefix + "/share/satfab/examples";
  const std::string formula = examples + "/tseitin-k4.cnf";
  EXPECT_THAT(run({"ldd", satfab}), HasSubstr("libsatfab.so.0.2 => " + prefix));
  run({satfab, "solve", formula, "--config", "fabric20", "--backend", "rtl"}, 20);
  EXPECT_FALSE(std::filesystem::exists(scratch / "cache")) << "fabric20 must come built";
  EXPECT_THAT(read_file(prefix + "/share/man/man1/satfab.1"),
              AllOf(HasSubstr(".TH"), HasSubstr("referee")));

  const auto build = [&](const std::string& project, const std::string& folder) {
    run({SATFAB_CMAKE, "-S", examples + "/" + project, "-B", folder, "-G", SATFAB_GENERATOR,
         "-DCMAKE_PREFIX_PATH=" + prefix, std::string("-DCMAKE_CXX_COMPILER=") + SATFAB_COMPILER,
         std::string("-DCMAKE_CXX_FLAGS=") + SATFAB_FLAGS});
    run({SATFAB_CMAKE, "--build", folder});
  };
  build("bmc", "checker");
  run({scratch / "checker/bmc", examples + "/bmc/counter.aag", "20"}, 10);
  build("library", "user");
  EXPECT_THAT(run({scratch / "user/count_cycles", formula}),
              AllOf(HasSubstr("software: UNSATISFIABLE"), HasSubstr("systemc: UNSATISFIABLE")));

  // A program in C, whose one conflict must reach its callback once.
  for (const std::string package : {"satfab-ipasir", "satfab-ipasir-static"}) {
    run({"bash", "-c",
         R"sh(export PKG_CONFIG_PATH=$0/lib/pkgconfig
            eval "gcc $3 \"\$1\" -o program $(pkg-config --cflags --libs $2)")sh",
         prefix, source / "tests/faults/inputs/learn-callback-fires-twice.c", package,
         SATFAB_FLAGS});
    EXPECT_THAT(run({"env", "SATFAB_BACKEND=systemc", "./program"}),
                ::testing::AnyOf("-4 -5 0\nresult 20\n", "-5 -4 0\nresult 20\n"));
    const std::string needed = run({"ldd", "program"});
    EXPECT_EQ(needed.find("libsatfab_ipasir.so.0 =>") != std::string::npos,
              package == "satfab-ipasir");
  }
}

TEST_F(Install, TheManualsLinkLineWorksAfterQuickstart) {
  if (!std::string(SATFAB_FLAGS).empty()) GTEST_SKIP() << "the line links no sanitizer";
  // Of the build folder, the line sees only the libraries that quickstart asks for.
  run({"bash", "-ec", R"sh(
      ln -s "$0/examples" . && mkdir -p build/lib && ln -s "$1/include" build
      for target in $(sed -n 's/^compile --target //p' "$0/scripts/quickstart"); do
        for file in "$1/lib/lib$target".so*; do [[ ! -e $file ]] || ln -s "$file" build/lib; done
      done
      ln -s "$1"/lib/libsatfab{,_sim}.so.* build/lib
      eval "$(sed -n '/^g++ examples/,/lsatfab_ipasir/p' "$0/docs/ipasir.md")")sh",
       source, prefix_folder()});
  run({"./bmc", "examples/bmc/counter.aag", "20"}, 10);
}

TEST_F(Install, TheDebianPackageSolvesAFormula) {
  if (std::getenv("SATFAB_SLOW") == nullptr) GTEST_SKIP() << "needs SATFAB_SLOW=1";
  run({"cpack", "--config", prefix_folder() / "CPackConfig.cmake", "-B", scratch.path()});
  run({"bash", "-c", "dpkg-deb --extract satfab_*.deb root"});
  EXPECT_THAT(run({"env", "SATFAB_BACKEND=rtl", "SATFAB_CONFIG=fabric20", "root/usr/bin/satfab",
                   "root/usr/share/satfab/examples/tseitin-k4.cnf"},
                  20),
              HasSubstr("backend rtl"));
}

TEST_F(Install, TheWheelSolvesAFormulaInAFreshEnvironment) {
  if (std::getenv("SATFAB_SLOW") == nullptr) GTEST_SKIP() << "needs SATFAB_SLOW=1";
  run({"/usr/bin/python3", "-m", "venv", "env"});
  run({"env/bin/pip", "wheel", "--quiet", source});
  run({"bash", "-c", "env/bin/pip install --no-index satfab-*.whl"});
  const char* const program = R"(
import satfab, sys
assert satfab.data_folder().is_relative_to(sys.prefix)
result = satfab.solve(satfab.data_folder() / "examples/tseitin-k4.cnf", backend="rtl", config="fabric20")
print(result.satisfiable, satfab.Solver([[1, 2]], backend="systemc", config="sparse2k").solve()))";
  EXPECT_EQ(run({"env/bin/python", "-I", "-c", program}), "False True\n");
}

TEST_F(Install, AMissingLibraryIsNamedAsADebianPackage) {
  Process process;
  process.arguments = {SATFAB_CMAKE,
                       "-S",
                       source,
                       "-B",
                       scratch / "build",
                       "-G",
                       SATFAB_GENERATOR,
                       "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON",
                       "-DCMAKE_DISABLE_FIND_PACKAGE_yaml-cpp=ON"};
  EXPECT_THAT(run_process(process).errors,
              HasSubstr("apt-get install libfmt-dev libyaml-cpp-dev\n"));
}

}  // namespace
}  // namespace satfab::testing::install_test
