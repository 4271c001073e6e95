#pragma once

#include <cstdint>
#include <vector>

#include "satfab/common/core_config.hpp"
#include "satfab/driver/sparse/load_words.hpp"
#include "satfab/engines/sparse/clause_batch.hpp"
#include "satfab/engines/sparse/node_room.hpp"
#include "satfab/engines/sparse/proof_log.hpp"

namespace satfab::sparse {

/// Which clauses lie where in the core's banks. An address is 8 times a first row, plus the bank.
class RowMap {
 public:
  explicit RowMap(const CoreConfig& config);

  /// Places the batch's long and spilled clauses, each in the emptiest bank. Learned ones are
  /// purged if there is no room otherwise. Throws if that is not enough.
  void load(const ClauseBatch& batch, LoadWords& words, ProofLog& log, const Spill& spill = {});

  void hint(std::uint32_t address, ProofLog& log);
  void learn(std::uint32_t address, Span<Code> literals, ClauseId id);
  void drop(std::uint32_t address);
  /// Moves the clauses down as the core has, and deletes those dropped from the proof.
  void close_gaps(ProofLog& log);

 private:
  struct Row {
    ClauseId id = 0;  // 0 in a clause's later rows
    std::uint32_t start = 0;
    std::uint32_t size = 0;
    std::uint32_t clear_of = 0;  // none of the first so many units falsifies a literal
    bool learned = false;
    bool dropped = false;
  };
  struct Bank {
    std::vector<Row> rows;
    std::vector<Code> literals;
  };

  Row& clause_at(std::uint32_t address);
  void append(Bank& bank, Span<Code> literals, ClauseId id, bool learned) const;
  std::size_t rows_for(std::size_t literals) const { return (literals + width_ - 1) / width_; }
  /// The rows of the fullest bank, were the batch placed now.
  std::size_t fullest_with(const ClauseBatch& batch, const Spill& spill) const;

  const CoreConfig config_;
  const std::size_t width_;
  const std::size_t depth_;
  std::vector<Bank> banks_;
};

}  // namespace satfab::sparse
