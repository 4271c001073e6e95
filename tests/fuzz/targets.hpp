#pragma once

#include <string_view>

// Each target takes any bytes. It returns if the reader accepts them or refuses them with an Error,
// and throws std::logic_error if a property fails.
namespace satfab::fuzz {

/// What is read is written and read back unchanged, and its long clauses split with a valid proof.
void dimacs(std::string_view input);

/// The input is a small formula, a '|' and a certificate. What verifies agrees with trying all
/// assignments.
void certificate(std::string_view input);

/// Any frame found in the input encodes to itself, and the decoder recovers after any noise.
void frames(std::string_view input);

/// Whatever is taken for a reply on the UDP link is as docs/udp-link.md describes, field by field.
void datagrams(std::string_view input);

}  // namespace satfab::fuzz
