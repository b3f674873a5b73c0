// Words that exclude each other in English and in Java's naming: antonyms, negations and units. Two names that differ
// in one are as alike as can be by their other words and their bodies, and still do different things: `plusDays` is
// neither `minusDays` nor `plusYears`, and `isEmpty` is not `isNotEmpty`.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace classfinder::match {

/// What one word excludes. All zero for most words.
struct WordContrast {
  /// A bit for each pair of antonyms on whose first or second side the word is.
  std::uint64_t first_sides = 0;
  std::uint64_t second_sides = 0;
  std::uint8_t dimension = 0;  ///< From 1, for a unit: what it measures, such as time.
  std::uint8_t unit = 0;       ///< Which unit of that dimension it is.
};

/// `word` is in lower case.
[[nodiscard]] WordContrast contrast_of(std::string_view word);

struct Word;

/// Whether two names, as lists of words, have opposite meanings or different units.
[[nodiscard]] bool contradict(std::span<const Word* const> a, std::span<const Word* const> b);

}  // namespace classfinder::match
