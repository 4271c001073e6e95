#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace satfab {

/// FNV-1a over a sequence of fields. It tells changed inputs apart; it does not resist forgery.
class Digest {
 public:
  Digest& add(std::string_view field);
  /// Adds a regular file's bytes, and nothing for anything else.
  Digest& add_file(const std::filesystem::path& path);
  /// Adds the size and date of the running program and of its libraries.
  Digest& add_program();

  std::string text() const;

 private:
  void mix(std::string_view bytes);

  std::uint64_t state_ = 0xcbf29ce484222325;
};

}  // namespace satfab
