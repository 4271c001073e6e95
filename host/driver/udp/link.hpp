#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "satfab/driver/board_link.hpp"
#include "satfab/driver/udp/message.hpp"
#include "satfab/driver/udp/socket.hpp"

namespace satfab::udp {

class Heartbeat;

/// In seconds. The link waits longer where it sees that replies are slow.
struct LinkTiming {
  double retry = 0.002;  ///< Before unanswered requests are repeated.
  double give_up = 3;    ///< Without progress.
  double beat = 0.1;     ///< Between two signs of life from this host.
  double lease = 2;      ///< Without one from another host, before its board is taken.
};

/// The bus of a board on Ethernet, which this object owns for as long as it lives. Writes leave as
/// they fill datagrams, or with the next read, and only reads wait for replies.
class Link : public BoardLink {
 public:
  /// Throws if no board answers, or if another host is at work on it.
  explicit Link(const Address& board, const LinkTiming& timing = {});
  ~Link() override;

  std::uint32_t read(std::uint32_t address) override { return read_block(address, 1)[0]; }
  std::vector<std::uint32_t> read_block(std::uint32_t address, std::size_t count) override {
    return read_blocks({{address, count}});
  }
  std::vector<std::uint32_t> read_blocks(const std::vector<Block>& blocks) override;
  std::vector<std::uint32_t> read_blocks_during(const std::vector<Block>& blocks,
                                                const std::function<void()>& work) override;
  void write(std::uint32_t address, std::uint32_t value) override;
  /// Returns at once: the core works on during each round trip.
  void wait(std::uint32_t /*cycles*/) override {}
  void flush() override;
  void finish() override { read_blocks({}); }

  const LinkCounts& counts() const override { return counts_; }

  bool can_push() const override { return greeting_.can_push; }
  void set(Push::Setting setting, std::uint32_t value) override;
  std::optional<Push> next_push(bool wait) override;

 private:
  struct Pending {
    Request request;
    std::uint32_t position = 0;
    std::size_t first_word = 0;            // of what it reads, in words_
    std::vector<std::uint32_t> tags = {};  // one for each time that it was sent
  };

  void claim();
  Reply greet(Kind kind);
  void launch();
  /// Waits until nothing is pending, and gives the words that were read.
  std::vector<std::uint32_t> collect();
  void transmit(Pending& pending);
  /// Handles replies and repeats requests, until at least one is no longer pending.
  void make_progress();
  /// How long a reply may take before its request counts as lost.
  double patience() const;
  std::optional<Reply> await_reply(double seconds);
  /// Keeps a push, and gives a reply to a recent request.
  std::optional<Reply> sort(const Bytes& datagram);
  std::optional<Bytes> receive(double seconds);
  void handle(const Reply& reply);
  bool settles(const Reply& reply, const Pending& pending);
  [[noreturn]] void fail(const std::string& message);
  [[noreturn]] void give_up();

  std::string name_;
  LinkTiming timing_;
  Socket socket_;
  std::uint32_t session_;
  std::uint32_t tag_;             // the last that was sent
  std::uint32_t fresh_tags_ = 0;  // how many of the latest may still be answered
  std::uint32_t position_ = 0;    // the bridge's, once it has done every request that was sent
  Batcher batcher_;
  std::deque<Pending> pending_;
  std::vector<std::uint32_t> words_;  // of the read in progress
  std::deque<Push> pushes_;
  Reply greeting_;      // the reply to greet()
  double slowest_ = 0;  // a fading maximum of the time that replies take
  bool owner_ = false;
  bool broken_ = false;  // writes are in doubt
  LinkCounts counts_;
  std::unique_ptr<Heartbeat> heartbeat_;
};

}  // namespace satfab::udp
