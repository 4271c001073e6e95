#include "satfab/cnf/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <numeric>
#include <set>
#include <utility>

#include "satfab/cnf/dice.hpp"
#include "satfab/common/error.hpp"

namespace satfab::generate {
namespace {

void check_range(const char* what, std::int64_t value, std::int64_t min, std::int64_t max) {
  if (value < min || value > max) {
    throw Error(fmt::format("{} must be from {} to {}, not {}", what, min, max, value));
  }
}

void check_size(std::int64_t variables, std::int64_t literals) {
  if (variables > kMaxVariables || literals > kMaxLiterals) {
    throw Error(
        fmt::format("this formula needs {} variables and {} literals; the generator's limits are "
                    "{} and {}",
                    variables, literals, kMaxVariables, kMaxLiterals));
  }
}

void check_shape(const Shape& shape) {
  check_range("the number of variables", shape.variables, 1, kMaxVariables);
  check_range("the number of clauses", shape.clauses, 0, kMaxLiterals);
  check_range("the width", shape.width, 1, kMaxWidth);
  if (shape.width > shape.variables) {
    throw Error(fmt::format("clauses of width {0} need at least {0} variables, not {1}",
                            shape.width, shape.variables));
  }
  check_size(shape.variables, shape.clauses * shape.width);
}

template <typename Accept>
Formula draw_clauses(const Shape& shape, Dice& dice, Accept accept) {
  Formula formula(shape.variables);
  std::vector<Literal> clause;
  while (static_cast<std::int64_t>(formula.size()) < shape.clauses) {
    clause.clear();
    while (static_cast<int>(clause.size()) < shape.width) {
      const int variable = static_cast<int>(dice.below(shape.variables)) + 1;
      const auto same = [&](Literal literal) { return std::abs(literal) == variable; };
      if (std::none_of(clause.begin(), clause.end(), same)) {
        clause.push_back(dice.flip() ? variable : -variable);
      }
    }
    if (accept(clause)) formula.add_clause(clause);
  }
  return formula;
}

/// Each vertex's neighbours. A ring through all vertices keeps the graph connected. The other edges
/// start evenly spaced and trade ends at random, which, unlike pairing with rejection, always ends.
std::vector<std::vector<int>> regular_graph(int vertices, int degree, Dice& dice) {
  std::vector<std::vector<int>> neighbours(vertices);
  std::vector<std::pair<int, int>> chords;
  const auto join = [&](int a, int b, bool on_ring) {
    neighbours[a].push_back(b);
    neighbours[b].push_back(a);
    if (!on_ring) chords.emplace_back(a, b);
  };
  for (int a = 0; a < vertices; ++a) {
    for (int step = 1; step <= degree / 2; ++step) join(a, (a + step) % vertices, step == 1);
    if (degree % 2 == 1 && a < vertices / 2) join(a, a + vertices / 2, false);
  }

  const auto can_join = [&](int a, int b) {
    return a != b && std::count(neighbours[a].begin(), neighbours[a].end(), b) == 0;
  };
  const auto rewire = [&](int vertex, int from, int to) {
    std::replace(neighbours[vertex].begin(), neighbours[vertex].end(), from, to);
  };
  constexpr std::size_t kTradesPerChord = 10;
  for (std::size_t trade = 0; trade < kTradesPerChord * chords.size(); ++trade) {
    auto& [a, b] = chords[dice.below(chords.size())];
    auto& [c, d] = chords[dice.below(chords.size())];
    if (dice.flip()) std::swap(c, d);
    if (!can_join(a, d) || !can_join(c, b)) continue;
    rewire(a, b, d);
    rewire(b, a, c);
    rewire(c, d, b);
    rewire(d, c, a);
    std::swap(b, d);
  }
  return neighbours;
}

/// One clause against each assignment of the wrong parity.
void add_parity(Formula& formula, const std::vector<int>& variables, bool odd) {
  std::vector<Literal> clause(variables.size());
  for (unsigned values = 0; values < 1U << variables.size(); ++values) {
    if ((std::bitset<kMaxDegree>(values).count() % 2 == 1) == odd) continue;
    for (std::size_t i = 0; i < variables.size(); ++i) {
      clause[i] = (values >> i & 1) != 0 ? -variables[i] : variables[i];
    }
    formula.add_clause(clause);
  }
}

}  // namespace

Formula random(const Shape& shape, std::uint64_t seed) {
  check_shape(shape);
  Dice dice(seed);
  return draw_clauses(shape, dice, [](const std::vector<Literal>&) { return true; });
}

Formula planted(const Shape& shape, std::uint64_t seed) {
  check_shape(shape);
  Dice dice(seed);
  Model hidden;
  for (int variable = 0; variable < shape.variables; ++variable) hidden.push_back(dice.flip());
  const auto holds = [&](Literal literal) {
    return hidden[std::abs(literal) - 1] == (literal > 0);
  };
  return draw_clauses(shape, dice, [&](const std::vector<Literal>& clause) {
    return std::any_of(clause.begin(), clause.end(), holds);
  });
}

Formula pigeonhole(int pigeons, int holes) {
  check_range("the number of holes", holes, 1, kMaxVariables);
  check_range("the number of pigeons", pigeons, 1, kMaxVariables);
  const std::int64_t seats = std::int64_t{pigeons} * holes;
  check_size(seats, seats * pigeons);

  Formula formula;
  std::vector<Literal> somewhere(holes);
  for (int pigeon = 0; pigeon < pigeons; ++pigeon) {
    std::iota(somewhere.begin(), somewhere.end(), pigeon * holes + 1);
    formula.add_clause(somewhere);
  }
  for (int hole = 1; hole <= holes; ++hole) {
    for (int first = 0; first < pigeons; ++first) {
      for (int second = first + 1; second < pigeons; ++second) {
        formula.add_clause({-(first * holes + hole), -(second * holes + hole)});
      }
    }
  }
  return formula;
}

Formula van_der_waerden(int length, int red, int blue) {
  check_range("the length", length, 1, kMaxVariables);
  std::int64_t literals = 0;
  for (const int terms : {red, blue}) {
    check_range("the terms of a progression", terms, 2, kMaxWidth);
    for (int step = 1; step * (terms - 1) < length; ++step) {
      literals += std::int64_t{terms} * (length - step * (terms - 1));
    }
  }
  check_size(length, literals);
  Formula formula(length);
  for (const auto& [terms, sign] : {std::pair(red, -1), std::pair(blue, 1)}) {
    std::vector<Literal> clause(terms);
    for (int step = 1; step * (terms - 1) < length; ++step) {
      for (int first = 1; first + step * (terms - 1) <= length; ++first) {
        for (int i = 0; i < terms; ++i) clause[i] = sign * (first + i * step);
        formula.add_clause(clause);
      }
    }
  }
  return formula;
}

Formula colouring(int vertices, std::int64_t edges, int colours, std::uint64_t seed) {
  check_range("the number of vertices", vertices, 1, kMaxVariables);
  check_range("the number of colours", colours, 1, kMaxWidth);
  check_range("the number of edges", edges, 0, std::int64_t{vertices} * (vertices - 1) / 2);
  check_size(std::int64_t{vertices} * colours,
             (std::int64_t{vertices} * colours + 2 * edges) * colours);
  const auto has = [&](std::size_t vertex, int colour) {
    return static_cast<Literal>(vertex) * colours + colour + 1;
  };
  Formula formula(vertices * colours);
  std::vector<Literal> some(colours);
  for (int vertex = 0; vertex < vertices; ++vertex) {
    std::iota(some.begin(), some.end(), has(vertex, 0));
    formula.add_clause(some);
    for (int colour = 1; colour < colours; ++colour) {
      for (int other = 0; other < colour; ++other)
        formula.add_clause({-some[other], -some[colour]});
    }
  }
  Dice dice(seed);
  std::set<std::pair<std::size_t, std::size_t>> drawn;
  while (static_cast<std::int64_t>(drawn.size()) < edges) {
    const std::size_t a = dice.below(vertices);
    const std::size_t b = dice.below(vertices);
    if (a == b || !drawn.emplace(std::min(a, b), std::max(a, b)).second) continue;
    for (int colour = 0; colour < colours; ++colour)
      formula.add_clause({-has(a, colour), -has(b, colour)});
  }
  return formula;
}

Formula parity(int vertices, int degree, bool satisfiable, std::uint64_t seed) {
  check_range("the degree", degree, 2, kMaxDegree);
  check_range("the number of vertices", vertices, degree + 1, kMaxVariables);
  const std::int64_t ends = std::int64_t{vertices} * degree;
  if (ends % 2 != 0) {
    throw Error(fmt::format("a graph of odd degree {} needs an even number of vertices, not {}",
                            degree, vertices));
  }
  check_size(ends / 2, ends << (degree - 1));

  Dice dice(seed);
  const auto neighbours = regular_graph(vertices, degree, dice);
  std::vector<std::vector<int>> edges(vertices);
  int variables = 0;
  for (int a = 0; a < vertices; ++a) {
    for (const int b : neighbours[a]) {
      if (b < a) continue;
      edges[a].push_back(++variables);
      edges[b].push_back(variables);
    }
  }

  // Every edge counts at two vertices, so a model exists just when the parities sum to even.
  Formula formula;
  bool owed = !satisfiable;
  for (int vertex = 0; vertex < vertices; ++vertex) {
    const bool odd = vertex + 1 < vertices ? dice.flip() : owed;
    owed = owed != odd;
    add_parity(formula, edges[vertex], odd);
  }
  return formula;
}

Formula shuffle(const Formula& formula, std::uint64_t seed) {
  check_size(formula.variables(), 0);
  Dice dice(seed);
  std::vector<Literal> renamed(formula.variables());
  std::iota(renamed.begin(), renamed.end(), 1);
  dice.shuffle(renamed);
  for (Literal& literal : renamed) literal = dice.flip() ? literal : -literal;

  std::vector<std::size_t> order(formula.size());
  std::iota(order.begin(), order.end(), 0);
  dice.shuffle(order);

  Formula result(formula.variables());
  std::vector<Literal> clause;
  for (const std::size_t index : order) {
    clause.clear();
    for (const Literal literal : formula.clause(index)) {
      clause.push_back(literal > 0 ? renamed[literal - 1] : -renamed[-literal - 1]);
    }
    dice.shuffle(clause);
    result.add_clause(clause);
  }
  return result;
}

}  // namespace satfab::generate
