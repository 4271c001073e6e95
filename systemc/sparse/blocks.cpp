#include "satfab/systemc/sparse/blocks.hpp"

namespace satfab::systemc::sparse {

Blocks::Blocks(const Shape& given) : shape(given) {
  banks.reserve(shape.banks);
  for (Word number = 0; number < shape.banks; ++number) banks.emplace_back(shape, trail, number);
}

bool Blocks::drained() const {
  return std::all_of(banks.begin(), banks.end(), [](const Bank& bank) { return bank.drained(); });
}

bool Blocks::quiet() const {
  return commit.quiet() && nodes.quiet() && writer.quiet() &&
         std::all_of(banks.begin(), banks.end(), [](const Bank& bank) { return bank.quiet(); });
}

void Blocks::clear() {
  trail.clear();
  order.clear();
  stream.clear();
  nodes.halt();
  nodes.seek(0);
  for (Bank& bank : banks) bank.clear();
  writer.clear();
  cleaner.clear();
  schedule.clear();
  reader.clear();
  learner.clear();
  minimiser.clear();
  walker.clear();
  commit.clear();
  variables = 0;
  touching = dismissed = false;
  offered_.reset();
}

void Blocks::step(const Orders& orders) {
  const bool halted = orders.halted;
  minimiser.step(orders.trail_free, commit.checking, orders.hurry);
  const Bank* const asked = reader.asked();
  reader.step();

  const bool commits = commit.check(trail);
  if (std::exchange(dismissed, false)) commit.conflict = false;

  const Entry* chosen = offered_ ? &*offered_ : nullptr;
  const Bank* granted = nullptr;
  if (!halted && nodes.offers()) {
    chosen = &nodes.offer();
  } else if (!halted) {
    const auto bank =
        std::find_if(banks.begin(), banks.end(), [](const Bank& b) { return b.offers; });
    if (bank != banks.end()) chosen = &(granted = &*bank)->offer;
  }
  commit.checking = chosen != nullptr;
  commit.guess = offered_ && guess_;
  if (chosen != nullptr) commit.checked = *chosen;
  offered_.reset();

  if (orders.skip || orders.rewind) {
    const Word next = orders.rewind ? 0 : trail.size;
    nodes.seek(next);
    for (Bank& bank : banks) bank.seek(next);
  }
  if (halted) {
    nodes.halt();
  } else {
    nodes.step(commits ? &commit.last.literal : nullptr);
  }
  writer.step(halted && writer.waiting() && drained());
  for (Bank& bank : banks) bank.step(halted, &bank == granted, &bank == asked);

  if (commits) {
    walker.forget(trail.size);
    trail.push(commit.last);
    order.assign(commit.last.literal);
  }
  commit.appended = commits;
  commit.touched = std::exchange(touching, false) || commits;
  order.step();
  stream.step();
}

}  // namespace satfab::systemc::sparse
