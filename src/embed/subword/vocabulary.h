// The words that get rows of their own, counted over all ranks.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cluster/world.h"
#include "embed/subword/token_lists.h"

namespace classfinder::subword {

struct Vocabulary {
  std::vector<std::string> words;    ///< Sorted.
  std::vector<std::int64_t> counts;  ///< [words]
  std::uint64_t tokens = 0;          ///< The length of the whole text, rare words included.
  std::uint64_t fingerprint = 0;     ///< Of the whole text, however it is shared out.

  template <class Archive>
  void serialize(Archive& archive) {
    archive(words, counts, tokens, fingerprint);
  }
};

/// Collective. A `min_count` of 0 suits the text, and keeps at most 50,000 words.
[[nodiscard]] Vocabulary count_vocabulary(const TokenLists& lists, int min_count, const cluster::World& world);

inline constexpr std::int32_t kRareWord = -1;

/// For each of `lists.words()`, its place in the vocabulary or `kRareWord`.
[[nodiscard]] std::vector<std::int32_t> places_in(const Vocabulary& vocabulary, const TokenLists& lists);

}  // namespace classfinder::subword
