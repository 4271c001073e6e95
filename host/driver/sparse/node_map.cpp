#include "satfab/driver/sparse/node_map.hpp"

#include <fmt/core.h>

#include <numeric>

#include "satfab/engines/sparse/sizing.hpp"

namespace satfab::sparse {

void NodeMap::load(const ClauseBatch& batch, int variables, LoadWords& words, const Spill& spill) {
  image_.declare(variables);
  std::vector<Code> touched;
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const Span<Code> clause = batch.clause(index);
    if (!spill.in_nodes(batch, index)) continue;
    image_.add(clause, batch.id(index));
    if (starts_.size() == 1) continue;
    for (const Code literal : clause) touched.push_back(literal ^ 1);
  }
  const std::size_t mark = words.words.size();
  if (starts_.size() > 1) {
    std::sort(touched.begin(), touched.end());
    touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
    if (place(touched, words)) return;
  }
  words.words.resize(mark);
  starts_.resize(1);
  members_.clear();
  touched.resize(2 * static_cast<std::size_t>(variables));
  std::iota(touched.begin(), touched.end(), 0);
  if (!place(touched, words))
    refuse(config_, "nodes", static_cast<std::int64_t>(starts_.size()) - 1);
}

bool NodeMap::place(const std::vector<Code>& literals, LoadWords& words) {
  namespace map = regs::sparse;
  const auto lanes = static_cast<std::size_t>(config_.get("lanes"));
  int bits = 0;
  while (config_.variables() > 1 << bits) ++bits;

  words.push(map::kLoadSeek, static_cast<std::uint32_t>((starts_.size() - 1) / lanes));
  NodeImage::List list;
  for (const Code literal : literals) {
    image_.build(literal, list);
    if (list.entries.empty()) continue;
    for (const NodeImage::Entry& entry : list.entries) {
      const std::uint64_t pair = std::uint64_t{entry.w} << bits | entry.v;
      if (2 * bits > 24) words.push(map::kLoadUpper, static_cast<std::uint32_t>(pair >> 24));
      words.push(map::kLoadNode,
                 static_cast<std::uint32_t>(entry.forbidden << 24 | (pair & 0xffffff)));
      starts_.push_back(starts_.back() + entry.members);
    }
    words.push(map::kLoadList, literal);
    members_.insert(members_.end(), list.members.begin(), list.members.end());
    while ((starts_.size() - 1) % lanes != 0) starts_.push_back(starts_.back());
  }
  return static_cast<std::int64_t>(starts_.size()) - 1 <= config_.get("nodes");
}

void NodeMap::hint(std::uint32_t data, ProofLog& log) {
  const std::uint32_t address = data / 16;
  const unsigned used = data % 16;
  if (address + 1 >= starts_.size()) {
    throw Error(
        fmt::format("the core's proof names half node {}, which was never loaded", address));
  }
  const Span<NodeImage::Member> members(members_.data() + starts_[address],
                                        starts_[address + 1] - starts_[address]);
  const auto* member = members.begin();
  while (member != members.end() && (member->forbidden & used) != used) ++member;
  const NodeImage::Clause clause =
      member != members.end() ? image_.clause(member->clause) : resolvent(members, used, log);
  log.hint(clause.id);
  if (log.unit_count() == 0) return;
  for (const Code literal : clause.literals) {
    if (log.unit(literal ^ 1) != 0) log.need_unit(literal ^ 1);
  }
}

NodeImage::Clause NodeMap::resolvent(Span<NodeImage::Member> members, unsigned used,
                                     ProofLog& log) {
  std::vector<const NodeImage::Clause*> parts;
  for (const NodeImage::Member& member : members) {
    if ((member.forbidden & used) != 0) parts.push_back(&image_.clause(member.clause));
  }
  std::vector<Code> shared;
  if (parts.size() == 2) {
    std::set_intersection(parts[0]->literals.begin(), parts[0]->literals.end(),
                          parts[1]->literals.begin(), parts[1]->literals.end(),
                          std::back_inserter(shared));
  }
  if (shared.size() != 2) throw Error("the core's proof uses bits that a half node does not have");
  ClauseId& id = resolvents_[std::uint64_t{shared[0]} << 32 | shared[1]];
  if (id == 0) id = log.resolve(shared, parts[0]->id, parts[1]->id);
  return {id, {shared[0], shared[1], shared[1]}};
}

}  // namespace satfab::sparse
