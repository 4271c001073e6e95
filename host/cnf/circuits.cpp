#include <fmt/core.h>

#include <algorithm>

#include "satfab/cnf/generate.hpp"
#include "satfab/common/error.hpp"

namespace satfab::generate {
namespace circuits {
namespace {

using Word = std::vector<Literal>;

/// Gives each gate's output a new variable, and defines it by clauses.
class Gates {
 public:
  explicit Gates(Formula& formula) : formula_(formula) {}

  Literal input() {
    formula_.declare(formula_.variables() + 1);
    return formula_.variables();
  }
  Literal both(Literal a, Literal b) {
    const Literal y = input();
    formula_.add_clause({-y, a});
    formula_.add_clause({-y, b});
    formula_.add_clause({y, -a, -b});
    return y;
  }
  Literal either(Literal a, Literal b) { return -both(-a, -b); }
  Literal differ(Literal a, Literal b) {
    const Literal y = input();
    for (const int s : {1, -1}) {
      for (const int t : {1, -1}) formula_.add_clause({s * a, t * b, -s * t * y});
    }
    return y;
  }

 private:
  Formula& formula_;
};

Word ripple_carry_sum(Gates& gates, const Word& a, const Word& b) {
  Word sum{gates.differ(a[0], b[0])};
  Literal carry = gates.both(a[0], b[0]);
  for (std::size_t i = 1; i < a.size(); ++i) {
    const Literal half = gates.differ(a[i], b[i]);
    sum.push_back(gates.differ(half, carry));
    const Literal made = gates.both(a[i], b[i]);
    carry = gates.either(made, gates.both(half, carry));
  }
  sum.push_back(carry);
  return sum;
}

Word kogge_stone_sum(Gates& gates, const Word& a, const Word& b) {
  Word half;
  Word makes;
  for (std::size_t i = 0; i < a.size(); ++i) {
    half.push_back(gates.differ(a[i], b[i]));
    makes.push_back(gates.both(a[i], b[i]));
  }
  Word passes = half;
  for (std::size_t span = 1; span < a.size(); span *= 2) {
    for (std::size_t i = a.size() - 1; i >= span; --i) {
      makes[i] = gates.either(makes[i], gates.both(passes[i], makes[i - span]));
      if (i >= 2 * span) passes[i] = gates.both(passes[i], passes[i - span]);
    }
  }
  Word sum{half[0]};
  for (std::size_t i = 1; i < a.size(); ++i) sum.push_back(gates.differ(half[i], makes[i - 1]));
  sum.push_back(makes.back());
  return sum;
}

/// An array multiplier: it adds one shifted row of partial products after another.
Word product(Gates& gates, const Word& a, const Word& b) {
  Word sum;
  for (std::size_t row = 0; row < b.size(); ++row) {
    Literal carry = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
      Word terms{gates.both(a[i], b[row])};
      if (row + i < sum.size()) terms.push_back(sum[row + i]);
      if (carry != 0) terms.push_back(carry);
      Literal bit = terms[0];
      carry = 0;
      for (std::size_t next = 1; next < terms.size(); ++next) {
        const Literal made = gates.both(bit, terms[next]);
        carry = carry == 0 ? made : gates.either(carry, made);
        bit = gates.differ(bit, terms[next]);
      }
      sum.resize(std::max(sum.size(), row + i + 1));
      sum[row + i] = bit;
    }
    if (carry != 0) sum.push_back(carry);
  }
  return sum;
}

Word inputs(Gates& gates, int bits) {
  Word word(bits);
  for (Literal& bit : word) bit = gates.input();
  return word;
}

/// Asks that two circuits of the same two numbers give different words.
Formula miter(int bits, int most, Word (*one)(Gates&, const Word&, const Word&),
              Word (*other)(Gates&, const Word&, const Word&)) {
  if (bits < 1 || bits > most) {
    throw Error(fmt::format("the number of bits must be from 1 to {}, not {}", most, bits));
  }
  Formula formula;
  Gates gates(formula);
  const Word a = inputs(gates, bits);
  const Word b = inputs(gates, bits);
  const Word first = one(gates, a, b);
  const Word second = other(gates, a, b);
  Word differences;
  for (std::size_t i = 0; i < first.size(); ++i)
    differences.push_back(gates.differ(first[i], second[i]));
  formula.add_clause(differences);
  return formula;
}

Word swapped_product(Gates& gates, const Word& a, const Word& b) {
  return product(gates, b, a);
}

}  // namespace
}  // namespace circuits

Formula adder_miter(int bits) {
  return circuits::miter(bits, kMaxAdderBits, circuits::ripple_carry_sum,
                         circuits::kogge_stone_sum);
}

Formula multiplier_miter(int bits) {
  return circuits::miter(bits, kMaxMultiplierBits, circuits::product, circuits::swapped_product);
}

Formula factoring(std::int64_t number) {
  if (number < 4) throw Error(fmt::format("the number must be at least 4, not {}", number));
  const auto wanted = static_cast<std::uint64_t>(number);
  int bits = 0;
  while (wanted >> bits != 0) ++bits;
  Formula formula;
  circuits::Gates gates(formula);
  const circuits::Word larger = circuits::inputs(gates, bits - 1);
  const circuits::Word smaller = circuits::inputs(gates, (bits + 1) / 2);
  const circuits::Word result = circuits::product(gates, larger, smaller);
  for (int i = 0; i < static_cast<int>(result.size()); ++i) {
    formula.add_clause({i < bits && (wanted >> i & 1) != 0 ? result[i] : -result[i]});
  }
  for (const circuits::Word* factor : {&larger, &smaller}) {
    formula.add_clause(circuits::Word(factor->begin() + 1, factor->end()));
  }
  return formula;
}

}  // namespace satfab::generate
