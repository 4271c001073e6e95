#include "satfab/driver/sparse/row_map.hpp"

#include <fmt/core.h>

#include "satfab/common/error.hpp"
#include "satfab/engines/sparse/sizing.hpp"

namespace satfab::sparse {

RowMap::RowMap(const CoreConfig& config)
    : config_(config),
      width_(config.get("row_literals")),
      depth_(config.get("rows")),
      banks_(config.get("banks")) {}

std::size_t RowMap::fullest_with(const ClauseBatch& batch, const Spill& spill) const {
  std::vector<std::size_t> fills(banks_.size());
  for (std::size_t bank = 0; bank < banks_.size(); ++bank) fills[bank] = banks_[bank].rows.size();
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const std::size_t size = batch.clause(index).size();
    if (spill.in_rows(batch, index))
      *std::min_element(fills.begin(), fills.end()) += rows_for(size);
  }
  return *std::max_element(fills.begin(), fills.end());
}

void RowMap::load(const ClauseBatch& batch, LoadWords& words, ProofLog& log, const Spill& spill) {
  namespace map = regs::sparse;
  if (fullest_with(batch, spill) > depth_) {
    for (Bank& bank : banks_) {
      for (Row& row : bank.rows) row.dropped = row.learned;
    }
    close_gaps(log);
    words.push(map::kLoadPurge, 0);
    const std::size_t needed = fullest_with(batch, spill);
    if (needed > depth_) refuse(config_, "rows", static_cast<std::int64_t>(needed));
  }
  const auto emptier = [](const Bank& a, const Bank& b) { return a.rows.size() < b.rows.size(); };
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const Span<Code> clause = batch.clause(index);
    if (!spill.in_rows(batch, index)) continue;
    const auto bank = std::min_element(banks_.begin(), banks_.end(), emptier);
    append(*bank, clause, batch.id(index), false);
    for (const Code& literal : clause) {
      words.push(&literal + 1 == clause.end() ? map::kLoadLast : map::kLoadLiteral,
                 8 * literal + static_cast<std::uint32_t>(bank - banks_.begin()));
    }
  }
}

void RowMap::append(Bank& bank, Span<Code> literals, ClauseId id, bool learned) const {
  Row row;
  row.id = id;
  row.start = static_cast<std::uint32_t>(bank.literals.size());
  row.size = static_cast<std::uint32_t>(literals.size());
  row.learned = learned;
  bank.rows.push_back(row);
  bank.rows.resize(bank.rows.size() + rows_for(literals.size()) - 1);
  bank.literals.insert(bank.literals.end(), literals.begin(), literals.end());
}

RowMap::Row& RowMap::clause_at(std::uint32_t address) {
  const std::uint32_t bank = address % 8;
  const std::uint32_t row = address / 8;
  if (bank >= banks_.size() || row >= banks_[bank].rows.size() || banks_[bank].rows[row].id == 0) {
    throw Error(
        fmt::format("the core's proof names row {} of bank {}, where no clause starts", row, bank));
  }
  return banks_[bank].rows[row];
}

void RowMap::hint(std::uint32_t address, ProofLog& log) {
  Row& row = clause_at(address);
  log.hint(row.id);
  if (row.clear_of == log.unit_count()) return;
  bool clear = true;
  for (const Code literal : Span<Code>(&banks_[address % 8].literals[row.start], row.size)) {
    if (log.unit(literal ^ 1) == 0) continue;
    log.need_unit(literal ^ 1);
    clear = false;
  }
  if (clear) row.clear_of = log.unit_count();
}

void RowMap::learn(std::uint32_t address, Span<Code> literals, ClauseId id) {
  const std::uint32_t bank = address % 8;
  if (bank >= banks_.size() || address / 8 != banks_[bank].rows.size() || literals.empty() ||
      address / 8 + rows_for(literals.size()) > depth_) {
    throw Error(
        fmt::format("the core's proof stores a clause in row {} of bank {}, which cannot be",
                    address / 8, bank));
  }
  append(banks_[bank], literals, id, true);
}

void RowMap::drop(std::uint32_t address) {
  Row& row = clause_at(address);
  if (!row.learned) throw Error("the core's proof deletes a clause of the formula");
  row.dropped = true;
}

void RowMap::close_gaps(ProofLog& log) {
  std::vector<ClauseId> dropped;
  for (Bank& bank : banks_) {
    Bank kept;
    kept.rows.reserve(bank.rows.size());
    kept.literals.reserve(bank.literals.size());
    for (const Row& row : bank.rows) {
      if (row.id == 0) continue;
      if (row.dropped) {
        dropped.push_back(row.id);
      } else {
        append(kept, {&bank.literals[row.start], row.size}, row.id, row.learned);
      }
    }
    bank = std::move(kept);
  }
  log.forget(dropped);
}

}  // namespace satfab::sparse
