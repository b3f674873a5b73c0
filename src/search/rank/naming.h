// What Java's conventions let one read from the names of packages and classes.
#pragma once

#include <cstddef>
#include <string_view>

namespace classfinder::search {

[[nodiscard]] bool is_platform(std::string_view package);
/// Whether a build tool moved its classes there from another library.
[[nodiscard]] bool is_shaded(std::string_view package);
/// Whether it is not meant for a library's users.
[[nodiscard]] bool is_internal(std::string_view package);

/// The leading segments that two packages have in common, and their share of all segments.
[[nodiscard]] std::size_t common_segments(std::string_view a, std::string_view b);
[[nodiscard]] float package_overlap(std::string_view a, std::string_view b);

/// The share of letter pairs that two names have in common. Unlike words, these see that `V2Codec` is like `V3Codec`.
[[nodiscard]] float spelling_overlap(std::string_view a, std::string_view b);

}  // namespace classfinder::search
