#include "satfab/driver/serial/port.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/serial.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <map>

#include "satfab/common/error.hpp"
#include "satfab/common/text.hpp"
#include "satfab/driver/serial/board.hpp"
#include "satfab/driver/udp/address.hpp"

namespace satfab::serial {
namespace {

const std::map<int, speed_t>& speeds() {
  static const std::map<int, speed_t> table{
      {115200, B115200},   {230400, B230400},   {460800, B460800},
      {500000, B500000},   {921600, B921600},   {1000000, B1000000},
      {1500000, B1500000}, {2000000, B2000000}, {3000000, B3000000}};
  return table;
}

std::string open_advice(const std::string& device, int cause) {
  if (cause == EACCES) return "; join the device's group (on Debian: adduser $USER dialout)";
  if (cause != ENOENT) return "";
  if (device.find("://") != std::string::npos) return "; a board on Ethernet is at udp://HOST:PORT";
  if (device.find('/') == std::string::npos &&
      (device.find(':') != std::string::npos || udp::parse_ip(device))) {
    return "; for a board on Ethernet, write udp://" + printable(device);
  }
  std::string present;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/dev/serial/by-id", ignored)) {
    present += " " + printable(entry.path().string());
  }
  return present.empty() ? "; is the board plugged in?" : "; plugged in are" + present;
}

// An FTDI bridge holds a short reply back for 16 ms, and for 1 ms with this flag.
void ask_for_low_latency(int descriptor) {
  serial_struct settings{};
  if (::ioctl(descriptor, TIOCGSERIAL, &settings) != 0) return;
  settings.flags |= static_cast<int>(ASYNC_LOW_LATENCY);
  ::ioctl(descriptor, TIOCSSERIAL, &settings);
}

}  // namespace

Port::Port(const std::string& device, int baud) : name_(printable(device)), baud_(baud) {
  check_baud(baud);
  descriptor_ = ::open(device.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor_ < 0) {
    const int cause = errno;
    throw Error(fmt::format("cannot open {}: {}{}", name_, std::strerror(cause),
                            open_advice(device, cause)));
  }
  try {
    configure();
  } catch (...) {
    ::close(descriptor_);
    throw;
  }
}

Port::~Port() {
  ::close(descriptor_);
}

void Port::configure() {
  termios settings{};
  if (::tcgetattr(descriptor_, &settings) != 0) throw Error(name_ + " is not a serial device");
  // Unlike TIOCEXCL, this lock also holds against root and cannot outlive a killed host.
  if (::flock(descriptor_, LOCK_EX | LOCK_NB) != 0) {
    throw Error(name_ + " is in use by another program; a board serves one host at a time");
  }
  ::cfmakeraw(&settings);
  settings.c_cflag = CS8 | CLOCAL | CREAD;
  settings.c_iflag = 0;
  ::cfsetspeed(&settings, speeds().at(baud_));
  if (::tcsetattr(descriptor_, TCSANOW, &settings) != 0 || terminal_baud(descriptor_) != baud_) {
    throw Error(
        fmt::format("{} cannot run at {} baud; give synth and solve a lower --baud", name_, baud_));
  }
  ask_for_low_latency(descriptor_);
  ::tcflush(descriptor_, TCIOFLUSH);
}

void Port::unplugged() const {
  throw Error(fmt::format("the board on {} was unplugged", name_));
}

void Port::send(const Bytes& bytes) {
  if (::write(descriptor_, bytes.data(), bytes.size()) >= 0 || errno == EINTR) return;
  if (errno != EAGAIN) unplugged();
  ::tcflush(descriptor_, TCOFLUSH);
}

Bytes Port::receive(double seconds) {
  pollfd waiting{descriptor_, POLLIN, 0};
  if (::poll(&waiting, 1, static_cast<int>(std::ceil(std::fmax(seconds, 0) * 1000))) <= 0)
    return {};
  Bytes bytes(1024);
  const ssize_t count = ::read(descriptor_, bytes.data(), bytes.size());
  if (count < 0 && (errno == EAGAIN || errno == EINTR)) return {};
  if (count <= 0) unplugged();
  bytes.resize(static_cast<std::size_t>(count));
  return bytes;
}

int terminal_baud(int descriptor) {
  termios settings{};
  if (::tcgetattr(descriptor, &settings) != 0) return 0;
  for (const auto& [baud, speed] : speeds()) {
    if (speed == ::cfgetospeed(&settings)) return baud;
  }
  return 0;
}

}  // namespace satfab::serial

namespace satfab {

void check_baud(int baud) {
  if (serial::speeds().count(baud) != 0) return;
  std::string choices;
  for (const auto& speed : serial::speeds()) choices += fmt::format(" {}", speed.first);
  throw Error(fmt::format("the serial link does not run at {} baud; choose from{}", baud, choices));
}

}  // namespace satfab
