// The one hash function. Its values are stored in indexes, so it must never change.
#pragma once

#include <cstdint>
#include <string_view>

namespace classfinder {

/// XXH3, 64 bits. Chain calls through `seed` to hash several parts.
[[nodiscard]] std::uint64_t hash(std::string_view bytes, std::uint64_t seed = 0);

/// Lets an unordered container of strings be searched with a `string_view`, together with `std::equal_to<>`.
struct StringHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view text) const { return hash(text); }
};

}  // namespace classfinder
