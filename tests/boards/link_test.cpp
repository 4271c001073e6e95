#include "satfab/driver/serial/link.hpp"

#include <optional>
#include <thread>

#include "satfab/tests/boards/counting_core.hpp"
#include "satfab/tests/boards/on_board.hpp"

namespace satfab::testing::serial_link {
namespace {

using ::testing::HasSubstr;
using Event = serial::FrameDecoder::Event;
using serial::Bytes;

std::vector<Bytes> frames_in(const Bytes& stream) {
  serial::FrameDecoder decoder;
  std::vector<Bytes> frames;
  for (const std::uint8_t byte : stream) {
    if (decoder.push(byte) == Event::kFrame) frames.push_back(decoder.payload());
  }
  return frames;
}

TEST(Frame, HasTheStandardCrc) {
  EXPECT_EQ(serial::crc32(Bytes{'1', '2', '3', '4', '5', '6', '7', '8', '9'}), 0xcbf43926U);
}

TEST(Frame, CarriesAnyPayloadAfterAnyRubbish) {
  std::mt19937 random(1);
  for (std::size_t size = 0; size <= serial::kMaxPayload; size += 13) {
    Bytes payload(size);
    for (auto& byte : payload) byte = random() % 2 == 0 ? 0x7d + random() % 2 : random();
    Bytes stream(random() % 700, 0x7d);
    for (auto& byte : stream) byte = random() % 2 == 0 ? byte : 1;
    for (const std::uint8_t byte : serial::encode_frame(payload)) stream.push_back(byte);
    EXPECT_EQ(frames_in(stream), std::vector<Bytes>{payload});
  }
  EXPECT_TRUE(frames_in(serial::encode_frame(Bytes(serial::kMaxPayload + 1))).empty());
}

TEST(Frame, NoDroppedByteOrFlippedBitPasses) {
  const Bytes frame = serial::encode_frame(Bytes{0, 0x7e, 0x7d, 0x5e, 0xff, 0, 0});
  for (std::size_t at = 1; at < frame.size(); ++at) {
    Bytes shorter = frame;
    shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(at));
    EXPECT_TRUE(frames_in(shorter).empty()) << at;
    for (int bit = 0; bit < 8; ++bit) {
      Bytes flipped = frame;
      flipped[at] ^= 1 << bit;
      EXPECT_TRUE(frames_in(flipped).empty()) << at << " " << bit;
    }
  }
}

TEST(Message, IsAsDocumented) {
  serial::Request request(0x1234, 0x85);
  request.write(0x0001, 2);
  request.read(0x0002, 1);
  const Bytes payload = request.payload();
  EXPECT_EQ(payload, (Bytes{0x34, 0x12, 0x85, 0x81, 1, 0, 2, 0, 0, 0, 0x01, 2, 0, 0}));
  EXPECT_FALSE(serial::parse_reply(serial::Request(1, 0).payload())) << "an echo is no reply";
}

// The ULX3S top around counting_core.v, at barely over four clocks a bit.
class SerialLink : public ::testing::Test {
 protected:
  static constexpr double kMegahertz = 12.5;
  static constexpr serial::LinkTiming kQuick{0.003, 10};

  SerialLink() { plug_in(kMegahertz); }

  void plug_in(double mhz) {
    board_.emplace(counting_recipe(design_for("ulx3s", "fabric4", kMegahertz)), mhz);
    core_ = {};
  }

  // Sends raw bytes, and returns the reply with this tag, if it comes in time.
  std::optional<serial::Reply> raw(const Bytes& stream, std::uint16_t tag, double seconds) {
    serial::Port port(board_->device(), kDefaultBaud);
    port.send(stream);
    Bytes heard;
    for (const Stopwatch watch; watch.seconds() < seconds;) {
      for (const std::uint8_t byte : port.receive(0.01)) heard.push_back(byte);
      for (const Bytes& frame : frames_in(heard)) {
        auto reply = serial::parse_reply(frame);
        if (reply && reply->tag == tag) return reply;
      }
    }
    return std::nullopt;
  }

