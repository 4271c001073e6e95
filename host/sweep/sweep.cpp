#include "satfab/sweep/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "satfab/common/digest.hpp"
#include "satfab/common/progress.hpp"
#include "satfab/common/text.hpp"
#include "satfab/report/compare/formats.hpp"
#include "satfab/sweep/one_run.hpp"
#include "satfab/sweep/timing.hpp"
#include "satfab/sweep/workers.hpp"

namespace satfab::sweep {
namespace sweeping {
namespace {

/// Job j is side j % sides on row j / sides. A file has a row, and one for each shuffled copy.
class Sweep {
 public:
  Sweep(const ComparePlan& plan, const Paths& files, Journal* journal)
      : plan_(plan),
        files_(files),
        journal_(journal),
        total_(files.size() * (1 + plan.shuffles) * plan.entries.size()) {
    compare::Comparison& comparison = result_.comparison;
    comparison.settings = plan.settings;
    comparison.processors = {processor_name()};
    for (const auto& entry : plan.entries) comparison.sides.push_back(entry.side);
    for (const auto& file : files) {
      for (std::size_t copy = 0; copy <= plan.shuffles; ++copy) {
        compare::Row& row = comparison.rows.emplace_back();
        row.file = printable(file.string());
        if (copy != 0) row.shuffle = plan.first_seed + copy - 1;
      }
    }

    conditions_.add_program().add(comparison.processors.front());
    for (const auto& [key, value] : plan.settings) conditions_.add(key).add(value);
    for (const auto& entry : plan.entries) {
      if (!entry.command.empty()) conditions_.add_file(entry.command.front());
    }
  }

  SweepResult run(std::size_t jobs) {
    Workers workers;
    Progress progress;
    for (std::size_t next = 0; done_ < total_ && !interrupted();) {
      while (next < total_ && workers.running() < jobs && !interrupted()) start(next++, workers);
      if (workers.running() == 0) continue;
      for (const Workers::Result& result : workers.collect()) {
        if (!interrupted() || result.failure.empty()) finish(result);
      }
      progress.show(fmt::format("{} of {} runs, at {}", done_, total_, row_of(next - 1).name()));
    }
    result_.complete = done_ == total_;
    auto& rows = result_.comparison.rows;
    const auto untouched = [](const auto& row) { return row.runs.empty() && row.error.empty(); };
    rows.erase(std::remove_if(rows.begin(), rows.end(), untouched), rows.end());
    const auto same_failure = [](const compare::Row& first, const compare::Row& copy) {
      return first.file == copy.file && !copy.error.empty() && first.error == copy.error;
    };
    rows.erase(std::unique(rows.begin(), rows.end(), same_failure), rows.end());
    return std::move(result_);
  }

 private:
  std::size_t row_number(std::size_t job) const { return job / plan_.entries.size(); }
  std::size_t file_of(std::size_t job) const { return row_number(job) / (1 + plan_.shuffles); }
  compare::Row& row_of(std::size_t job) { return result_.comparison.rows[row_number(job)]; }
  const ComparePlan::Entry& entry_of(std::size_t job) const {
    return plan_.entries[job % plan_.entries.size()];
  }

  std::string key_of(std::size_t job) const {
    const std::string name = result_.comparison.rows[row_number(job)].name();
    const compare::Side& side = entry_of(job).side;
    Digest key(file_digests_[file_of(job)]);
    // A core is not among the settings, so that a sweep can gain cores and keep its journal.
    if (side.core) key.add(compare::describe_parameters(*side.core));
    return key.add(name).add(side.name).text();
  }

  void start(std::size_t job, Workers& workers) {
    const auto& file = files_[file_of(job)];
    if (file_digests_.size() == file_of(job)) {
      file_digests_.push_back(Digest(conditions_).add(file.native()).add_file(file));
    }
    if (auto kept = journal_ != nullptr ? journal_->find(key_of(job)) : std::nullopt) {
      ++result_.resumed;
      return absorb(job, std::move(*kept));
    }
    workers.start(job, [&] {
      Progress::silence();
      return compare::to_json_line(run_one(plan_, entry_of(job), file, row_of(job).shuffle));
    });
  }

  void finish(const Workers::Result& result) {
    auto part = compare::row_from_json_line(result.output);
    if (!part) {
      compare::Run& run = part.emplace().runs.emplace_back();
      run.side = entry_of(result.job).side.name;
      run.error = result.failure.empty() ? "its result could not be read" : result.failure;
    }
    // A failure may have been the machine's, so a resumed sweep tries it again.
    if (journal_ != nullptr && part->error.empty() && part->runs.at(0).error.empty()) {
      journal_->add(key_of(result.job), *part);
    }
    absorb(result.job, std::move(*part));
  }

  void absorb(std::size_t job, compare::Row part) {
    ++done_;
    compare::Row& row = row_of(job);
    if (!part.error.empty()) row.error = part.error;
    // A worker that crashed says nothing of the formula.
    if (part.variables != 0 || part.clauses != 0) {
      row.variables = part.variables;
      row.clauses = part.clauses;
      row.warnings = std::move(part.warnings);
      row.comments = std::move(part.comments);
    }
    for (compare::Run& run : part.runs) row.runs.push_back(std::move(run));
    std::sort(row.runs.begin(), row.runs.end(), [&](const auto& left, const auto& right) {
      return place_of(left.side) < place_of(right.side);
    });
  }

  std::size_t place_of(const std::string& side) const {
    std::size_t place = 0;
    while (place < plan_.entries.size() && plan_.entries[place].side.name != side) ++place;
    return place;
  }

  const ComparePlan& plan_;
  const Paths& files_;
  Journal* journal_;
  std::size_t total_;
  std::size_t done_ = 0;
  Digest conditions_;
  std::vector<Digest> file_digests_;
  SweepResult result_;
};

}  // namespace
}  // namespace sweeping

SweepResult run_all(const ComparePlan& plan, const Paths& files, int jobs, Journal* journal) {
  return sweeping::Sweep(plan, files, journal).run(jobs);
}

}  // namespace satfab::sweep
