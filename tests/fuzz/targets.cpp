#include "satfab/tests/fuzz/targets.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "satfab/check/certificate.hpp"
#include "satfab/cnf/dimacs.hpp"
#include "satfab/cnf/narrow.hpp"
#include "satfab/driver/serial/message.hpp"
#include "satfab/driver/udp/message.hpp"
#include "satfab/proof/recorded_proof.hpp"

namespace satfab::fuzz {
namespace {

void require(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

std::optional<Formula> try_parse(std::string_view text, int max_variables) {
  try {
    return parse_dimacs(text, {true, {max_variables, 2000, 20'000, 300'000}, true});
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool has_model(const Formula& formula) {
  for (unsigned values = 0; values < 1U << formula.variables(); ++values) {
    const auto is_true = [&](Literal x) { return (values >> (std::abs(x) - 1) & 1) == (x > 0); };
    std::size_t index = 0;
    while (index < formula.size() &&
           std::any_of(formula.clause(index).begin(), formula.clause(index).end(), is_true)) {
      ++index;
    }
    if (index == formula.size()) return true;
  }
  return false;
}

bool delivers(serial::FrameDecoder decoder, const serial::Bytes& payload) {
  auto event = serial::FrameDecoder::Event::kNone;
  for (const std::uint8_t byte : serial::encode_frame(payload)) event = decoder.push(byte);
  return event == serial::FrameDecoder::Event::kFrame && decoder.payload() == payload;
}

}  // namespace

void dimacs(std::string_view input) {
  const std::optional<Formula> formula = try_parse(input, 1000);
  if (!formula) return;
  const std::string text = to_dimacs(*formula);
  ReadInfo info;
  require(to_dimacs(parse_dimacs(text, {}, &info)) == text && info.warnings.empty(),
          "a written formula reads back as it was");
  if (find_empty_clause(*formula)) return;
  LratChecker checker(*formula);
  narrow(*formula, Numbering::kSearch, &checker);
}

void certificate(std::string_view input) {
  const std::size_t bar = input.find('|');
  if (bar == std::string_view::npos) return;
  const std::optional<Formula> formula = try_parse(input.substr(0, bar), 6);
  if (!formula) return;
  CheckOptions options;
  options.max_variable = 1000;
  RecordedProof lrat;
  options.proof = &lrat;
  Verified verified;
  try {
    verified = check_certificate_bytes(*formula, input.substr(bar + 1), options);
  } catch (const Error&) {
    return;
  }
  require((verified.format == CertificateFormat::kModel) == has_model(*formula),
          "a certificate that verifies tells the truth");
  if (verified.format == CertificateFormat::kModel) return;
  LratChecker checker(*formula);
  lrat.replay(checker);
  require(checker.refuted(), "a proof that verifies is passed on as a whole LRAT proof");
}

void frames(std::string_view input) {
  serial::FrameDecoder decoder;
  for (const char byte : input) {
    if (decoder.push(static_cast<std::uint8_t>(byte)) != serial::FrameDecoder::Event::kFrame) {
      continue;
    }
    require(decoder.payload().size() <= serial::kMaxPayload, "a frame has a bounded size");
    require(delivers({}, decoder.payload()), "a frame encodes to itself");
  }
  // Random bytes seldom have a right CRC, so the input also serves as a payload.
  const std::string_view start = input.substr(0, serial::kMaxPayload);
  const serial::Bytes payload(start.begin(), start.end());
  require(payload.empty() || delivers(decoder, payload), "a frame arrives after any noise");
  if (const auto reply = serial::parse_reply(payload)) {
    require(4 * reply->words.size() < payload.size(), "a reply's words come from its payload");
  }
}

void datagrams(std::string_view input) {
  // A copy of exactly this size, so that a sanitizer sees a read past its end.
  const udp::Bytes datagram(input.begin(), input.end());
  std::vector<std::uint32_t> words(datagram.size() / 4);
  for (std::size_t at = 0; at < 4 * words.size(); ++at) {
    words[at / 4] |= std::uint32_t{datagram[at]} << at % 4 * 8;
  }
  const std::optional<Push> push = udp::parse_push(datagram);
  require(push.has_value() ==
              (input.size() % 4 == 0 && words.size() >= 5 && input.substr(0, 3) == "sp\1"),
          "exactly the datagrams with a push's shape are taken");
  require(!push || (push->first == words[1] && push->last == ((words.back() & 8) != 0) &&
                    push->words == std::vector(words.begin() + 2, words.end() - 3)),
          "a push's fields come from their places");
  const std::optional<udp::Reply> reply = udp::parse_reply(datagram);
  require(reply.has_value() ==
              (input.size() % 4 == 0 && words.size() >= 5 && input.substr(0, 2) == "sr"),
          "exactly the datagrams with a reply's shape are taken");
  if (!reply) return;
  const auto tail = words.end() - 3;
  require(reply->version == datagram[2] && reply->tag == words[1] &&
              reply->words == std::vector(words.begin() + 2, tail) && reply->position == tail[0] &&
              reply->beats == (tail[1] & 0xffff) && reply->mine == ((tail[2] & 1) != 0) &&
              reply->owned == ((tail[2] & 2) != 0) && reply->can_push == ((tail[2] & 4) != 0),
          "a reply's fields come from their places");
}

}  // namespace satfab::fuzz
