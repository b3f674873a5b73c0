#include "embed/word_cache.h"

#include "embed/vector_math.h"

namespace classfinder::embed {

std::span<const float> WordCache::unit(std::string_view word) {
  if (const auto known = vectors_.find(word); known != vectors_.end()) return known->second;
  std::vector<float> vector(dimensions());
  embedder_->embed(word, vector);
  normalize(vector);
  return vectors_.emplace(word, std::move(vector)).first->second;
}

std::vector<float> WordCache::mean(std::span<const std::string> words) {
  std::vector<float> sum(dimensions());
  for (const auto& word : words) add_scaled(sum, unit(word));
  normalize(sum);
  return sum;
}

}  // namespace classfinder::embed
