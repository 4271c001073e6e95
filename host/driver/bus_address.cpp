// Apart from board_link.cpp, so that the messages can be built, and fuzzed, without the links.

#include <fmt/core.h>

#include "satfab/common/error.hpp"
#include "satfab/driver/board_link.hpp"

namespace satfab {

std::uint16_t bus_address(std::size_t address) {
  if (address > 0xffff) {
    throw Error(fmt::format("address {:#x} is beyond the board's bus", address));
  }
  return static_cast<std::uint16_t>(address);
}

}  // namespace satfab
