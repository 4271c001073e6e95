#include "satfab/driver/udp/socket.hpp"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cmath>
#include <cstring>

#include "satfab/common/error.hpp"

namespace satfab::udp {

Socket::Socket(const Address& peer)
    : descriptor_(::socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(peer.ip);
  address.sin_port = htons(peer.port);
  if (descriptor_ >= 0 &&
      ::connect(descriptor_, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0) {
    // Room for a board's pushes. The system may grant less, and its default is enough for most
    // cards.
    constexpr int kBufferBytes = 1 << 20;
    ::setsockopt(descriptor_, SOL_SOCKET, SO_RCVBUF, &kBufferBytes, sizeof kBufferBytes);
    return;
  }
  const std::string cause = std::strerror(errno);
  if (descriptor_ >= 0) ::close(descriptor_);
  throw Error(
      fmt::format("cannot reach {}: {}; this machine needs an address on the board's network",
                  peer.url(), cause));
}

Socket::~Socket() {
  ::close(descriptor_);
}

void Socket::send(const Bytes& datagram) const {
  ::send(descriptor_, datagram.data(), datagram.size(), 0);
}

std::optional<Bytes> Socket::receive(double seconds) {
  pollfd waiting{descriptor_, POLLIN, 0};
  if (seconds > 0 && ::poll(&waiting, 1, static_cast<int>(std::ceil(1000 * seconds))) <= 0) {
    return std::nullopt;
  }
  // With one byte more, a longer datagram has no reply's shape.
  Bytes datagram(4 * kMaxWords + 1);
  const ssize_t size = ::recv(descriptor_, datagram.data(), datagram.size(), 0);
  if (size < 0) {
    if (errno != EAGAIN && errno != EINTR) complaint_ = errno;
    return std::nullopt;
  }
  datagram.resize(static_cast<std::size_t>(size));
  return datagram;
}

}  // namespace satfab::udp
