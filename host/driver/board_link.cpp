#include "satfab/driver/board_link.hpp"

#include "satfab/common/error.hpp"
#include "satfab/driver/serial/board.hpp"
#include "satfab/driver/serial/link.hpp"
#include "satfab/driver/udp/link.hpp"

namespace satfab {

std::shared_ptr<Bus> connect_board(const std::string& port, int baud) {
  if (!udp::is_url(port)) {
    return std::make_shared<serial::Link>(port, baud == 0 ? kDefaultBaud : baud);
  }
  if (baud != 0) throw Error("--baud is for a serial device, not for udp://");
  return std::make_shared<udp::Link>(udp::parse_url(port));
}

}  // namespace satfab
