#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "satfab/common/core_config.hpp"
#include "satfab/driver/sparse/load_words.hpp"
#include "satfab/engines/sparse/clause_batch.hpp"
#include "satfab/engines/sparse/node_image.hpp"
#include "satfab/engines/sparse/node_room.hpp"
#include "satfab/engines/sparse/proof_log.hpp"

namespace satfab::sparse {

/// Which clauses lie where among the core's half nodes.
class NodeMap {
 public:
  explicit NodeMap(CoreConfig config) : config_(std::move(config)) {}

  /// Writes anew the list of each literal that the batch's short clauses touch, at the free end of
  /// the memory. If that is too small, all lists are packed again. Throws if they do not fit.
  void load(const ClauseBatch& batch, int variables, LoadWords& words, const Spill& spill = {});
  /// Gives the log the clause that a WORD_NODE stands for. Where that takes two clauses, their
  /// resolvent becomes a step of its own first.
  void hint(std::uint32_t data, ProofLog& log);

 private:
  /// False if the lists pass the memory's end.
  bool place(const std::vector<Code>& literals, LoadWords& words);
  NodeImage::Clause resolvent(Span<NodeImage::Member> members, unsigned used, ProofLog& log);

  const CoreConfig config_;
  NodeImage image_;
  std::vector<std::uint32_t> starts_{0};  // of each address's members
  std::vector<NodeImage::Member> members_;
  std::unordered_map<std::uint64_t, ClauseId> resolvents_;  // by their two literals
};

}  // namespace satfab::sparse
