#include "satfab/common/digest.hpp"

#include <fmt/core.h>
#include <link.h>
#include <sys/stat.h>

#include <array>
#include <fstream>

namespace satfab {

void Digest::mix(std::string_view bytes) {
  for (const char byte : bytes)
    state_ = (state_ ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
}

Digest& Digest::add(std::string_view field) {
  mix(field);
  constexpr char kSeparator = 0;
  mix({&kSeparator, 1});
  return *this;
}

Digest& Digest::add_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return *this;
  std::ifstream file(path, std::ios::binary);
  std::array<char, 1 << 14> block{};
  while (file.read(block.data(), block.size()).gcount() > 0) {
    mix({block.data(), static_cast<std::size_t>(file.gcount())});
  }
  return add("");
}

Digest& Digest::add_program() {
  const auto add_object = [](dl_phdr_info* object, std::size_t, void* digest) {
    struct stat file {};
    if (stat(*object->dlpi_name != 0 ? object->dlpi_name : "/proc/self/exe", &file) == 0) {
      static_cast<Digest*>(digest)->add(fmt::format("{} {}", file.st_size, file.st_mtime));
    }
    return 0;
  };
  dl_iterate_phdr(add_object, this);
  return *this;
}

std::string Digest::text() const {
  return fmt::format("{:016x}", state_);
}

}  // namespace satfab
