// A bounds-checked cursor over the big-endian bytes of a class file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "corpus/refusal.h"

namespace classfinder::corpus::bytecode {

[[noreturn]] inline void malformed(const std::string& detail) { throw SkipFile(reason::kDamagedClassFile, detail); }

class Bytes {
 public:
  explicit Bytes(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) malformed("it ends too early");
    const auto taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }
  std::uint8_t u1() { return static_cast<std::uint8_t>(number(1)); }
  std::uint16_t u2() { return static_cast<std::uint16_t>(number(2)); }
  std::uint32_t u4() { return number(4); }

  /// The number of rows of a table. An attribute that is absent, and so has no bytes, has none.
  std::uint16_t rows() { return rest_.empty() ? 0 : u2(); }

 private:
  std::uint32_t number(std::size_t width) {
    std::uint32_t value = 0;
    for (const char byte : take(width)) value = value << 8 | static_cast<std::uint8_t>(byte);
    return value;
  }

  std::string_view rest_;
};

}  // namespace classfinder::corpus::bytecode
