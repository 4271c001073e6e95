#include "satfab/cli/solve/run.hpp"

#include <fmt/core.h>

#include <optional>

#include "satfab/cli/formula_input.hpp"
#include "satfab/cli/solve/flags.hpp"
#include "satfab/cli/solve/queries.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/output_file.hpp"
#include "satfab/proof/certificate_file.hpp"
#include "satfab/report/counter_sampler.hpp"
#include "satfab/report/solve_page.hpp"
#include "satfab/report/solve_report.hpp"

namespace satfab::cli::solving {
namespace {

/// The files of one run. They are opened first, so that a bad path costs no work.
class Outputs {
 public:
  explicit Outputs(const OptionValues& values) {
    std::vector<std::filesystem::path> paths;
    for (const char* flag : {"--proof", "--json", "--html", "--loop-csv", "--wave"}) {
      if (values.text(flag) == "-") {
        throw Error(fmt::format("{} needs a file; /dev/stdout puts it before the answer", flag));
      }
      paths.emplace_back(values.text(flag));
    }
    std::error_code ignored;
    const std::string config = values.text("--config");
    check_outputs(paths, {values.text("FILE"),
                          std::filesystem::is_regular_file(config, ignored) ? config : ""});
    if (values.has("--proof"))
      proof_.emplace(values.text("--proof"), values.text("--proof-format"));
    if (values.has("--json")) json_.emplace(values.text("--json"));
    if (values.has("--html")) html_.emplace(values.text("--html"));
    if (values.has("--loop-csv")) loops_.emplace(values.text("--loop-csv"));
    // The backend writes this one itself, but perhaps only after a long build.
    if (values.has("--wave") && !std::filesystem::is_fifo(values.text("--wave"), ignored)) {
      const OutputFile trial(values.text("--wave"));
    }
  }

  void attach(const Formula& formula, SolveOptions& options) {
    if (proof_) options.proof = &proof_->sink(formula);
    if (html_ && page_wants_table(options.engine, formula)) options.run.want_table = true;
    if (html_) options.run.on_sample = [this](const Counters& now) { counters_.add(now); };
    if (loops_) loops_->write("loop,size,front,current\n");
    if (!html_ && !loops_) return;
    options.run.on_loop = [this](const LoopRecord& record) {
      if (html_) sampler_.add(record);
      if (!loops_) return;
      loops_->write(
          fmt::format("{},{},{},{}\n", record.loop, record.size, record.front, record.current));
    };
  }

  OutputFile* json() { return json_ ? &*json_ : nullptr; }

  void commit(const std::string& name, const Formula& formula, const ReadInfo& info,
              const Solution& solution) {
    if (proof_ && solution.status == Status::kSatisfiable) proof_->commit_model(solution.model);
    if (proof_ && solution.status == Status::kUnsatisfiable) proof_->commit_proof();
    if (loops_) loops_->commit();
    if (json_) {
      json_->write(solve_json(name, formula, solution, info.warnings));
      json_->commit();
    }
    if (html_) {
      html_->write(solve_page(name, formula, solution, sampler_.records(), info.comments,
                              counters_.samples()));
      html_->commit();
    }
  }

 private:
  std::optional<CertificateFile> proof_;
  std::optional<OutputFile> json_;
  std::optional<OutputFile> html_;
  std::optional<OutputFile> loops_;
  LoopSampler sampler_;
  CounterSampler counters_;
};

void note_missing_outputs(const OptionValues& values, Solution& solution) {
  if (values.has("--proof") && solution.status == Status::kUnknown) {
    solution.notes.emplace_back("with no answer, no certificate was written");
  }
  if (values.has("--wave") && solution.seconds.count("engine") == 0) {
    solution.notes.emplace_back("no core ran, so no waveform was written");
  }
  if (values.has("--nodes") && !solution.outcome.table) {
    solution.notes.emplace_back("this run left no node table to print");
  }
}

}  // namespace

void print_answer(const Solution& solution, const Manner& manner) {
  if (manner.model) return write_answer(solution, print_out);
  print_out(fmt::format("s {}\n", to_string(solution.status)));
}

int run(const OptionValues& values, const Manner& manner) {
  Outputs outputs(values);
  SolveOptions options = options_from(values);

  const Stopwatch reading;
  ReadInfo info;
  Formula formula;
  try {
    formula = read_formula(values, info, true);
  } catch (const Error&) {
    if (!interrupted()) throw;
    if (manner.comments) print_out("c interrupted while reading the formula\n");
    print_answer({}, manner);
    return exit_code(Status::kUnknown);
  }
  const double parse_seconds = reading.seconds();
  const std::string name = values.text("FILE") == "-" ? "standard input" : values.text("FILE");
  if (!info.queries.empty()) {
    return answer_queries(values, options, name, formula, info, outputs.json(), manner);
  }
  if (values.has("--first-model") && !info.incremental) {
    throw Error("--first-model is for the queries of a 'p inccnf' file");
  }

  outputs.attach(formula, options);
  Solution solution = solve(formula, options);
  solution.seconds["parse"] = parse_seconds;
  note_missing_outputs(values, solution);

  outputs.commit(name, formula, info, solution);
  if (manner.log != nullptr) manner.log->add(formula, 0, solution);
  if (manner.comments) print_out(solve_comments(name, formula, solution));
  if (values.has("--nodes") && solution.outcome.table) {
    write_node_table(*solution.outcome.table, solution.problem, print_out);
  }
  print_answer(solution, manner);
  return exit_code(solution.status);
}

}  // namespace satfab::cli::solving
