// What Java's conventions let one read from the names of packages and classes, and how alike two such names are.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "embed/statistics.h"

namespace classfinder::search {

[[nodiscard]] bool is_platform(std::string_view package);
/// Whether a build tool moved its classes there from another library.
[[nodiscard]] bool is_shaded(std::string_view package);
/// Whether its name says that it is not meant for a library's users.
[[nodiscard]] bool is_internal(std::string_view package);

/// Whether the first segment in which two packages differ has the same stem in both, and a higher number in `package`:
/// `org.x.text3.io` against `org.x.text`, or `org.x.v2` against `org.x.v1`.
[[nodiscard]] bool is_later_generation(std::string_view package, std::string_view other);

/// The leading segments that two packages have in common, and their share of all segments.
[[nodiscard]] std::size_t common_segments(std::string_view a, std::string_view b);
[[nodiscard]] float package_overlap(std::string_view a, std::string_view b);

/// The share of letter pairs that two names have in common. Unlike words, these see that `V2Codec` is like `V3Codec`.
[[nodiscard]] float spelling_overlap(std::string_view a, std::string_view b);

/// The words of a class's name, without plural endings, each with its IDF.
class NameWords {
 public:
  NameWords() = default;
  NameWords(std::string_view name, const embed::Statistics& statistics);

  /// The share of this name's words, by IDF, that the other has too. An abbreviation, as `Int` of `Integer`, counts.
  [[nodiscard]] float share_in(const NameWords& other) const;

 private:
  struct NameWord {
    std::string stem;
    float idf = 0;
  };

  std::vector<NameWord> words_;
};

/// In [0, 1].
[[nodiscard]] float similarity(const NameWords& query, const NameWords& candidate);

}  // namespace classfinder::search
