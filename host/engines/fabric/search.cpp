#include "satfab/engines/fabric/search.hpp"

#include <fmt/core.h>

#include "satfab/common/misfit.hpp"
#include "satfab/engines/fabric/backtracker.hpp"

namespace satfab::fabric {
namespace {

void fill_table(const Closure& closure, const Problem& problem, NodeTable& table) {
  const auto literal = [](int variable, int value) {
    return encode(value != 0 ? variable + 1 : -variable - 1);
  };
  for (int b = 0; b < problem.variables; ++b) {
    if (closure.is_true(literal(b, 0))) table.at(b) = 0b01;
    if (closure.is_true(literal(b, 1))) table.at(b) = 0b10;
    for (int a = 0; a < b; ++a) {
      if (table.at(a) != 0b11 || table.at(b) != 0b11) continue;
      for (int bit = 0; bit < 4; ++bit) {
        if (closure.implies(literal(a, bit % 2), negate(literal(b, bit / 2)))) {
          table.at(a, b) &= ~(1U << bit);
        }
      }
    }
  }
  table.impose(problem);
  table.scatter();
}

/// One search from the root. It keeps what it infers, for as long as that is not too much.
class Search {
 public:
  Search(const Problem& problem, const RunOptions& options, Trace& trace)
      : options_(options),
        trace_(trace),
        inferences_(std::make_shared<Inferences>(problem)),
        closure_(make_closure(inferences_->index, {options.deadline, &journal_})) {}

  /// Unknown means that the decisions ran out.
  Status run() {
    for (Backtracker search(*closure_);;) {
      if (search.consistent()) {
        const Code next = options_.search ? closure_->choose() : kNoCode;
        if (next == kNoCode) return Status::kSatisfiable;
        if (decisions == options_.max_decisions && decisions != 0) return Status::kUnknown;
        ++decisions;
        trace_.push(decode(next));
        search.decide(next);
      } else {
        ++conflicts;
        trace_.push(Trace::kConflict);
        if (!search.has_open_decision()) return Status::kUnsatisfiable;
        if (journal_.is_batch()) file_journal();
        search.flip();
      }
    }
  }

  const Closure& closure() const { return *closure_; }

  /// Null if there were too many.
  std::shared_ptr<const Inferences> take_inferences() {
    if (filed_bytes_ > kKeptBytes) return nullptr;
    inferences_->journals.push_back(std::move(journal_));
    return inferences_;
  }

  std::uint64_t decisions = 0;
  std::uint64_t conflicts = 0;

 private:
  static constexpr std::size_t kKeptBytes = std::size_t{128} << 20;

  void file_journal() {
    filed_bytes_ += journal_.bytes();
    if (filed_bytes_ > kKeptBytes) {
      inferences_->journals.clear();
    } else {
      inferences_->journals.push_back(journal_);
    }
    journal_.clear();
  }

  const RunOptions& options_;
  Trace& trace_;
  Journal journal_;
  std::size_t filed_bytes_ = 0;
  std::shared_ptr<Inferences> inferences_;
  std::unique_ptr<Closure> closure_;
};

}  // namespace

Outcome search(const Problem& problem, const RunOptions& options) {
  if (options.config && problem.variables > options.config->variables()) {
    throw Misfit(fmt::format(
        "the formula needs {} variables, and {} holds {}; choose a larger configuration, or none",
        problem.variables, options.config->name, options.config->variables()));
  }
  Outcome outcome;
  if (options.want_table) outcome.table.emplace(problem.variables);  // It may refuse the size.
  Search state(problem, options, outcome.trace.emplace());
  const Closure& closure = state.closure();
  try {
    outcome.claim = state.run();
    if (outcome.claim == Status::kUnknown) outcome.stopped = "decision limit";
  } catch (const DeadlineExpired& expired) {
    outcome.stopped = expired.what();
  }
  if (outcome.claim == Status::kSatisfiable && options.search) {
    Model& model = outcome.model.emplace(problem.variables);
    for (int v = 0; v < problem.variables; ++v) model[v] = closure.is_true(encode(v + 1));
  }
  if (outcome.claim == Status::kUnsatisfiable) outcome.trace->inferences = state.take_inferences();
  if (outcome.table) fill_table(closure, problem, *outcome.table);
  outcome.counters = {
      {"conflicts", state.conflicts}, {"decisions", state.decisions}, {"rounds", closure.steps()}};
  return outcome;
}

}  // namespace satfab::fabric
