#include <optional>
#include <thread>

#include "satfab/common/error.hpp"
#include "satfab/driver/udp/link.hpp"
#include "satfab/sim/board/ethernet_board.hpp"
#include "satfab/tests/boards/counting_core.hpp"
#include "satfab/tests/boards/on_board.hpp"

namespace satfab::testing::udp_link {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::SizeIs;
using Kind = sim::Packet::Kind;

constexpr udp::LinkTiming kPatient{0.002, 60, 0.1, 60};

TEST(UdpAddress, IsReadStrictly) {
  EXPECT_EQ(udp::parse_url("udp://127.0.0.1:9").url(), "udp://127.0.0.1:9");
  EXPECT_EQ(udp::parse_url("UDP://127.0.0.2/").url(), "udp://127.0.0.2:21318");
  const auto refusal = [](const char* url) { return error_of([&] { udp::parse_url(url); }); };
  for (const char* url : {"udp://127.1", "udp://127.0.0.010", "udp://0x7f000001", "udp://:9"}) {
    EXPECT_THAT(refusal(url), HasSubstr("no IPv4 address")) << url;
  }
  for (const char* url : {"udp://127.0.0.1:0", "udp://127.0.0.1:65536", "udp://127.0.0.1:9x"}) {
    EXPECT_THAT(refusal(url), HasSubstr("from 1 to 65535")) << url;
  }
  EXPECT_THAT(refusal("udp:127.0.0.1"), HasSubstr("does not start with udp://"));
  EXPECT_THAT(refusal("udp://[::1]:9"), HasSubstr("IPv4 only"));
  for (const std::uint32_t ip : {0U, 0xe0000001U, 0xffffffffU})
    EXPECT_FALSE(udp::names_one_machine(ip));
}

TEST(UdpMessage, IsAsDocumented) {
  udp::Batcher batcher;
  batcher.write(1, 2);
  batcher.read({{2, 1}});
  udp::Bytes bytes = batcher.take().encode(0x11223344, 5, 9);
  EXPECT_FALSE(udp::parse_reply(bytes)) << "an echo is no reply";
  bytes.resize(bytes.size() - 4);
  EXPECT_EQ(bytes, (udp::Bytes{'s', 'q', 1, 1, 0x44, 0x33, 0x22, 0x11, 5, 0, 0, 0, 9, 0,
                               0,   0,   1, 0, 1,    0x80, 2,    0,    0, 0, 2, 0, 1, 0}));
}

// The ECPIX-5 top, LiteEth and all, around counting_core.v.
class Counting : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!has_liteeth()) GTEST_SKIP() << "needs LiteEth, as in scripts/requirements.txt";
    synth::DesignChoices choices{"", "fabric4"};
    choices.addresses = addresses_;
    recipe_ = counting_recipe(synth::plan_design(synth::load_board("ecpix5"), choices));
  }

  const synth::Addresses addresses_ =
      *synth::chosen_addresses(OptionValues()
                                   .add("--ip", "192.0.2.7")
                                   .add("--mac", "02:00:00:AB:cd:ef")
                                   .add("--udp-port", "4000"));
  sim::ModelRecipe recipe_;
};

// No socket is opened: the frames go to the simulated pins.
class EthernetFrames : public Counting {
 protected:
  void SetUp() override {
    Counting::SetUp();
    if (!IsSkipped()) top_ = std::make_unique<sim::EthernetTop>(recipe_);
  }

  std::vector<sim::Frame> exchange(const sim::Frame& frame) {
    top_->send(frame);
    std::vector<sim::Frame> frames;
    while (!top_->at_rest()) {
      for (sim::Frame& sent : top_->run()) frames.push_back(std::move(sent));
    }
    return frames;
  }

  sim::Frame datagram(const udp::Bytes& payload) const {
    return sim::encode_packet({Kind::kUdp, host_, board_, payload});
  }

  // Answers the board's ARP request, if it makes one.
  std::optional<udp::Reply> ask(const sim::Frame& frame) {
    constexpr int kMostRuns = 100;
    top_->send(frame);
    std::vector<sim::Frame> frames;
    for (int run = 0; run < kMostRuns && frames.empty(); ++run) frames = top_->run();
    if (frames.empty()) return std::nullopt;
    EXPECT_THAT(frames, SizeIs(1));
    const sim::Packet packet = sim::decode_packet(frames[0]).value_or(sim::Packet{});
    if (packet.kind != Kind::kArpRequest) return udp::parse_reply(packet.payload);
    return ask(sim::encode_packet({Kind::kArpReply, host_, board_}));
  }

