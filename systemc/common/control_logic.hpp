#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "satfab/driver/registers/core.hpp"
#include "satfab/systemc/common/core_module.hpp"

namespace satfab::systemc {

/// The registers and logic of core_control.v as a plain class. CoreControl gives it ports.
class ControlLogic {
 public:
  /// What the rest of the core tells it in a clock.
  struct Core {
    std::uint32_t read_data = 0;  ///< It matters only while reading().
    bool preparing = false;
    bool full = false;
    bool finish = false;
    std::uint32_t claim = 0;
  };

  /// The arguments are the parameters of core_control.v.
  ControlLogic(std::uint32_t kind, int capacity, bool resumable, std::uint32_t stream_address);

  /// Takes an edge on which only the counters move, as most of a run's do, or returns false.
  bool coast(bool reset_or_request, bool finish) {
    if (transfer_ != Transfer::kNone || clearing_ || reset_or_request) return false;
    if (run_ == Run::kBusy) {
      const std::uint64_t next = (cycles_ + 1) & kCycleMask;
      if (finish || next == limit_) return false;
      cycles_ = next;
    }
    ++clock_;
    return true;
  }
  void edge(const BusLines& bus, const Core& core);

  bool writes(const BusLines& bus, bool preparing) const {
    return bus.write && accepted(bus, preparing);
  }
  bool acknowledges(const BusLines& bus, bool preparing) const {
    return (transfer_ == Transfer::kAcknowledging && bus.requested) ||
           (writes(bus, preparing) && streams(bus));
  }
  bool reading() const { return transfer_ == Transfer::kReading; }
  bool clearing() const { return clearing_; }
  bool idle() const { return run_ == Run::kIdle; }
  bool busy() const { return run_ == Run::kBusy; }
  std::uint32_t claim() const { return claim_; }
  std::uint32_t variables() const { return variables_; }
  std::uint32_t data() const { return data_; }

  /// `path` is core_control's place in the RTL, with a final dot.
  void add_probes(const std::string& path, std::vector<Probe>& probes) const;

 private:
  enum class Transfer { kNone, kReading, kAcknowledging };
  enum class Run { kIdle, kBusy, kDone };
  static constexpr std::uint64_t kCycleMask = (std::uint64_t{1} << 48) - 1;

  static std::uint32_t command(const BusLines& bus) {
    return bus.write && bus.address == regs::core::kControl ? bus.data : 0;
  }
  bool accepted(const BusLines& bus, bool preparing) const {
    if (!bus.requested || transfer_ != Transfer::kNone || clearing_) return false;
    return !preparing ||
           (bus.address < regs::core::kOwnBase && !regs::core::kControlStart.test(command(bus)));
  }
  bool streams(const BusLines& bus) const {
    return stream_address_ != 0 && bus.address == stream_address_;
  }
  std::uint32_t read_register(std::uint32_t address, const Core& core) const;
  void step_run(const BusLines& bus, const Core& core, bool written);

  const std::uint32_t identity_;
  const int count_bits_;
  const bool resumable_;
  const std::uint32_t stream_address_;
  Transfer transfer_ = Transfer::kNone;
  Run run_ = Run::kIdle;
  bool clearing_ = false;
  std::uint32_t claim_ = 0, variables_ = 0, clock_ = 0, data_ = 0;
  std::uint64_t cycles_ = 0, limit_ = 0;
};

}  // namespace satfab::systemc
