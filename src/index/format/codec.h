// The encoding of records: varints, and strings that are spelled once and then referred to. See docs/formats.md.
//
// A struct takes part through one function, `fields(io, value)`, which serves both directions. cereal is no choice
// here: its output is three times the size, and it trusts the lengths in its input.
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "classfinder/error.h"

namespace classfinder::index {

/// The bytes are no record.
class MalformedRecord : public Error {
 public:
  MalformedRecord() : Error("a record is malformed") {}
};

/// The parameter of a `fields` function: const when encoding.
template <class Io, class T>
using FieldRef = std::conditional_t<Io::kDecodes, T&, const T&>;

/// The strings that it is given must outlive it.
class Encoder {
 public:
  static constexpr bool kDecodes = false;

  template <class... T>
  void operator()(const T&... values) {
    (put(values), ...);
  }

  /// An enumerator, of which `last` is the highest.
  template <class Enum>
  void choice(Enum value, Enum /*last*/) {
    number(static_cast<std::uint64_t>(value));
  }

  [[nodiscard]] std::string& bytes() { return bytes_; }

 private:
  void number(std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) bytes_ += static_cast<char>(value | 0x80);
    bytes_ += static_cast<char>(value);
  }
  void text(std::string_view value);
  [[nodiscard]] std::uint32_t& slot_of(std::string_view value);

  template <class T>
  void put(const T& value) {
    if constexpr (std::same_as<T, std::string>) {
      text(value);
    } else if constexpr (std::unsigned_integral<T>) {
      number(value);
    } else if constexpr (std::signed_integral<T>) {
      number(value < 0 ? static_cast<std::uint64_t>(-(value + 1)) * 2 + 1 : static_cast<std::uint64_t>(value) * 2);
    } else if constexpr (requires { value.size(); }) {
      number(value.size());
      for (const auto& item : value) put(item);
    } else {
      fields(*this, value);
    }
  }

  std::string bytes_;
  std::vector<std::string_view> strings_;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(256);  ///< An index in `strings_` plus 1, or 0.
};

/// Checks every length and range, and throws `MalformedRecord`. Decoding into a used value reuses its memory.
class Decoder {
 public:
  static constexpr bool kDecodes = true;

  explicit Decoder(std::string_view bytes) : rest_(bytes) { strings_.reserve(128); }

  template <class... T>
  void operator()(T&... values) {
    (get(values), ...);
  }

  template <class Enum>
  void choice(Enum& value, Enum last) {
    value = static_cast<Enum>(number(static_cast<std::uint64_t>(last)));
  }

  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  [[nodiscard]] std::uint64_t number(std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) {
    std::uint64_t value = 0;
    for (int shift = 0; shift < 64 && !rest_.empty(); shift += 7) {
      const auto byte = static_cast<std::uint8_t>(rest_.front());
      rest_.remove_prefix(1);
      value |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80 && value <= most) return value;
      if (byte < 0x80) break;
    }
    throw MalformedRecord();
  }
  void text(std::string& value);

  template <class T>
  void get(T& value) {
    if constexpr (std::same_as<T, std::string>) {
      text(value);
    } else if constexpr (std::unsigned_integral<T>) {
      value = static_cast<T>(number(std::numeric_limits<T>::max()));
    } else if constexpr (std::signed_integral<T>) {
      const auto zigzag = number(std::numeric_limits<std::make_unsigned_t<T>>::max());
      value = static_cast<T>(zigzag % 2 == 0 ? zigzag / 2 : ~(zigzag / 2));
    } else if constexpr (requires { value.size(); }) {
      value.resize(number(rest_.size()));  // Every item takes a byte or more.
      for (auto& item : value) get(item);
    } else {
      fields(*this, value);
    }
  }

  std::string_view rest_;
  std::vector<std::string_view> strings_;
};

template <class T>
[[nodiscard]] std::string encode(const T& value) {
  Encoder encoder;
  encoder(value);
  return std::move(encoder.bytes());
}

template <class T>
void decode(std::string_view bytes, T& value) {
  Decoder decoder(bytes);
  decoder(value);
  if (!decoder.rest().empty()) throw MalformedRecord();
}

/// Compresses with zstd, where that pays.
[[nodiscard]] std::string compress(std::string_view bytes);
/// The result is valid until this thread's next call. Throws `MalformedRecord`.
[[nodiscard]] std::string_view decompress(std::string_view bytes);

/// The memory of an array of numbers.
template <class Array>
[[nodiscard]] std::string_view raw_bytes(const Array& values) {
  return {reinterpret_cast<const char*>(values.data()), std::span(values).size_bytes()};
}

}  // namespace classfinder::index
