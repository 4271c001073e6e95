#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "satfab/common/span.hpp"

namespace satfab {

/// A 32-bit Wishbone bus with one core on it. Addresses count words. No register changes when it
/// is read, so a read may be repeated; a write must happen exactly once. Failures throw an Error.
class Bus {
 public:
  virtual ~Bus() = default;

  virtual std::uint32_t read(std::uint32_t address) = 0;
  virtual void write(std::uint32_t address, std::uint32_t value) = 0;

  /// Reads consecutive addresses.
  virtual std::vector<std::uint32_t> read_block(std::uint32_t address, std::size_t count) {
    std::vector<std::uint32_t> values(count);
    for (auto& value : values) value = read(address++);
    return values;
  }
  /// Writes every value to the one address.
  virtual void write_stream(std::uint32_t address, Span<std::uint32_t> values) {
    for (const std::uint32_t value : values) write(address, value);
  }
  /// Whether a write ends in its first clock if the core acknowledges it there.
  virtual bool writes_every_clock() const { return false; }

  /// Lets the core work for up to `cycles` clocks, or until it is no longer busy.
  virtual void wait(std::uint32_t cycles) = 0;
  /// Clock cycles so far, on a simulated bus.
  virtual std::optional<std::uint64_t> clock() const { return std::nullopt; }
  /// Completes output files, such as a waveform.
  virtual void finish() {}

  struct Block {
    std::uint32_t address = 0;
    std::size_t count = 0;
  };
  /// The words of several blocks, one after the other. They are read after all earlier writes, but
  /// in any order, so that a link can fetch them all in one round trip.
  virtual std::vector<std::uint32_t> read_blocks(const std::vector<Block>& blocks) {
    std::vector<std::uint32_t> values;
    for (const Block& block : blocks) {
      const std::vector<std::uint32_t> words = read_block(block.address, block.count);
      values.insert(values.end(), words.begin(), words.end());
    }
    return values;
  }
  /// Sends on their way any writes that a link holds back, without waiting for them.
  virtual void flush() {}
  /// read_blocks(), with `work` for the host, which a link may do while the words are on their way.
  /// Earlier writes leave before it. It must not use the bus.
  virtual std::vector<std::uint32_t> read_blocks_during(const std::vector<Block>& blocks,
                                                        const std::function<void()>& work) {
    flush();
    work();
    return read_blocks(blocks);
  }
};

}  // namespace satfab
