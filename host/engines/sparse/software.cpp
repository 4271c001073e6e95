#include "satfab/engines/sparse/software.hpp"

#include <fmt/core.h>

#include <utility>

#include "satfab/common/progress.hpp"
#include "satfab/engines/sparse/analysis.hpp"
#include "satfab/engines/sparse/batch_session.hpp"
#include "satfab/engines/sparse/cleaner.hpp"
#include "satfab/engines/sparse/pace.hpp"
#include "satfab/engines/sparse/phases.hpp"
#include "satfab/engines/sparse/sizing.hpp"

namespace satfab::sparse {
namespace {

/// The gaps between rephasings grow by so many conflicts.
constexpr std::uint64_t kRephaseUnit = 1000;

class SoftwareSession : public BatchSession {
 public:
  SoftwareSession(ProofSink* sink, std::optional<CoreConfig> config)
      : BatchSession(sink), config_(std::move(config)) {}

 private:
  struct Counts {
    std::uint64_t conflicts = 0, decisions = 0, restarts = 0, cleanups = 0;
  };

  Outcome idle_outcome() const override {
    Outcome outcome;
    outcome.counters = named({}, 0);
    return outcome;
  }

  static Counters named(const Counts& counts, std::uint64_t propagations) {
    return {{"propagations", propagations},
            {"conflicts", counts.conflicts},
            {"decisions", counts.decisions},
            {"restarts", counts.restarts},
            {"cleanups", counts.cleanups}};
  }
  Counters counters() const { return named(counts_, state_.assignments() - earlier_assignments_); }

  void search(Span<Code> assumptions, const RunOptions& options, Result& result) override {
    counts_ = {};
    earlier_assignments_ = state_.assignments();
    take_batch();
    next_sample_ = 0;
    assumed_.assign(1, 0);
    std::optional<Progress> progress;
    for (std::uint64_t turn = 0; refutation_ == 0; ++turn) {
      if (turn % 64 == 0 && must_stop(options, progress, result.outcome)) break;
      const Propagator::Ref conflict = state_.propagate();
      if (state_.level() == 0) log_units();
      if (conflict != Propagator::kNoClause) {
        learn(conflict);
      } else if (state_.trail().size() < phases_.size() && cleaner_.due(room_)) {
        if (!clean(result.outcome)) break;
      } else {
        restart_if_due(assumptions.size());
        if (!decide(assumptions, options, result)) break;
      }
    }
    backjump(0);
    result.outcome.counters = counters();
  }

  void take_batch() {
    const auto known = static_cast<int>(phases_.size());
    if (config_) check_variables(variables_, *config_);
    log_.declare(variables_);
    state_.declare(variables_);
    analysis_.declare(variables_);
    for (const Prior& prior : priors(batch_, known, variables_)) {
      order_.append(prior.activity);
      phases_.append(prior.value);
    }
    if (known != 0 && known < variables_) put_first(known);
    for (const Code unit : take_units()) state_.assign(unit, Propagator::kNoClause);
    state_.add_given(batch_);
    log_units();
    given_literals_ += batch_.literals();
    for (std::size_t index = 0; config_ && index < batch_.size(); ++index) {
      const std::size_t size = batch_.clause(index).size();
      if (size > kNodeLiterals) long_literals_ += size;
    }
    batch_.clear();
    room_ = std::max<std::size_t>(given_literals_, 1 << 21);
    if (!config_) return;
    const auto slots = static_cast<std::size_t>(bank_literals(*config_));
    room_ = slots - std::min(slots, long_literals_);
  }

  /// A call is most likely about the variables that came with it. Deciding on all the older ones
  /// first would make even an easy call cost as much as the formula is large.
  void put_first(int first) {
    constexpr double kBumps = 32;  // more than conflicts can heap on a variable, given the decay
    order_.decay(pace_.decay());
    for (int variable = first; variable < variables_; ++variable) order_.bump(variable, kBumps);
  }

  bool must_stop(const RunOptions& options, std::optional<Progress>& progress, Outcome& outcome) {
    if (options.on_sample && counts_.conflicts >= next_sample_) {
      options.on_sample(counters());
      next_sample_ = counts_.conflicts + counts_.conflicts / 64 + 1;
    }
    // Making the line costs a system call, which an easy solve should not pay for.
    if (!progress && counts_.decisions >= 64) progress.emplace();
    if (progress && progress->due()) {
      progress->show(fmt::format("sparse: {} conflicts", counts_.conflicts));
    }
    const char* reason = reason_to_stop(options);
    if (reason != nullptr) outcome.stopped = reason;
    return reason != nullptr;
  }

  /// Gives each new literal of the root level its unit clause.
  void log_units() {
    for (; logged_ < state_.trail().size(); ++logged_) {
      const Code literal = state_.trail()[logged_];
      if (log_.unit(literal) != 0) continue;
      analysis_.hint_with_units(state_.origin(literal).reason);
      log_.derive({&literal, 1});
    }
  }