  udp::Reply must_answer(const udp::Request& request, std::uint32_t session,
                         std::uint32_t position) {
    const std::optional<udp::Reply> reply =
        ask(datagram(request.encode(session, position, ++tag_)));
    EXPECT_TRUE(reply && reply->tag == tag_);
    return reply.value_or(udp::Reply{});
  }

  std::unique_ptr<sim::EthernetTop> top_;
  const sim::Station host_{0x020000000001, 0xc0000201, 50000};
  const sim::Station board_{0x020000abcdef, 0xc0000207, 4000};
  std::uint32_t tag_ = 0;
};

TEST_F(EthernetFrames, ArpRunsBothWaysAndADatagramIsAnswered) {
  const auto bytes = [](const std::string& hex) {
    sim::Frame frame;
    for (std::size_t at = hex.find_first_not_of(' '); at != std::string::npos;
         at = hex.find_first_not_of(' ', at + 2)) {
      frame.push_back(static_cast<std::uint8_t>(std::stoul(hex.substr(at, 2), nullptr, 16)));
    }
    return sim::seal(frame);
  };
  const std::string host = " 020000000001 ", board = " 020000abcdef ", all = " ffffffffffff ";
  const std::string host_ip = " c0000201 ", board_ip = " c0000207 ", arp = " 0806 0001 0800 06 04 ";
  const auto head = [](const sim::Frame& frame) {
    return sim::Frame(frame.begin(), frame.begin() + 60);
  };
  const auto expect_one = [&](const sim::Frame& sent, const std::string& expected) {
    const std::vector<sim::Frame> frames = exchange(sent);
    ASSERT_THAT(frames, SizeIs(1));
    ASSERT_TRUE(sim::decode_packet(frames[0])) << "its lengths and checksums";
    EXPECT_EQ(head(frames[0]), head(bytes(expected)));
  };

  expect_one(bytes(all + host + arp + "0001" + host + host_ip + "000000000000" + board_ip),
             host + board + arp + "0002" + board + board_ip + host + host_ip);
  expect_one(datagram(udp::Request{}.encode(1, 0, 0x01020304)),
             all + board + arp + "0001" + board + board_ip + all + host_ip);
  expect_one(bytes(board + host + arp + "0002" + host + host_ip + board + board_ip),
             host + board + "0800 4500 0030 0000 0000 80 11 b6b4" + board_ip + host_ip +
                 "0fa0 c350 001c 0000  73720100 04030201 00000000 00000000 00000000");
}

TEST_F(EthernetFrames, WhatIsNotAGoodRequestForThisBoardDoesNothing) {
  ASSERT_TRUE(must_answer({udp::Kind::kClaim}, 7, 0).mine);
  const udp::Bytes write =
      udp::Request{udp::Kind::kWrite, {udp::Command{true, 0, 1}.word(), 5}}.encode(7, 1, 0);
  sim::Station other = board_;
  ++other.ip;
  EXPECT_THAT(exchange(sim::encode_packet({Kind::kUdp, host_, other, write})), IsEmpty());
  EXPECT_THAT(exchange(sim::encode_packet({Kind::kArpRequest, host_, other})), IsEmpty());
  other = board_;
  ++other.port;
  EXPECT_THAT(exchange(sim::encode_packet({Kind::kUdp, host_, other, write})), IsEmpty());
  for (std::size_t at = 0; at < write.size(); ++at) {
    udp::Bytes damaged = write;
    damaged[at] ^= 1U << at % 8;
    top_->send(datagram(damaged));
    damaged = write;
    damaged.resize(at);
    EXPECT_THAT(exchange(datagram(damaged)), IsEmpty()) << at;
  }
  EXPECT_FALSE(must_answer({udp::Kind::kWrite, {udp::Command{true, 0, 1}.word(), 5}}, 8, 1).mine);

  const udp::Reply reply = must_answer({udp::Kind::kAsk, {udp::Command{false, 0, 1}.word()}}, 7, 1);
  EXPECT_EQ(reply.position, 1U);
  EXPECT_THAT(reply.words, ElementsAre(0));
}

