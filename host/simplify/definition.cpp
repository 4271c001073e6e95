#include "satfab/simplify/definition.hpp"

#include <algorithm>

namespace satfab::simplifier {
namespace {

constexpr std::size_t kTableInputs = 6;
constexpr std::uint32_t kLongestTableClause = 5;
constexpr std::uint64_t kAllRows = ~std::uint64_t{0};
/// The rows in which each input is true.
constexpr std::array<std::uint64_t, kTableInputs> kInputRows{
    0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
    0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000};

void move_to_front(Sides& sides, std::size_t side, std::size_t place) {
  std::swap(sides.refs[side][sides.defining[side]++], sides.refs[side][place]);
}

}  // namespace

DefinitionFinder::DefinitionFinder(Database& db)
    : db_(db), marks_(2 * db.variables()), meetings_(db.variables()), column_(db.variables()) {}

void DefinitionFinder::find(Var var, Sides& sides) {
  sides.defining = {};
  if (sides.refs[0].size() < 2 || sides.refs[1].size() < 2) return;  // Nothing could be spared.
  if (!find_and(2 * var, sides) && !find_and(2 * var + 1, sides)) find_table(var, sides);
}

/// output = a & b & ... has the clauses (-output a), (-output b), ... and (output -a -b ...).
bool DefinitionFinder::find_and(Lit output, Sides& sides) {
  const std::vector<Ref>& longs = sides.refs[output % 2];
  const std::vector<Ref>& pairs = sides.refs[1 - output % 2];
  std::uint32_t implied = 0;
  for (const Ref ref : pairs) {
    if (db_.size(ref) != 2) continue;
    marks_[db_.partner(ref, output ^ 1) ^ 1] = 1;
    ++implied;
  }
  if (implied == 0) return false;
  const auto base = std::find_if(longs.begin(), longs.end(), [&](Ref ref) {
    const Span<Lit> clause = db_.clause(ref);
    return clause.size() <= implied + 1 && std::all_of(clause.begin(), clause.end(), [&](Lit lit) {
             return lit == output || marks_[lit] != 0;
           });
  });
  const bool found = base != longs.end();
  if (found) {
    for (const Lit lit : db_.clause(*base)) marks_[lit] *= 2;
    move_to_front(sides, output % 2, base - longs.begin());
  }
  for (std::size_t place = 0; place < pairs.size(); ++place) {
    if (db_.size(pairs[place]) != 2) continue;
    std::uint8_t& mark = marks_[db_.partner(pairs[place], output ^ 1) ^ 1];
    if (mark == 2) move_to_front(sides, 1 - output % 2, place);
    mark = 0;
  }
  return found;
}

/// Any function of a few inputs, such as XOR, if-then-else or majority: clauses define the variable
/// if one of them forces it in every row of the inputs' truth table.
void DefinitionFinder::find_table(Var var, Sides& sides) {
  choose_inputs(var, sides);
  if (inputs_.size() < 2) return;
  for (std::size_t i = 0; i < inputs_.size(); ++i) column_[inputs_[i]] = i + 1;
  forcings_.clear();
  before_.assign(1, 0);
  for (std::uint32_t side = 0; side < 2; ++side) {
    for (std::uint32_t place = 0; place < sides.refs[side].size(); ++place) {
      const std::uint64_t rows = forced_rows(var, sides.refs[side][place]);
      if ((rows & ~before_.back()) == 0) continue;
      forcings_.push_back({rows, side, place});
      before_.push_back(before_.back() | rows);
    }
  }
  for (const Var input : inputs_) column_[input] = 0;
  if (before_.back() != kAllRows) return;

  std::uint64_t after = 0;
  for (std::size_t i = forcings_.size(); i-- > 0;) {
    if ((before_[i] | after) == kAllRows) forcings_[i].rows = 0;  // The others do without it.
    after |= forcings_[i].rows;
  }
  for (const Forcing& forcing : forcings_) {
    if (forcing.rows != 0) move_to_front(sides, forcing.side, forcing.place);
  }
}

/// An input of a function is on both sides, so this takes the variables that are so most often.
void DefinitionFinder::choose_inputs(Var var, const Sides& sides) {
  // Each literal is written down in any case, and a count decides whether it stays.
  const std::size_t most = kLongestTableClause * (sides.refs[0].size() + sides.refs[1].size());
  if (met_.size() < most) met_.resize(most);
  std::array<std::size_t, 2> ends{};
  std::size_t met = 0;
  std::uint64_t steps = 0;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const Ref ref : sides.refs[side]) {
      if (db_.size(ref) > kLongestTableClause) continue;
      steps += db_.size(ref);
      for (const Lit lit : db_.clause(ref)) {
        auto& meetings = meetings_[lit / 2];
        const int counts = side == 0 ? int{lit / 2 != var} : int{meetings[0] != 0};
        met_[met] = lit / 2;
        met += counts & int{meetings[side] == 0};
        meetings[side] += counts;
      }
    }
    ends[side] = met;
  }
  db_.charge(steps);
  inputs_.assign(met_.data() + ends[0], met_.data() + ends[1]);
  if (inputs_.size() > kTableInputs) {
    const auto rank = [&](Var input) {
      return std::pair(std::min(meetings_[input][0], meetings_[input][1]), kNone - input);
    };
    std::partial_sort(inputs_.begin(), inputs_.begin() + kTableInputs, inputs_.end(),
                      [&](Var a, Var b) { return rank(a) > rank(b); });
    inputs_.resize(kTableInputs);
  }
  for (const Var other : Span<Var>(met_.data(), ends[0])) meetings_[other] = {};
}

std::uint64_t DefinitionFinder::forced_rows(Var var, Ref ref) const {
  std::uint64_t rows = kAllRows;
  for (const Lit lit : db_.clause(ref)) {
    if (lit / 2 == var) continue;
    const std::size_t column = column_[lit / 2];
    if (column == 0) return 0;
    rows &= lit % 2 == 0 ? ~kInputRows[column - 1] : kInputRows[column - 1];
  }
  return rows;
}

}  // namespace satfab::simplifier
