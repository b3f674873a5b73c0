// Splits identifiers and classes into the words that are embedded, and caches the vectors of those words.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/hash.h"
#include "classfinder/embedder.h"
#include "java/model/class.h"

namespace classfinder::embed {

/// Appends the lower-case words of an identifier: `parseHTTPHeader_v2` gives `parse`, `http`, `header`, `v2`.
void split_identifier(std::string_view identifier, std::vector<std::string>& words);
[[nodiscard]] std::vector<std::string> words_of(std::string_view identifier);

/// Gathers the words of identifiers, each once, as first met. Most are repeats, and those are never copied.
class DistinctWords {
 public:
  void add(std::string_view identifier);
  /// Call it last.
  [[nodiscard]] std::vector<std::string> take() { return std::move(words_); }

 private:
  static constexpr std::uint32_t kFree = ~0U;

  /// That of the word in any letter case, or the free one where it would go.
  [[nodiscard]] std::uint32_t& slot_of(std::string_view word);
  void grow();

  std::vector<std::string> words_;
  std::vector<std::uint32_t> slots_;  ///< A hash table of indexes in `words_`.
};

/// The words of the class's name, fields, methods, their parameters and their calls; each once, as first met.
[[nodiscard]] std::vector<std::string> class_words(const java::Class& type);

/// For one thread.
class WordCache {
 public:
  explicit WordCache(const Embedder& embedder) : embedder_(&embedder) {}

  [[nodiscard]] std::size_t dimensions() const { return embedder_->dimensions(); }

  /// [dimensions], valid as long as the cache; zeros for a word that the embedder does not know.
  [[nodiscard]] std::span<const float> unit(std::string_view word);

  /// The direction of the mean of the words' unit vectors, [dimensions]; zeros for no words.
  [[nodiscard]] std::vector<float> mean(std::span<const std::string> words);

 private:
  const Embedder* embedder_;
  std::unordered_map<std::string, std::vector<float>, StringHash, std::equal_to<>> vectors_;
};

}  // namespace classfinder::embed
