#include "satfab/cli/compare/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "satfab/cli/compare/board.hpp"
#include "satfab/cli/compare/cores.hpp"
#include "satfab/cli/compare/peers.hpp"
#include "satfab/cli/solve/flags.hpp"
#include "satfab/common/error.hpp"
#include "satfab/common/text.hpp"
#include "satfab/driver/driver.hpp"
#include "satfab/driver/protocol.hpp"
#include "satfab/driver/serial/board.hpp"

namespace satfab::cli {
namespace planning {
namespace {

using sweep::ComparePlan;
using Words = std::vector<std::string>;

bool contains(const Words& words, const std::string& word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// The values of a flag that may be repeated and may list several, each once.
Words words_of(const OptionValues& values, const std::string& flag, const Words& known) {
  Words words;
  for (const std::string& value : values.all(flag)) {
    std::istringstream list(value + ",");
    for (std::string word; std::getline(list, word, ',');) {
      if (!contains(known, word)) {
        std::string names;
        for (const std::string& name : known) names.append(names.empty() ? "" : ", ").append(name);
        throw Error(fmt::format("{} takes {}; not '{}'", flag, names, printable(word)));
      }
      if (!contains(words, word)) words.push_back(word);
    }
  }
  return words;
}

Words chosen_engines(const OptionValues& values) {
  Words all;
  for (const Engine& engine : engines()) all.push_back(engine.name);
  Words known = all;
  known.insert(known.end(), {"all", "none"});
  const Words chosen = words_of(values, "--engine", known);
  if (contains(chosen, "none") && chosen.size() > 1) {
    throw Error("--engine none cannot stand beside other engines");
  }
  return contains(chosen, "all") ? all : chosen;
}

std::string describe(const CoreConfig& config) {
  return printable(config.name) + " " + compare::describe_parameters(config);
}

bool has_option(const Engine& engine, const std::string& flag) {
  return std::any_of(engine.options.begin(), engine.options.end(),
                     [&](const Option& option) { return option.name == flag; });
}

bool applies(const std::string& flag, const compare::Side& side) {
  if (flag == "--simplify" || flag == "--no-referee") return true;
  if (flag == "--port" || flag == "--baud") return backend_named(side.backend).is_board();
  if (flag == "--max-cycles") return side.is_hardware();
  const Engine& engine = find_engine(side.engine);
  return flag == "--no-search" ? engine.searches : has_option(engine, flag);
}

class Planner {
 public:
  Planner(const OptionValues& values, ComparePlan& plan)
      : values_(values),
        plan_(plan),
        engines_(chosen_engines(values)),
        backends_(words_of(values, "--backend", backend_names())),
        variations_(values) {}

  void fill() {
    if (engines_ == Words{"none"}) return refuse_engine_flags();
    if (values_.has("--board")) choose_board();
    for (const std::string& backend : backends_) {
      if (backend_named(backend).is_board()) ask_board();
    }
    read_configs();
    if (board_ && engines_.empty()) engines_ = {board_->default_config("").engine};
    exploring_ = exploring_ || values_.has("--vary") || values_.has("--cost");
    if (exploring_) choose_bases();
    // As in `satfab solve`, an engine that nobody has named may hand over.
    engines_are_named_ = !engines_.empty();
    if (!engines_are_named_) {
      engines_ = {kDefaultEngine};
      plan_.settings["hand-over"] = "on";
    }
    if (backends_.empty()) backends_ = {kDefaultSimulator, kSoftwareBackend};
    for (const std::string& engine : engines_) add_engine(engine);
    for (const Option& flag : passed_on_flags()) pass_on(flag.name);
    // A flag that one run would refuse is refused now, once.
    for (const auto& [side, flags] : sides_) {
      solving::options_from(flags);
      plan_.entries.push_back({side, [given = flags, core = side.core] {
                                 SolveOptions options = solving::options_from(given);
                                 if (core) options.run.config = core;
                                 return options;
                               }});
      if (board_ && find_protocol(side.engine) && side.invalid.empty())
        put_on_board(plan_.entries.back());
    }
    if (board_ && plan_.settings.count(compare::kLinkSetting) == 0) {
      throw Error("--board applies to none of the chosen engines and backends");
    }
  }

 private:
  void refuse_engine_flags() const {
    Words flags{"--backend", "--config", "--board", "--vary", "--cost", "--max-cores"};
    for (const Option& flag : passed_on_flags()) flags.push_back(flag.name);
    for (const std::string& flag : flags) {
      if (values_.has(flag)) throw Error("--engine none runs only peers, so it takes no " + flag);
    }
  }

  void choose_board() {
    if (contains(backends_, "board")) {
      throw Error(
          "--board models a board around a simulated core; --backend board uses a real one");
    }
    board_.emplace(values_);
  }

  /// The software engine gets the core's configuration too, as it does from --config.
  void put_on_board(ComparePlan::Entry& entry) {
    const std::string& engine = entry.side.engine;
    const std::optional<CoreConfig> named = entry.options().run.config;
    const CoreConfig config = named ? *named : board_->default_config(engine);
    if (!entry.side.core) plan_.settings["config of " + engine] = describe(config);
    entry.options = [config, without = entry.options] {
      SolveOptions options = without();
      options.run.config = config;
      return options;
    };
    if (!entry.side.is_hardware()) return;
    entry.board = board_->with(config);
    plan_.settings["clock of " + (entry.side.core ? config.name : engine)] =
        fmt::format("{:g}", entry.board->clock.mhz);
    plan_.settings[compare::kLinkSetting] = board_->describe_link();
  }

  void ask_board() {
    if (!values_.has("--port")) throw Error("--backend board needs --port DEVICE");
    const auto baud = static_cast<int>(values_.integer("--baud", 0, 300, 100'000'000));
    const CoreConfig held = Driver(*connect_board(values_.text("--port"), baud)).config();
    if (engines_.empty()) engines_ = {held.engine};
    plan_.settings["board"] = describe(held);
    plan_.uses_board = true;
  }

  void read_configs() {
    const bool engines_are_given = !engines_.empty();
    const std::string fallback = engines_are_given ? engines_.front() : kDefaultEngine;
    for (const std::string& name : values_.all("--config")) {
      CoreConfig config = load_config(name, fallback);
      config.name = printable(config.name);
      exploring_ = !configs_.emplace(config.engine, name).second || exploring_;
      bases_.push_back(config);
      if (!engines_are_given && !contains(engines_, config.engine))
        engines_.push_back(config.engine);
      if (!contains(engines_, config.engine)) {
        throw Error(fmt::format("--config {} is for the {} engine, which --engine leaves out", name,
                                config.engine));
      }
    }
  }

  /// An exploration starts from each --config, or else from the board's or the engine's default.
  void choose_bases() {
    if (plan_.uses_board) {
      throw Error(
          "--backend board runs the one core that is on the board, so it explores no others");
    }
    if (engines_.empty() && values_.has("--vary")) engines_ = {kDefaultEngine};
    for (const std::string& engine : engines_) {
      if (configs_.count(engine) != 0 || find_protocol(engine) == nullptr) continue;
      if (board_) {
        bases_.push_back(board_->default_config(engine));
      } else if (variations_.applies_to(engine) ||
                 (values_.has("--vary") && engines_.size() == 1)) {
        bases_.push_back(make_config(engine, {}));
        bases_.back().name = engine;
      }
    }
    variations_.check(bases_);
    if (bases_.empty()) throw Error("--cost needs a core; name one with --config");
    if (backends_.empty()) backends_ = {kDefaultSimulator};
    if (backends_ == Words{kSoftwareBackend} && values_.has("--cost")) {
      throw Error("--cost is that of hardware, and --backend software runs none");
    }
  }

  void add_core(const Candidate& core) {
    const CoreConfig& config = core.config;
    for (const std::string& backend : backends_) {
      const std::string name = fmt::format("{}/{}", config.name, backend);
      if (!core_sides_.insert(name).second) {
        throw Error(fmt::format("two cores are both called {}; give each --config its own name",
                                config.name));
      }
      OptionValues flags;
      flags.add("--backend", backend).add("--engine", config.engine);
      sides_.push_back({{name, config.engine, backend, config, core.invalid}, flags});
    }
  }

  void add_engine(const std::string& engine) {
    const std::size_t before = sides_.size();
    for (const CoreConfig& base : bases_) {
      if (base.engine != engine) continue;
      if (exploring_) {
        for (const Candidate& core : variations_.of(base)) add_core(core);
      } else {
        plan_.settings["config of " + engine] = describe(base);
      }
    }
    if (sides_.size() != before) return;
    for (const std::string& backend : find_protocol(engine) ? backends_ : Words{kSoftwareBackend}) {
      OptionValues flags;
      flags.add("--backend", backend);
      if (engines_are_named_) flags.add("--engine", engine);
      if (configs_.count(engine) != 0) flags.add("--config", configs_.at(engine));
      sides_.push_back({{fmt::format("{}/{}", engine, backend), engine, backend}, flags});
    }
  }

  void pass_on(const std::string& flag) {
    if (!values_.has(flag) || (board_ && flag == "--baud")) return;
    bool used = false;
    for (auto& [side, flags] : sides_) {
      if (!applies(flag, side)) continue;
      flags.add(flag, values_.text(flag));
      used = true;
    }
    if (!used) throw Error(flag + " applies to none of the chosen engines and backends");
    const std::string value = printable(values_.text(flag));
    if (flag != "--port") plan_.settings[flag.substr(2)] = value.empty() ? "on" : value;
  }

  const OptionValues& values_;
  ComparePlan& plan_;
  Words engines_;
  Words backends_;
  Variations variations_;
  bool engines_are_named_ = true;
  bool exploring_ = false;  // then a side is named after its core
  std::vector<CoreConfig> bases_;
  std::set<std::string> core_sides_;
  std::optional<ComparedBoard> board_;
  std::vector<std::pair<compare::Side, OptionValues>> sides_;  // with the flags of `satfab solve`
  std::map<std::string, std::string> configs_;                 // as the user named them, by engine
};

}  // namespace
}  // namespace planning

sweep::ComparePlan plan_from(const OptionValues& values) {
  sweep::ComparePlan plan;
  plan.time_limit = values.positive("--timeout", plan.time_limit);
  plan.repeats = static_cast<int>(values.integer("--repeats", plan.repeats, 1, 100'000));
  plan.relaxed = values.has("--relaxed");
  plan.settings = {{"satfab", SATFAB_VERSION},
                   {"simplify", "auto"},
                   {compare::kTimingSetting, "end to end"},
                   {"timeout", fmt::format("{}", plan.time_limit)},
                   {"repeats", std::to_string(plan.repeats)}};
  if (plan.relaxed) plan.settings["relaxed"] = "on";
  plan.shuffles = values.integer("--shuffles", 0, 0, 1000);
  plan.first_seed = values.integer("--seed", 1, 0, std::int64_t{1} << 48);
  if (plan.shuffles != 0) {
    plan.settings[compare::kShufflesSetting] = std::to_string(plan.shuffles);
    plan.settings["seed"] = std::to_string(plan.first_seed);
  } else if (values.has("--seed")) {
    throw Error("--seed is the seed of the first shuffled copy, so it needs --shuffles");
  }
  planning::Planner(values, plan).fill();
  add_peers(values, plan);
  if (plan.entries.empty()) throw Error("there is neither an engine nor a peer to run");
  return plan;
}

std::vector<Option> passed_on_flags() {
  std::set<std::string> names{"--simplify",   "--no-search", "--no-referee",
                              "--max-cycles", "--port",      "--baud"};
  for (const Engine& engine : engines()) {
    for (const Option& option : engine.options) names.insert(option.name);
  }
  std::vector<Option> flags;
  for (const Option& option : solving::flags()) {
    if (names.count(option.name) != 0) flags.push_back(option);
  }
  return flags;
}

}  // namespace satfab::cli
