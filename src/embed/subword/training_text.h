// The text to train on: each MPI rank's lists of words, at four bytes a word, and the vocabulary of all ranks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/hash.h"
#include "cluster/world.h"

namespace classfinder::subword {

/// For one thread. Training is reproducible if the lists are added in the same order.
class TokenLists {
 public:
  /// Leaves out words that fastText's files cannot hold (empty, or with spaces or control characters), and words of
  /// over 100 bytes, each of which would bring hundreds of n-grams.
  void add(std::span<const std::string> words);

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  /// Indexes in `words()`.
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t list) const {
    return std::span(tokens_).subspan(starts_[list], starts_[list + 1] - starts_[list]);
  }
  [[nodiscard]] std::span<const std::uint32_t> tokens() const { return tokens_; }
  /// The distinct words, as first met.
  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
  /// The sum of the lists' hashes, so that its sum over the ranks does not depend on how the lists are shared out.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }

 private:
  std::vector<std::string> words_;
  std::unordered_map<std::string, std::uint32_t, StringHash, std::equal_to<>> indexes_;
  std::vector<std::uint32_t> tokens_;
  std::vector<std::size_t> starts_ = {0};
  std::uint64_t fingerprint_ = 0;
};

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

/// For each of `lists.words()`, its index in the vocabulary or `kRareWord`.
[[nodiscard]] std::vector<std::int32_t> vocabulary_indexes(const Vocabulary& vocabulary, const TokenLists& lists);

}  // namespace classfinder::subword
