#include "satfab/driver/sparse/core_session.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "satfab/driver/control.hpp"
#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/sparse/muted_search.hpp"
#include "satfab/driver/sparse/ring_follower.hpp"
#include "satfab/driver/sparse/stream_reader.hpp"
#include "satfab/engines/sparse/batch_session.hpp"
#include "satfab/engines/sparse/sizing.hpp"

namespace satfab::sparse {
namespace {

namespace core = regs::core;
namespace map = regs::sparse;

constexpr std::array<const char*, map::kCounts> kCounterNames{
    "propagations",     "conflicts",     "decisions",      "restarts",        "cleanups",
    "cycles_propagate", "cycles_decide", "cycles_analyse", "cycles_minimise", "cycles_backjump",
    "cycles_clean",     "cycles_report", "cycles_stall"};

class CoreSession : public BatchSession {
 public:
  CoreSession(Bus& bus, ProofSink* sink)
      : BatchSession(sink), bus_(bus), config_(read_config(bus)), nodes_(config_), rows_(config_) {}

  void promise_one_formula() override {
    ring_.allow_loss();
    const auto* const link = dynamic_cast<const BoardLink*>(&bus_);
    mutes_ =
        !started_ && link != nullptr && link->is_narrow() && map::kFeaturesMute.test(features());
  }

 private:
  Outcome idle_outcome() const override {
    Outcome outcome;
    for (const char* name : kCounterNames) outcome.counters[name] = 0;
    outcome.counters["stall_cycles"] = outcome.counters["proof_words"] = 0;
    outcome.cycles = Cycles{};
    return outcome;
  }

  void search(Span<Code> assumptions, const RunOptions& options, Result& result) override {
    if (mutes_ && (!assumptions.empty() || (started_ && batch_.size() != 0))) {
      throw Error("a session that was promised one formula got more clauses, or assumptions");
    }
    const LoadWords load = prepare(assumptions);
    if (refutation_ != 0) return;
    if (mutes_) return search_muted(load, options, result);
    run(load, options, result.outcome);
    take_evidence(result);
  }

  /// Behind a narrow link, a proof is fetched only if it is needed, by a second search.
  void search_muted(LoadWords load, RunOptions options, Result& result) {
    Outcome& outcome = result.outcome;
    if (!muted_) muted_.emplace(load, variables_);
    load.push(map::kLoadMute, 0);
    run(load, options, outcome);
    const Cycles first = outcome.cycles.value_or(Cycles{});
    outcome.counters["proof_words"] = 0;
    outcome.counters["muted_cycles"] = first.solve;
    if (outcome.claim == Status::kSatisfiable) {
      Model& model = outcome.model.emplace(muted_->values);
      for (Code v = 0; v < model.size(); ++v) model[v] = model[v] || log_.unit(2 * v + 1) != 0;
    }
    if (outcome.claim != Status::kUnsatisfiable) return;

    load = std::move(muted_->load);
    muted_.reset();
    mutes_ = started_ = false;
    ring_.rewind();
    if (options.max_cycles != 0) {
      options.max_cycles = std::max(options.max_cycles, first.solve + 1) - first.solve;
    }
    const Counters counters = std::exchange(outcome, {}).counters;
    run(load, options, outcome);
    for (const auto& [name, count] : counters) outcome.counters[name] += count;
    const Cycles second = outcome.cycles.value_or(Cycles{});
    outcome.cycles = {first.load + second.load, first.solve + second.solve,
                      first.read + second.read};
    take_evidence(result);
  }

