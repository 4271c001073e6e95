#include <numeric>
#include <optional>
#include <thread>

#include "satfab/cnf/generate.hpp"
#include "satfab/common/error.hpp"
#include "satfab/driver/sparse/core_session.hpp"
#include "satfab/driver/udp/link.hpp"
#include "satfab/engines/sparse/one_shot.hpp"
#include "satfab/sim/backends.hpp"
#include "satfab/sim/board/ethernet_board.hpp"
#include "satfab/tests/boards/counting_core.hpp"
#include "satfab/tests/boards/on_board.hpp"

namespace satfab::testing::udp_link {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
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
                 "0fa0 c350 001c 0000  73720100 04030201 00000000 00000000 04000000");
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

TEST_F(EthernetFrames, APingIsEchoed) {
  ASSERT_TRUE(must_answer({udp::Kind::kClaim}, 7, 0).mine);
  constexpr std::size_t kProtocolAt = 23, kChecksumAt = 24, kIcmpAt = 34, kEchoAt = 38;
  for (const std::size_t bytes : {56, 57, 100}) {
    udp::Bytes payload(bytes);
    std::iota(payload.begin(), payload.end(), 1);
    // A UDP header is as long as an echo's.
    sim::Frame ping = datagram(payload);
    ping.resize(ping.size() - 4);
    const int checksum = (ping[kChecksumAt] << 8 | ping[kChecksumAt + 1]) + ping[kProtocolAt] - 1;
    ping[kProtocolAt] = 1;
    ping[kChecksumAt] = checksum >> 8;
    ping[kChecksumAt + 1] = checksum & 0xff;
    ping[kIcmpAt] = 8;
    ping[kIcmpAt + 1] = 0;
    const std::vector<sim::Frame> frames = exchange(sim::seal(ping));
    ASSERT_THAT(frames, SizeIs(1));
    EXPECT_EQ(frames[0][kIcmpAt], 0);
    EXPECT_EQ(sim::Frame(frames[0].begin() + kEchoAt, frames[0].end() - 4),
              sim::Frame(ping.begin() + kEchoAt, ping.end()));
  }
}

TEST_F(EthernetFrames, EachPeerGetsItsOwnReplies) {
  for (const std::uint32_t peer : {0, 1, 1, 0, 1}) {
    const sim::Station from{host_.mac + peer, host_.ip + peer, host_.port};
    std::vector<sim::Frame> frames =
        exchange(sim::encode_packet({Kind::kUdp, from, board_, udp::Request{}.encode(1, 0, 0)}));
    ASSERT_THAT(frames, SizeIs(1));
    if (sim::decode_packet(frames[0]).value_or(sim::Packet{}).kind == Kind::kArpRequest) {
      frames = exchange(sim::encode_packet({Kind::kArpReply, from, board_}));
    }
    ASSERT_THAT(frames, SizeIs(1));
    EXPECT_EQ(sim::decode_packet(frames[0]).value_or(sim::Packet{}).to.mac, from.mac);
  }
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

// The stand-in's head is always at 0x13, and it is never at rest.
TEST_F(UdpLink, PushesWholeBatchesUpToTheLimitAndFreesThem) {
  udp::Link link(address_, {60, 600});
  ASSERT_TRUE(link.can_push());
  const std::uint32_t first = 0x50013 - 5 * 300 - 7;
  const auto expect_pushes = [&](std::uint32_t from, std::uint32_t to) {
    link.flush();
    for (std::uint32_t number = first + 300 * from; number < first + 300 * to;) {
      const Push push = link.next_push(true).value_or(Push{number});
      ASSERT_EQ(push.first, number);
      for (const std::uint32_t word : push.words) {
        ASSERT_EQ(word, CountingCore::word_at(0x8000 | (number++ & 0x7fff)));
      }
      EXPECT_FALSE(push.last);
    }
  };
  link.set(Push::kCursor, first);
  link.set(Push::kLimit, (first + 300) & 0xffff);
  link.set(Push::kMode, 300 | Push::kOn | Push::kFrees);
  expect_pushes(0, 2);
  const std::uint32_t freed = link.read(0);
  EXPECT_EQ(freed, (((first + 300) & 0xffff) + 0x14) * 33 + ((first + 600) & 0xffff) + 0x14);
  EXPECT_FALSE(link.next_push(true));

  link.set(Push::kMode, 300 | Push::kOn);
  expect_pushes(2, 5);
  EXPECT_EQ(link.read(0), freed) << "no setting reaches the core, and nothing more is freed";
  EXPECT_FALSE(link.next_push(true));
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

// Its ring is so small that the core overwrites most lost words, and the search begins again.
TEST_F(EthernetSolve, RunsOnABadNetworkAllEndInTheRightAnswer) {
  board_->set_noise({0.05, 0.05, 0.05, 0, 1});
  EXPECT_THAT(expect_both_answers(*board_, 16, 5), Contains(HasSubstr("began again")));
  EXPECT_GT(board_->faults(), 20U);
}

TEST(DeepCore, EndsTwoHundredRunsOnABadNetworkInTheRightAnswer) {
  if (std::getenv("SATFAB_SLOW") == nullptr || !has_liteeth()) {
    GTEST_SKIP() << "needs SATFAB_SLOW=1 and LiteEth";
  }
  const synth::BoardDesign design = design_for("ecpix5", "sparse2k-deep", 80);
  sim::EthernetBoard board(sim::board_recipe(design), design.addresses);
  board.set_noise({0.05, 0.05, 0.05, 0, 1});
  std::vector<std::string> notes = expect_both_answers(board, 40, 90);
  // These proofs go several times round the ring.
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Solution solution = solve_on(board, generate::shuffle(generate::pigeonhole(7, 6), seed));
    EXPECT_EQ(solution.status, Status::kUnsatisfiable);
    EXPECT_EQ(solution.certified_by, "engine");
    EXPECT_GT(solution.outcome.counters.at("proof_words"), 2 * design.config.get("ring_words"));
    notes.insert(notes.end(), solution.notes.begin(), solution.notes.end());
  }
  EXPECT_THAT(notes, Contains(HasSubstr("began again")));
  EXPECT_GT(board.faults(), 1000U);
}

TEST_F(EthernetSolve, ASessionThatCannotBeginAgainLosesNoWord) {
  board_->set_noise({0.05, 0.05, 0.05, 0, 2});
  const std::shared_ptr<Bus> link = connect_board(board_->device());
  const std::shared_ptr<Bus> plain = sim::connect("systemc", load_config(small_sparse(scratch_)));
  const auto session = sparse::open_core(*link, nullptr);
  const auto reference = sparse::open_core(*plain, nullptr);
  for (sparse::Session* each : {session.get(), reference.get()}) {
    sparse::load_formula(*each, generate::pigeonhole(4, 4), {});
  }
  for (const std::vector<Literal>& assumed :
       {std::vector{-1, -5, -9, -13}, {1, 6}, {-2, -6, -10, -14}}) {
    const sparse::Result result = session->solve(assumed, {});
    const sparse::Result expected = reference->solve(assumed, {});
    EXPECT_EQ(result.outcome.claim, expected.outcome.claim);
    EXPECT_EQ(result.failed, expected.failed);
    EXPECT_EQ(result.conclusion, expected.conclusion);
  }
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
