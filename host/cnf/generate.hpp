#pragma once

#include <cstdint>

#include "satfab/cnf/formula.hpp"

/// Seeded formulas. The same arguments give the same formula on every platform and in every
/// release. Impossible or oversized arguments throw an Error before any work is done.
namespace satfab::generate {

constexpr int kMaxVariables = 1'000'000;
constexpr std::int64_t kMaxLiterals = 30'000'000;
constexpr int kMaxWidth = 64;
constexpr int kMaxDegree = 12;
constexpr int kMaxAdderBits = 4096;
constexpr int kMaxMultiplierBits = 128;

struct Shape {
  int variables = 0;
  std::int64_t clauses = 0;
  int width = 3;
};

/// Uniform random k-SAT: each clause has `width` distinct variables with random signs.
Formula random(const Shape& shape, std::uint64_t seed);

/// Random k-SAT drawn from the clauses that one hidden assignment satisfies.
Formula planted(const Shape& shape, std::uint64_t seed);

/// Each pigeon sits in a hole and no two share one: satisfiable if pigeons <= holes. Variable
/// p * holes + h + 1 puts pigeon p in hole h, both counted from 0.
Formula pigeonhole(int pigeons, int holes);

/// Tseitin's formula of a random connected graph whose vertices all have `degree` edges. There is a
/// variable for each edge, and each vertex fixes the parity of its edges.
Formula parity(int vertices, int degree, bool satisfiable, std::uint64_t seed);

/// Asks for two numbers that a ripple-carry and a Kogge-Stone adder sum differently. There are
/// none.
Formula adder_miter(int bits);

/// Asks for two numbers whose products a * b and b * a, by two array multipliers, differ. There are
/// none.
Formula multiplier_miter(int bits);

/// Asks for two factors above 1: satisfiable unless the number, from 4, is prime. With n bits in
/// the number, variables 1 to n - 1 are one factor and the next (n + 1) / 2 the other, low bits
/// first.
Formula factoring(std::int64_t number);

/// Colours the numbers 1 to `length` red (true) or blue, with no arithmetic progression of `red`
/// red terms and none of `blue` blue ones. Satisfiable below the van der Waerden number w(red,
/// blue).
Formula van_der_waerden(int length, int red, int blue);

/// Colours a uniform random graph with so many distinct edges. Variable v * colours + c + 1 gives
/// vertex v colour c, both counted from 0.
Formula colouring(int vertices, std::int64_t edges, int colours, std::uint64_t seed);

/// The rules of a Sudoku of 4, 9 or 16 rows. Variable (r * size + c) * size + d puts digit d, from
/// 1, in row r and column c, both from 0.
Formula sudoku_rules(int size);
/// The true variables of one full grid, in a random order.
std::vector<Literal> sudoku_grid(int size, std::uint64_t seed);

/// The formula with its variables renamed and flipped, and its clauses and literals reordered.
Formula shuffle(const Formula& formula, std::uint64_t seed);

}  // namespace satfab::generate
