#include "satfab/sweep/core_recording.hpp"

#include <algorithm>
#include <utility>

#include "satfab/common/error.hpp"
#include "satfab/driver/registers/core.hpp"
#include "satfab/driver/registers/sparse.hpp"

namespace satfab::sweep {
namespace core_recording {
namespace {

bool begins_stage(std::uint32_t address, std::uint32_t value) {
  return address == regs::core::kControl && !regs::core::kControlAbort.test(value);
}

}  // namespace
}  // namespace core_recording

// The host reads each word of the ring once, and in order.
class CoreRecording::Recorder : public Bus {
 public:
  Recorder(CoreRecording& recording, std::shared_ptr<Bus> core)
      : recording_(recording), core_(std::move(core)) {}

  std::uint32_t read(std::uint32_t address) override {
    constexpr std::size_t kMostWords = std::size_t{1} << 27;
    const std::uint32_t value = core_->read(address);
    Stage& stage = recording_.stages_.back();
    recording_.whole_ = recording_.whole_ && recording_.words_.size() < kMostWords;
    if (!recording_.whole_) return value;
    if (address >= regs::sparse::kRing) {
      recording_.words_.push_back(value);
    } else if (address != regs::sparse::kRingHead) {
      stage.registers[address] = value;
    } else if (!stage.marks.empty() && !at_rest_) {
      const std::uint64_t before = stage.marks.back().words;
      const std::uint64_t fresh = (value - (before - cleared_at_)) & 0xffff;
      stage.marks.push_back({now() - begun_, before + fresh});
      at_rest_ = regs::sparse::kRingHeadAtRest.test(value);
    }
    return value;
  }

  void write(std::uint32_t address, std::uint32_t value) override {
    core_->write(address, value);
    std::vector<Stage>& stages = recording_.stages_;
    if (address == regs::sparse::kLoad) ++stages.back().loaded;
    if (!core_recording::begins_stage(address, value)) return;
    stages.back().clocks = now() - std::exchange(begun_, now());
    stages.push_back({value, 0, 0, stages.back().registers, {}});
    if (regs::core::kControlClear.test(value)) cleared_at_ = recording_.words_.size();
    if (regs::core::kControlStart.test(value)) {
      stages.back().marks.push_back({0, recording_.words_.size()});
      at_rest_ = false;
    }
  }

  void wait(std::uint32_t cycles) override { core_->wait(cycles); }
  std::optional<std::uint64_t> clock() const override { return core_->clock(); }
  void finish() override { core_->finish(); }

 private:
  std::uint64_t now() const { return core_->clock().value_or(0); }

  CoreRecording& recording_;
  std::shared_ptr<Bus> core_;
  std::uint64_t begun_ = 0;
  std::uint64_t cleared_at_ = 0;
  bool at_rest_ = false;
};

class CoreRecording::Player : public Bus {
 public:
  explicit Player(CoreRecording& recording)
      : recording_(recording), stage_(recording.stages_.data()) {}

  std::uint32_t read(std::uint32_t address) override {
    constexpr std::uint32_t kReadClocks = 3;
    pass(kReadClocks);
    if (address >= regs::sparse::kRing) {
      const std::uint64_t age = (head_ - cleared_at_ - 1 - address) & (recording_.ring_ - 1);
      return age < head_ ? recording_.words_[head_ - 1 - age] : 0;
    }
    if (address == regs::sparse::kRingHead) {
      return ((head_ - cleared_at_) & 0xffff) | regs::sparse::kRingHeadAtRest.put(busy() ? 0 : 1);
    }
    if (address == regs::core::kClock) return static_cast<std::uint32_t>(clock_);
    if (address == regs::core::kStatus && busy()) return regs::core::kStatusBusy.mask();
    const auto found = stage_->registers.find(address);
    return found == stage_->registers.end() ? 0 : found->second;
  }

  void write(std::uint32_t address, std::uint32_t value) override {
    pass(address == regs::sparse::kLoad ? 1 : 2);
    if (address == regs::sparse::kLoad) ++loaded_;
    if (address == regs::sparse::kRingTail) tail_ += (value - (tail_ - cleared_at_)) & 0xffff;
    if (core_recording::begins_stage(address, value)) begin_stage(value);
  }

  void wait(std::uint32_t cycles) override {
    if (busy()) pass(cycles);
  }
  std::optional<std::uint64_t> clock() const override { return clock_; }

 private:
  bool busy() const { return mark_ < stage_->marks.size(); }

  void begin_stage(std::uint32_t control) {
    if (busy() || loaded_ != stage_->loaded || stage_ == &recording_.stages_.back() ||
        (++stage_)->control != control) {
      throw Error("the host asked other things of the recorded core than the first time");
    }
    loaded_ = worked_ = 0;
    mark_ = 1;
    if (regs::core::kControlClear.test(control)) cleared_at_ = tail_ = head_;
    // All the waiting of a load comes at its beginning, where no transfer hides it.
    if (stage_->marks.empty()) clock_ += stage_->clocks - std::min(stage_->clocks, stage_->loaded);
  }

  // The words between two marks come at an even pace.
  void pass(std::uint64_t clocks) {
    constexpr std::uint32_t kSparePlaces = 8;
    clock_ += clocks;
    for (const std::uint64_t room = tail_ + recording_.ring_ - kSparePlaces; busy(); ++mark_) {
      const Mark& from = stage_->marks[mark_ - 1];
      const Mark& to = stage_->marks[mark_];
      const std::uint64_t span = to.clock - from.clock;
      const std::uint64_t words = to.words - from.words;
      const std::uint64_t stop =
          to.words <= room ? to.clock : from.clock + (room - from.words) * span / words;
      const std::uint64_t step = std::min(clocks, stop - std::min(stop, worked_));
      worked_ += step;
      clocks -= step;
      head_ = from.words + (worked_ - from.clock) * words / span;
      if (worked_ == to.clock) continue;
      recording_.paused_ += clocks;
      return;
    }
  }

  CoreRecording& recording_;
  const Stage* stage_;
  std::uint64_t clock_ = 0;
  std::uint64_t loaded_ = 0;
  std::uint64_t worked_ = 0;  // clocks of this stage
  std::size_t mark_ = 1;      // the next
  // Places in words_.
  std::uint64_t head_ = 0;
  std::uint64_t tail_ = 0;
  std::uint64_t cleared_at_ = 0;
};

std::shared_ptr<Bus> CoreRecording::record(std::shared_ptr<Bus> core) {
  return std::make_shared<Recorder>(*this, std::move(core));
}

std::shared_ptr<Bus> CoreRecording::play() {
  paused_ = 0;
  return std::make_shared<Player>(*this);
}

}  // namespace satfab::sweep
