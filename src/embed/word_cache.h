// Unit vectors of words, computed once.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/hash.h"
#include "classfinder/embedder.h"

namespace classfinder::embed {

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
