#pragma once

#include <algorithm>
#include <array>

#include "satfab/cnf/generate.hpp"
#include "satfab/solver/solve.hpp"
#include "satfab/tests/support/support.hpp"

/// Seeded formulas with the structures that the simplifier's techniques look for.
namespace satfab::testing::simplify_shapes {

using Literals = std::vector<Literal>;

class Builder {
 public:
  explicit Builder(std::mt19937& random) : random_(random) {}

  /// A mix of some of the structures, in a random order and numbering.
  Formula mixed() {
    formula_ = Formula(3 + below(14));
    const int parts = 1 + below(15);
    if ((parts & 1) != 0) circuit(2 + below(20), below(2) == 0);
    if ((parts & 2) != 0) groups();
    if ((parts & 4) != 0) implications(below(formula_.variables()));
    noise(below(((parts & 8) != 0 ? 5 : 1) * formula_.variables()));
    return generate::shuffle(formula_, random_());
  }

  /// Two copies of a circuit, and the claim that some gate differs between them.
  Formula miter(int inputs, int gates) {
    formula_ = Formula(inputs);
    const std::vector<Literals> copies = copies_of_circuit(gates, 2, true);
    Literals differences;
    for (std::size_t place = inputs; place < copies[0].size(); ++place) {
      differences.push_back(gate(kXor, {copies[0][place], copies[1][place]}));
    }
    formula_.add_clause(differences);
    return generate::shuffle(formula_, random_());
  }

 private:
  enum Kind { kAnd, kXor, kIfThenElse, kMajority };

  int below(int bound) { return static_cast<int>(random_() % bound); }
  Literal any() { return (1 + below(formula_.variables())) * (below(2) == 0 ? 1 : -1); }

  Literal gate(Kind kind, const Literals& in) {
    const Literal out = formula_.variables() + 1;
    if (kind == kAnd) {
      Literals all{out};
      for (const Literal input : in) {
        formula_.add_clause({-out, input});
        all.push_back(-input);
      }
      formula_.add_clause(all);
      return out;
    }
    for (const int s : {1, -1}) {
      if (kind == kMajority) {
        for (int i = 0; i < 3; ++i) formula_.add_clause({-s * out, s * in[i], s * in[(i + 1) % 3]});
      } else {
        formula_.add_clause({-in[0], -s * out, s * (kind == kXor ? -in[1] : in[1])});
        formula_.add_clause({in[0], -s * out, s * (kind == kXor ? in[1] : in[2])});
      }
    }
    return out;
  }

  /// Each copy lists the inputs, which all share, and then its gates. A plain circuit has no
  /// majority gate, and no gate with the same input twice.
  std::vector<Literals> copies_of_circuit(int gates, int count, bool plain) {
    std::vector<Literals> copies(count);
    for (Literals& copy : copies) {
      for (Literal input = 1; input <= formula_.variables(); ++input) copy.push_back(input);
    }
    while (gates-- > 0) {
      const auto kind = static_cast<Kind>(below(plain ? kMajority : kMajority + 1));
      Literals places(kind == kAnd ? 2 + below(4) : 3);
      for (Literal& place : places) {
        do {
          place = 1 + below(static_cast<int>(copies[0].size()));
        } while (plain && std::count(places.begin(), places.end(), place) > 1);
      }
      for (Literal& place : places) place *= below(2) == 0 ? 1 : -1;
      for (Literals& copy : copies) {
        Literals inputs;
        for (const Literal place : places) {
          inputs.push_back(place > 0 ? copy[place - 1] : -copy[-place - 1]);
        }
        copy.push_back(gate(kind, inputs));
      }
    }
    return copies;
  }

  void circuit(int gates, bool twice) {
    const std::vector<Literals> copies = copies_of_circuit(gates, twice ? 2 : 1, false);
    if (twice && below(3) == 0)
      formula_.add_clause({gate(kXor, {copies[0].back(), copies[1].back()})});
  }

  /// A grid with at most one in each column and at least one in each row, and a few holes in both.
  void groups() {
    const int rows = 6 + below(4);
    const int columns = rows - 3 + below(4);
    const int first = formula_.variables() + 1;
    formula_.declare(first + rows * columns - 1);
    for (int row = 0; row < rows; ++row) {
      Literals some;
      for (int column = 0; column < columns; ++column) {
        const Literal cell = first + row * columns + column;
        if (below(rows) < 3) some.push_back(cell);
        if (below(4) == 0) formula_.add_clause({cell, any(), any()});
        for (Literal above = cell - columns; above >= first; above -= columns) {
          if (below(40) != 0) formula_.add_clause({-cell, -above});
        }
      }
      some.push_back(any());
      formula_.add_clause(some);
    }
  }

  void implications(int count) {
    while (count-- > 0) {
      Literals chain{any(), any()};
      while (below(2) == 0) chain.push_back(any());
      if (below(4) == 0) chain.push_back(chain[0]);
      for (std::size_t i = 1; i < chain.size(); ++i) formula_.add_clause({-chain[i - 1], chain[i]});
    }
  }

  /// These may repeat a literal, or be tautologies.
  void noise(int clauses) {
    constexpr std::array<int, 8> kSizes{2, 3, 3, 3, 3, 4, 5, 7};
    while (clauses-- > 0) {
      Literals clause(below(60) == 0 ? 1 : kSizes[below(kSizes.size())]);
      std::generate(clause.begin(), clause.end(), [&] { return any(); });
      formula_.add_clause(clause);
    }
  }

  std::mt19937& random_;
  Formula formula_;
};

inline SolveOptions sparse_in_software(Simplify simplify) {
  SolveOptions options;
  options.engine = kLearningEngine;
  options.simplify = simplify;
  return options;
}

}  // namespace satfab::testing::simplify_shapes