  void run(const LoadWords& load, const RunOptions& options, Outcome& outcome) {
    Cycles cycles;
    const std::uint64_t begun = control::clock(bus_);
    bus_.write(core::kControl, (started_ ? core::kControlResume : core::kControlClear).mask());
    started_ = true;
    control::limit_cycles(bus_, options.max_cycles);
    write(load.words);
    control::start(bus_, config_.name);
    // On a board each look at the clock is a round trip, in which nobody empties the ring.
    cycles.load = control::cycles_since(bus_, begun);
    const std::uint64_t started = begun + cycles.load;

    reader_.begin_solve(variables_);
    const std::uint64_t proof_words = ring_.follow(options, hooks(), outcome);

    const auto words = bus_.read_blocks(
        {{core::kStatus, 1}, {core::kCyclesLo, 2}, {map::kCounters, map::kCountersWords}});
    outcome.counters = named({words.data() + 3, map::kCountersWords});
    outcome.counters["proof_words"] = proof_words;
    cycles.solve = std::uint64_t{words[2]} << 32 | words[1];
    cycles.read = control::cycles_since(bus_, started + cycles.solve);
    outcome.cycles = cycles;
    control::read_claim(words[0], cycles.solve == options.max_cycles, outcome);
    if (core::kStatusFull.test(words[0])) report_full(config_.name, outcome);
  }

  LoadWords prepare(Span<Code> assumptions) {
    check_variables(variables_, config_);
    log_.declare(variables_);
    LoadWords load;
    load.words.reserve(2 * batch_.literals() +
                       3 * static_cast<std::size_t>(variables_ - declared_));
    for (const Prior& prior : priors(batch_, declared_, variables_)) {
      load.push(map::kLoadDeclare, 2 * prior.activity + (prior.value ? 1 : 0));
    }
    declared_ = variables_;
    std::vector<Code> units = take_units();
    if (started_ && map::kFeaturesKeep.test(features())) {
      shorten_by_the_root(units);
      load.push(map::kLoadKeep, 0);
    }
    const Spill spill = room_.admit(batch_, variables_);
    nodes_.load(batch_, variables_, load, spill);
    rows_.load(batch_, load, log_, spill);
    for (const Code unit : units) load.push(map::kLoadUnit, unit);
    for (const Code literal : distinct(assumptions)) load.push(map::kLoadAssume, literal);
    batch_.clear();
    return load;
  }

  std::uint32_t features() {
    if (!features_) features_ = bus_.read(map::kFeatures);
    return *features_;
  }

  /// Rids the batch of the variables that the root has fixed, so that the core need not propagate
  /// those again. Each shorter clause is a step of the proof.
  void shorten_by_the_root(std::vector<Code>& units) {
    const auto holds = [&](Code literal) { return log_.unit(literal) != 0; };
    ClauseBatch shortened;
    std::vector<Code> open;
    std::vector<Literal> literals;
    for (std::size_t index = 0; index < batch_.size() && refutation_ == 0; ++index) {
      const Span<Code> clause = batch_.clause(index);
      if (std::any_of(clause.begin(), clause.end(), holds)) continue;
      open.clear();
      for (const Code literal : clause) {
        if (holds(literal ^ 1)) {
          log_.need_unit(literal ^ 1);
        } else {
          open.push_back(literal);
        }
      }
      ClauseId id = batch_.id(index);
      if (open.size() != clause.size()) {
        log_.hint(id);
        id = log_.derive(open);
      }
      if (open.empty()) refutation_ = id;
      if (open.size() == 1) units.push_back(open[0]);
      literals.resize(open.size());
      std::transform(open.begin(), open.end(), literals.begin(), decode);
      shortened.add(literals, id);
    }
    batch_ = std::move(shortened);
  }

  /// The core holds one assumption for each variable. Two that contradict are all that it needs.
  std::vector<Code> distinct(Span<Code> assumptions) {
    assumed_.resize(2 * static_cast<std::size_t>(variables_));
    std::vector<Code> list;
    for (const Code literal : assumptions) {
      if (!assumed_[literal]) list.push_back(literal);
      assumed_[literal] = true;
    }
    const auto clash =
        std::find_if(list.begin(), list.end(), [&](Code c) { return assumed_[c ^ 1]; });
    for (const Code literal : list) assumed_[literal] = false;
    return clash == list.end() ? list : std::vector<Code>{*clash, *clash ^ 1};
  }