TEST_F(EthernetFrames, APreambleMayHaveAnyLength) {
  ASSERT_TRUE(must_answer({udp::Kind::kClaim}, 7, 0).mine);
  // What looks like a preamble within a frame is data.
  const udp::Request write{udp::Kind::kWrite,
                           {udp::Command{true, 0, 2}.word(), 0xd5555555, 0xd5d5d5d5}};
  std::uint32_t position = 1;
  for (const std::size_t bytes : {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 40, 255}) {
    SCOPED_TRACE(bytes);
    top_->set_preamble(bytes);
    top_->send({});
    EXPECT_EQ(must_answer(write, 7, position).position, position + 1);
    ++position;
  }

  // Each write is due only if the one before it arrived.
  for (std::size_t bytes = 0; bytes < 8; ++bytes) {
    top_->set_preamble(bytes);
    top_->send(datagram(write.encode(7, position++, 0)));
  }
  EXPECT_THAT(exchange({}), SizeIs(8));
  EXPECT_EQ(must_answer({udp::Kind::kAsk}, 7, position).position, position);
}

TEST_F(EthernetFrames, CommandsThatLieAboutTheirLengthAreCutShort) {
  ASSERT_TRUE(must_answer({udp::Kind::kClaim}, 7, 0).mine);
  EXPECT_EQ(must_answer({udp::Kind::kWrite, {udp::Command{true, 0, 400}.word(), 5}}, 7, 1).position,
            2U);
  const std::uint32_t longest = udp::Command{false, 0, 511}.word();
  const udp::Reply reply = must_answer({udp::Kind::kAsk, {longest, longest}}, 7, 2);
  ASSERT_THAT(reply.words, SizeIs(udp::kMaxWords - udp::kReplyOverhead));
  EXPECT_EQ(reply.words[0], 5U);
}

class UdpLink : public Counting {
 protected:
  void SetUp() override {
    Counting::SetUp();
    if (IsSkipped()) return;
    board_ = std::make_unique<sim::EthernetBoard>(recipe_, addresses_);
    address_ = udp::parse_url(board_->device());
  }

  std::unique_ptr<sim::EthernetBoard> board_;
  udp::Address address_;
  CountingCore core_;
};

TEST_F(UdpLink, KeepsManyDatagramsInFlightAndLosesNone) {
  udp::Link link(address_, {60, 600});
  const LinkCounts before = link.counts();
  for (std::uint32_t word = 0; word < 6000; ++word) core_.write(link, 8, word);
  const std::vector<std::uint32_t> words = link.read_blocks({{0x100, 4096}, {0, 1}});
  ASSERT_THAT(words, SizeIs(4097));
  for (std::uint32_t at = 0; at < 4096; ++at)
    ASSERT_EQ(words[at], CountingCore::word_at(0x100 + at));
  EXPECT_EQ(words.back(), core_.hash());
  EXPECT_EQ(link.counts().round_trips, before.round_trips + 1);
  EXPECT_EQ(link.counts().retries, 0U);
  EXPECT_THAT(error_of([&] { link.read_block(0xffff, 2); }), HasSubstr("beyond the board's bus"));
}

TEST_F(UdpLink, ReadsLeaveBeforeTheHostsWorkAndSurviveItsFailure) {
  udp::Link link(address_, {60, 600});
  core_.write(link, 8, 1);
  const std::uint64_t before = link.counts().bytes_sent;
  std::uint64_t at_work = 0;
  EXPECT_THAT(link.read_blocks_during({{0, 1}}, [&] { at_work = link.counts().bytes_sent; }),
              ElementsAre(core_.hash()));
  EXPECT_GT(at_work, before);
  EXPECT_EQ(at_work, link.counts().bytes_sent);

  const auto failing = [] { throw Error("bad proof"); };
  EXPECT_EQ(error_of([&] { link.read_blocks_during({{0x100, 1000}}, failing); }), "bad proof");
  core_.expect_faithful(link, 2, 500);
}

TEST_F(UdpLink, EachWriteHappensOnceAndInOrderOnABadNetwork) {
  for (std::uint32_t seed = 1; seed <= 3; ++seed) {
    board_->set_noise({0.1, 0.1, 0.1, 0.05, seed});
    board_->set_preamble(2 * seed);
    udp::Link link(address_, {0.002, 60, 0.1, 0.2});
    core_.expect_faithful(link, 3 + static_cast<int>(seed), 1500);
  }
  EXPECT_GT(board_->faults(), 40U);
}