  void learn(Propagator::Ref conflict) {
    ++counts_.conflicts;
    if (state_.level() == 0) {
      analysis_.hint_with_units(conflict);
      refutation_ = log_.derive({});
      return;
    }
    if (pace_.stable()) {
      phases_.reach({state_.trail().begin(), state_.level_start(state_.level())}, logged_);
    }
    const std::vector<Code>& clause = analysis_.learn(conflict);
    order_.decay(pace_.decay());
    pace_.note_conflict(analysis_.glue());
    const ClauseId id = log_.derive(clause);
    if (clause.size() == 1) {
      backjump(0);
      return state_.assign(clause[0], Propagator::kNoClause);
    }
    backjump(state_.origin(clause[1]).level);
    const Propagator::Ref ref = state_.add_learned(clause, id);
    state_.clause(ref).set_glue(analysis_.glue());
    state_.clause(ref).set_stamp(analysis_.now());
    state_.assign(clause[0], ref);
  }

  void backjump(std::uint32_t level) {
    state_.backjump(level, [this](Code literal) {
      phases_.save(literal);
      order_.insert(literal / 2);
    });
    if (assumed_.size() > level + 1) assumed_.resize(level + 1);
  }

  std::uint32_t next_variable() {
    const auto open = [this](std::uint32_t variable) { return state_.value(2 * variable) == 0; };
    while (!open(order_.top())) order_.pop();
    return order_.top();
  }

  void restart_if_due(std::size_t assumptions) {
    if (state_.trail().size() == phases_.size()) return;
    if (pace_.switch_due(state_.ticks())) {
      pace_.switch_mode(state_.ticks());
      phases_.forget_target();
      restart(0);
    } else if (pace_.stable() && pace_.conflicts() >= next_rephase_) {
      restart(0);
      phases_.rephase();
      next_rephase_ = pace_.conflicts() + kRephaseUnit * ++rephases_;
    } else if (pace_.restart_due()) {
      pace_.note_restart();
      restart(reusable_levels(assumptions));
    }
  }

  void restart(std::uint32_t level) {
    ++counts_.restarts;
    backjump(level);
  }

  /// The levels that a restart would only make again: the assumptions', and those whose decisions
  /// are more active than the next one.
  std::uint32_t reusable_levels(std::size_t assumptions) {
    std::uint32_t level = 0;
    while (level < state_.level() && assumed_[level] < assumptions) ++level;
    const std::uint32_t next = next_variable();
    for (; level < state_.level(); ++level) {
      const std::uint32_t decided = state_.trail()[state_.level_start(level + 1)] / 2;
      if (order_.before(next, decided)) break;
    }
    return level;
  }

  /// False if the memory stays full.
  bool clean(Outcome& outcome) {
    ++counts_.cleanups;
    backjump(0);
    for (const Code unit : cleaner_.run(room_)) {
      if (state_.value(unit) == 0) {
        state_.assign(unit, Propagator::kNoClause);
        continue;
      }
      log_.hint(log_.unit(unit));
      log_.need_unit(unit ^ 1);
      refutation_ = log_.derive({});
      return true;
    }
    if (!cleaner_.gives_up()) return true;
    report_full(config_ ? config_->name : "the software engine", outcome);
    return false;
  }

  void fail(Code assumption, Result& result) {
    const Code negation = assumption ^ 1;
    if (log_.unit(negation) != 0) return conclude({&negation, 1}, log_.unit(negation), result);
    const std::vector<Code>& clause = analysis_.explain(assumption);
    conclude(clause, log_.derive(clause), result);
  }

  /// False if the solve has ended.
  bool decide(Span<Code> assumptions, const RunOptions& options, Result& result) {
    std::size_t next = assumed_.back();
    while (next < assumptions.size() && state_.value(assumptions[next]) > 0) ++next;
    Code literal = 0;
    if (next < assumptions.size()) {
      literal = assumptions[next++];
      if (state_.value(literal) < 0) {
        fail(literal, result);
        return false;
      }
    } else if (state_.trail().size() == phases_.size()) {
      result.outcome.claim = Status::kSatisfiable;
      model_.resize(phases_.size());
      for (std::size_t at = std::exchange(modelled_, logged_); at < model_.size(); ++at) {
        model_[state_.trail()[at] / 2] = state_.trail()[at] % 2 == 1;
      }
      result.outcome.model = model_;
      return false;
    } else if (options.max_decisions != 0 && counts_.decisions >= options.max_decisions) {
      result.outcome.stopped = "decision limit";
      return false;
    } else {
      literal = phases_.literal(next_variable(), pace_.stable());
    }
    ++counts_.decisions;
    assumed_.push_back(next);
    state_.decide(literal);
    return true;
  }

  const std::optional<CoreConfig> config_;
  Propagator state_;
  VariableOrder order_;
  Analysis analysis_{state_, order_, log_};
  Cleaner cleaner_{state_, analysis_, log_};
  Phases phases_;
  Pace pace_;
  std::vector<std::size_t> assumed_;  // for each level, the assumptions that hold in it
  std::size_t logged_ = 0;            // literals of the root
  Model model_;                       // the latest, in which the root's literals stay
  std::size_t modelled_ = 0;          // how many of those it has

  Counts counts_;
  std::uint64_t earlier_assignments_ = 0;
  std::uint64_t next_sample_ = 0;
  std::uint64_t rephases_ = 1, next_rephase_ = kRephaseUnit;
  std::size_t given_literals_ = 0, long_literals_ = 0;
  std::size_t room_ = 0;  // for learned literals
};

}  // namespace

std::unique_ptr<Session> open_software(ProofSink* sink, std::optional<CoreConfig> config) {
  return std::make_unique<SoftwareSession>(sink, std::move(config));
}

}  // namespace satfab::sparse