  /// A purge takes longer than a link lets a transfer wait.
  void write(const std::vector<std::uint32_t>& words) {
    const auto purge = std::find(words.begin(), words.end(), map::kLoadTag.put(map::kLoadPurge));
    const std::size_t before = purge == words.end() ? 0 : purge - words.begin() + 1;
    if (before != 0) {
      bus_.write_stream(map::kLoad, {words.data(), before});
      control::wait_until_prepared(bus_);
    }
    bus_.write_stream(map::kLoad, {words.data() + before, words.size() - before});
  }

  RingFollower::Hooks hooks() {
    return {
        [this](Span<std::uint32_t> words) { muted_ ? muted_->read(words) : reader_.read(words); },
        [this] {
          Counters counters = named(bus_.read_block(map::kCounters, map::kCountersWords));
          counters["cycles"] = phase_sum(counters);
          return counters;
        },
        reason_to_stop};
  }

  static Counters named(Span<std::uint32_t> words) {
    Counters counters;
    for (std::size_t index = 0; index < kCounterNames.size(); ++index) {
      counters[kCounterNames[index]] = std::uint64_t{words[2 * index + 1]} << 32 | words[2 * index];
    }
    counters["stall_cycles"] = counters["cycles_stall"];  // as the other cores call it
    return counters;
  }

  /// Each busy clock counts in one phase.
  static std::uint64_t phase_sum(const Counters& counters) {
    std::uint64_t sum = 0;
    for (std::size_t index = map::kCountPhases; index < kCounterNames.size(); ++index) {
      sum += counters.at(kCounterNames[index]);
    }
    return sum;
  }

  void take_evidence(Result& result) {
    const ClauseId conclusion = reader_.conclusion();
    if (conclusion != 0 && reader_.literals().empty()) refutation_ = conclusion;
    if (result.outcome.claim == Status::kUnsatisfiable) {
      if (conclusion == 0) throw Error("the core claims unsatisfiable, but its proof has no end");
      conclude(reader_.literals(), conclusion, result);
    } else if (result.outcome.claim == Status::kSatisfiable) {
      Model& model = result.outcome.model.emplace(variables_);
      for (Code v = 0; v < model.size(); ++v) model[v] = log_.unit(2 * v + 1) != 0;
      for (const Code literal : reader_.literals()) model[literal / 2] = literal % 2 == 1;
    }
  }

  Bus& bus_;
  const CoreConfig config_;
  std::optional<std::uint32_t> features_;
  NodeRoom room_{config_.get("nodes"), config_.get("lanes")};
  NodeMap nodes_;
  RowMap rows_;
  StreamReader reader_{nodes_, rows_, log_};
  RingFollower ring_{bus_, config_};
  bool started_ = false;
  bool mutes_ = false;
  std::optional<MutedSearch> muted_;
  int declared_ = 0;
  std::vector<bool> assumed_;
};

}  // namespace

CoreConfig read_config(Bus& bus) {
  static_assert(map::kShape == map::kCapacity + 1);
  const auto words = bus.read_block(map::kCapacity, 2);
  const std::uint32_t shape = words[1];
  return make_config("sparse", {{"variables", words[0]},
                                {"nodes", std::int64_t{1} << map::kShapeNodesLog2.get(shape)},
                                {"lanes", map::kShapeLanes.get(shape)},
                                {"banks", map::kShapeBanks.get(shape)},
                                {"rows", std::int64_t{1} << map::kShapeRowsLog2.get(shape)},
                                {"row_literals", map::kShapeRowLiterals.get(shape)},
                                {"activity_bits", map::kShapeActivityBits.get(shape)},
                                {"ring_words", 1 << map::kShapeRingLog2.get(shape)}});
}

std::unique_ptr<Session> open_core(Bus& bus, ProofSink* sink) {
  return std::make_unique<CoreSession>(bus, sink);
}

}  // namespace satfab::sparse