  std::optional<sim::VirtualBoard> board_;
  CountingCore core_;
};

TEST_F(SerialLink, CarriesBurstsWithNoRetry) {
  serial::Link bus(board_->device(), kDefaultBaud, {20, 60});
  core_.expect_faithful(bus, 12, 400);
  EXPECT_EQ(bus.counts().retries, 0U);
  EXPECT_EQ(board_->leds(), (core_.hash() & 7) << 1 | 1);
  EXPECT_THAT(error_of([&] { bus.read_block(0xffff, 2); }), HasSubstr("beyond the board's bus"));
}

TEST_F(SerialLink, WritesTravelWithTheNextRead) {
  serial::Link bus(board_->device(), kDefaultBaud, {20, 60});
  for (int i = 0; i < 100; ++i) core_.write(bus, 9, i);
  EXPECT_EQ(bus.read(0), core_.hash());
  EXPECT_EQ(bus.counts().round_trips, 2U) << "one greeting and one request";
}

TEST_F(SerialLink, ToleratesAClockThatIsOnePercentOff) {
  for (const double error : {0.99, 1.01}) {
    plug_in(kMegahertz * error);
    serial::Link bus(board_->device(), kDefaultBaud, {2, 2});
    core_.expect_faithful(bus, 3, 200);
  }
}

TEST_F(SerialLink, NoiseNeitherRepeatsNorLosesAWrite) {
  board_->set_noise({0.004, 0.004, 7});
  serial::Link bus(board_->device(), kDefaultBaud, kQuick);
  core_.expect_faithful(bus, 15, 150);
  EXPECT_GT(board_->faults(), 50U);
  EXPECT_GT(bus.counts().retries, 30U);
}

TEST_F(SerialLink, ARepeatedRequestWritesOnceAndReadsAgain) {
  serial::Request request(0x7e7d, 0);
  request.write(5, 1000);
  request.read(0, 1);
  for (int repeat = 0; repeat < 3; ++repeat) {
    const serial::Reply reply =
        raw(serial::encode_frame(request.payload()), 0x7e7d, 20).value_or(serial::Reply{});
    EXPECT_EQ(reply.words, std::vector<std::uint32_t>{1005});
    EXPECT_EQ(reply.position, 0x81);
  }
}

TEST_F(SerialLink, ANewHostRecoversFromWhateverTheLastOneLeft) {
  serial::Request request(1, 0);
  request.write(5, 1000);
  const Bytes whole = serial::encode_frame(request.payload());
  Bytes overlong = request.payload();
  overlong.resize(512);
  serial::Request unread(2, 0);
  unread.read(1, serial::kMaxWords);
  // Commands that never end: every byte asks for one more word.
  const Bytes endless(serial::kMaxPayload, 1);

  for (const Bytes& left :
       {Bytes(whole.begin(), whole.end() - 3), Bytes{0x7e, 1, 0x7d}, serial::encode_frame(overlong),
        serial::encode_frame(unread.payload()), serial::encode_frame(endless)}) {
    EXPECT_FALSE(raw(left, 1, 0.03));
    serial::Link bus(board_->device(), kDefaultBaud, kQuick);
    EXPECT_EQ(bus.read(0), 0U);
  }
}

TEST_F(SerialLink, ServesOneHostAtATime) {
  auto first = connect_board(board_->device());
  EXPECT_THAT(error_of([&] { connect_board(board_->device()); }), HasSubstr("in use"));
  core_.write(*first, 3, 4);
  first.reset();
  EXPECT_EQ(connect_board(board_->device())->read(0), core_.hash());
}

TEST_F(SerialLink, NoticesAReset) {
  const auto bus = connect_board(board_->device());
  core_.write(*bus, 3, 4);
  bus->finish();
  board_->press_reset();
  EXPECT_THAT(error_of([&] { bus->read(0); }), HasSubstr("was reset"));
  EXPECT_THAT(error_of([&] { bus->read(0); }), HasSubstr("connect again"));
}

TEST_F(SerialLink, NoticesACutLineAndAPulledCable) {
  {
    serial::Link bus(board_->device(), kDefaultBaud, {0.05, 0.1});
    board_->set_noise({1, 0, 1});
    EXPECT_THAT(error_of([&] { bus.read(0); }), HasSubstr("stopped answering"));
  }
  board_->set_noise({});
  const auto bus = connect_board(board_->device());
  board_.reset();
  EXPECT_THAT(error_of([&] { bus->read(0); }), HasSubstr("unplugged"));
}

TEST_F(SerialLink, NamesWhatIsWrongWithADevice) {
  const auto connect = [](const std::string& device, int baud) {
    return error_of([&] { const serial::Link bus(device, baud, {0.005, 0.05}); });
  };
  const Scratch scratch;
  EXPECT_THAT(connect(scratch / "none", kDefaultBaud), HasSubstr("No such file"));
  const std::string file = scratch.file("plain", "keep");
  EXPECT_THAT(connect(file, kDefaultBaud), HasSubstr("is not a serial device"));
  EXPECT_EQ(read_file(file), "keep");
  EXPECT_THAT(connect(board_->device(), 12345), HasSubstr("choose from 115200"));
  EXPECT_THAT(connect(board_->device(), 2000000), HasSubstr("no satfab board answers"));
  const sim::PseudoTerminal nothing;
  EXPECT_THAT(connect(nothing.device(), kDefaultBaud),
              ::testing::AllOf(HasSubstr("the line is silent"), HasSubstr("ModemManager"),
                               HasSubstr("built for this --baud")));
}

TEST(SerialPort, SuggestsTheSchemeThatAnAddressLacks) {
  const auto refusal = [](const char* port) { return error_of([&] { connect_board(port); }); };
  EXPECT_THAT(refusal("127.0.0.1:21318"), HasSubstr("write udp://127.0.0.1:21318"));
  EXPECT_THAT(refusal("127.0.0.1"), HasSubstr("write udp://127.0.0.1"));
  EXPECT_THAT(refusal("tcp://127.0.0.1:21318"), HasSubstr("udp://HOST:PORT"));
  EXPECT_THAT(refusal("no-such-folder/pci-0000:00:14.0"), HasSubstr("plugged in"));
}

}  // namespace
}  // namespace satfab::testing::serial_link
