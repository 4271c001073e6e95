#include "satfab/systemc/common/control_logic.hpp"

#include <algorithm>

#include "satfab/systemc/common/bits.hpp"

namespace satfab::systemc {

ControlLogic::ControlLogic(std::uint32_t kind, int capacity, bool resumable,
                           std::uint32_t stream_address)
    : identity_(regs::core::kIdentityMagic.put(regs::core::kMagic) |
                regs::core::kIdentityVersion.put(regs::core::kMapVersion) |
                regs::core::kIdentityKind.put(kind) |
                regs::core::kIdentityCapacity.put(std::min(capacity, 1023))),
      count_bits_(clog2(capacity + 1)),
      resumable_(resumable),
      stream_address_(stream_address) {}

std::uint32_t ControlLogic::read_register(std::uint32_t address, const Core& core) const {
  namespace common = regs::core;
  switch (address) {
    case common::kIdentity:
      return identity_;
    case common::kStatus:
      return (run_ == Run::kBusy ? common::kStatusBusy.mask() : 0) |
             (run_ == Run::kDone ? common::kStatusDone.mask() : 0) |
             common::kStatusClaim.put(claim_) | (core.full ? common::kStatusFull.mask() : 0) |
             (core.preparing ? common::kStatusPreparing.mask() : 0);
    case common::kVariables:
      return variables_;
    case common::kCyclesLo:
      return static_cast<std::uint32_t>(cycles_);
    case common::kCyclesHi:
      return static_cast<std::uint32_t>(cycles_ >> 32);
    case common::kClock:
      return clock_;
    default:
      return address >= common::kOwnBase ? core.read_data : 0;
  }
}

void ControlLogic::step_run(const BusLines& bus, const Core& core, bool written) {
  namespace common = regs::core;
  const std::uint32_t bits = written ? command(bus) : 0;
  if (bus.reset || clearing_) {
    run_ = Run::kIdle;
    claim_ = common::kClaimNone;
    variables_ = 0;
    cycles_ = 0;
    limit_ = 0;
  } else if (run_ == Run::kBusy) {
    cycles_ = (cycles_ + 1) & kCycleMask;
    if (core.finish) claim_ = core.claim;
    if (core.finish || cycles_ == limit_ || common::kControlAbort.test(bits)) run_ = Run::kDone;
  } else if (run_ == Run::kDone && resumable_ && common::kControlResume.test(bits)) {
    run_ = Run::kIdle;
    claim_ = common::kClaimNone;
    cycles_ = 0;
    limit_ = 0;
  } else if (run_ == Run::kIdle && written) {
    const std::uint64_t data = bus.data;
    if (bus.address == common::kVariables) variables_ = low_bits(data, count_bits_);
    if (bus.address == common::kCycleLimitLo) limit_ = (limit_ >> 32 << 32) | data;
    if (bus.address == common::kCycleLimitHi) {
      limit_ = low_bits(data, 16) << 32 | low_bits(limit_, 32);
    }
    if (common::kControlStart.test(bits)) run_ = Run::kBusy;
  }
  clearing_ = bus.reset || common::kControlClear.test(bits);
}

void ControlLogic::edge(const BusLines& bus, const Core& core) {
  const bool begins = accepted(bus, core.preparing);
  if (reading()) data_ = read_register(bus.address, core);
  step_run(bus, core, begins && bus.write);

  if (begins && bus.write) {
    transfer_ = streams(bus) ? Transfer::kNone : Transfer::kAcknowledging;
  } else if (begins) {
    transfer_ = Transfer::kReading;
  } else {
    transfer_ = reading() && bus.requested ? Transfer::kAcknowledging : Transfer::kNone;
  }
  ++clock_;
  if (bus.reset) {
    transfer_ = Transfer::kNone;
    clock_ = data_ = 0;
  }
}

void ControlLogic::add_probes(const std::string& path, std::vector<Probe>& probes) const {
  probes.push_back(scalar_probe(path + "clear_q", 1, clearing_));
  probes.push_back(scalar_probe(path + "variables_q", count_bits_, variables_));
  probes.push_back(scalar_probe(path + "cycles_q", 48, cycles_));
  probes.push_back(scalar_probe(path + "limit_q", 48, limit_));
}

}  // namespace satfab::systemc