TEST_F(UdpLink, RefusesASecondHostWhileTheFirstLives) {
  {
    udp::Link first(address_, kPatient);
    core_.write(first, 8, 1);
    EXPECT_THAT(error_of([&] { udp::Link second(address_, kPatient); }),
                HasSubstr("in use by another host"));
    EXPECT_EQ(first.read(0), core_.hash());
  }
  EXPECT_EQ(udp::Link(address_, kPatient).read(0), core_.hash());
}

TEST_F(UdpLink, TakesTheBoardFromAHostThatHasStopped) {
  udp::Link stopped(address_, {0.002, 60, 1000, 60});
  udp::Link next(address_, {0.002, 60, 0.01, 0.05});
  stopped.write(8, 1);
  EXPECT_THAT(error_of([&] { stopped.read(0); }), HasSubstr("taken by another host"));
  EXPECT_EQ(next.read(0), 0U) << "the late write was not done";
}

TEST_F(UdpLink, NamesAResetASilentAndAnAbsentBoard) {
  udp::Link link(address_, kPatient);
  board_->press_reset();
  EXPECT_THAT(error_of([&] { link.read(0); }), HasSubstr("was reset in mid-run"));
  EXPECT_THAT(error_of([&] { link.read(0); }), HasSubstr("connect again"));

  udp::Link again(address_, {0.002, 2});
  board_->set_noise({1});
  EXPECT_THAT(error_of([&] { again.read(0); }), HasSubstr("stopped answering (no reply)"));
  EXPECT_THAT(error_of([&] {
                udp::Link silent(address_, {0.002, 0.1});
              }),
              AllOf(HasSubstr("no satfab board answers"), HasSubstr(board_->device())));
  EXPECT_THAT(error_of([&] { connect_board(board_->device(), 9600); }), HasSubstr("--baud"));
}

class EthernetSolve : public Counting {
 protected:
  void SetUp() override {
    Counting::SetUp();
    if (IsSkipped()) return;
    const synth::BoardDesign design = design_for("ecpix5", small_sparse(scratch_), 50);
    board_ = std::make_unique<sim::EthernetBoard>(sim::board_recipe(design), design.addresses);
  }

  Scratch scratch_;
  std::unique_ptr<sim::EthernetBoard> board_;
};

TEST_F(EthernetSolve, RunsOnABadNetworkAllEndInTheRightAnswer) {
  const int runs = std::getenv("SATFAB_SLOW") != nullptr ? 200 : 10;
  board_->set_noise({0.05, 0.05, 0.05, 0, 1});
  expect_both_answers(*board_, 16, runs / 2);
  EXPECT_GT(board_->faults(), 2U * runs);
}

TEST_F(EthernetSolve, TheCommandsTakeItsAddress) {
  const ProcessResult solved = run_satfab(
      {"solve", example("tseitin-k4.cnf"), "--backend", "board", "--port", board_->device()});
  EXPECT_EQ(solved.exit_code, 20) << solved.errors;

  const ProcessResult passed = run_satfab({"selftest", "--port", board_->device()});
  EXPECT_EQ(passed.exit_code, 0) << passed.errors;
  EXPECT_THAT(passed.output, AllOf(HasSubstr("variables 16"), HasSubstr(": UNSATISFIABLE in"),
                                   HasSubstr("The board passes")));
}

TEST_F(EthernetSolve, TheVirtualBoardsCommandTakesAPreamble) {
  const ProcessResult measured =
      run_satfab({"virtual-board", "--board", "ecpix5", "--config", small_sparse(scratch_),
                  "--clock", "50", "--preamble", "5", "--measure", example("tseitin-k4.cnf")});
  EXPECT_THAT(measured.output, HasSubstr("UNSATISFIABLE")) << measured.errors;
  EXPECT_THAT(run_satfab({"virtual-board", "--preamble", "5"}).errors,
              HasSubstr("needs a board on Ethernet"));
}

TEST_F(UdpLink, TheSelfTestSaysWhatToReport) {
  const ProcessResult failed = run_satfab({"selftest", "--port", board_->device()});
  EXPECT_EQ(failed.exit_code, 1);
  EXPECT_THAT(failed.output, AllOf(HasSubstr("bug report"), HasSubstr("step    connecting"),
                                   HasSubstr("no satfab core is on the bus")));
}

}  // namespace
}  // namespace satfab::testing::udp_link
