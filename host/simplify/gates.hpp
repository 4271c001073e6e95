#pragma once

#include "satfab/simplify/database.hpp"

namespace satfab::simplifier {

/// The gates that clauses encode. An XOR is an if-then-else whose branches are each other's
/// negation.
class Gates {
 public:
  enum class Kind : std::uint8_t { kAnd, kIfThenElse };

  /// Finds them, as far as the database's allowance goes. A variable may be the output of several.
  explicit Gates(Database& db);

  std::uint32_t size() const { return static_cast<std::uint32_t>(gates_.size()); }
  Kind kind(std::uint32_t gate) const { return gates_[gate].kind; }
  Lit output(std::uint32_t gate) const { return gates_[gate].output; }
  Span<Lit> inputs(std::uint32_t gate) const {
    return {words_.data() + gates_[gate].start, gates_[gate].inputs};
  }
  /// One more than the inputs, for either kind.
  Span<Ref> clauses(std::uint32_t gate) const {
    return {inputs(gate).end(), gates_[gate].inputs + std::size_t{1}};
  }

 private:
  struct Gate {
    Lit output;
    std::uint32_t start;
    std::uint16_t inputs;
    Kind kind;
  };

  void find_ands(Database& db);
  void find_choices(Database& db);

  std::vector<Gate> gates_;
  std::vector<std::uint32_t> words_;  // each gate's inputs, then its clauses
};

}  // namespace satfab::simplifier
