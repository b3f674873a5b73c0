#include "embed/subword/model.h"

#include <algorithm>
#include <cstdint>

namespace classfinder::subword {
namespace {

constexpr std::string_view kEndOfLine = "</s>";  // In a vocabulary, fastText gives it no n-grams.

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// Calls `use(bucket)` for each n-gram of `<word>`, in fastText's order.
template <class Use>
void for_each_bucket(std::string_view word, const ModelDimensions& shape, const Use& use) {
  const std::string text = "<" + std::string(word) + ">";
  for (std::size_t start = 0; start < text.size(); ++start) {
    if (continues_character(text[start])) continue;
    std::uint32_t hash = 2166136261U;
    std::size_t end = start;
    for (std::uint32_t length = 1; length <= shape.max_ngram && end < text.size(); ++length) {
      do {
        // FNV-1a, but over signed bytes, as fastText has it.
        hash = (hash ^ static_cast<std::uint32_t>(static_cast<std::int8_t>(text[end++]))) * 16777619U;
      } while (end < text.size() && continues_character(text[end]));
      const bool only_bracket = length == 1 && (start == 0 || end == text.size());
      if (length >= shape.min_ngram && !only_bracket) use(hash % shape.buckets);
    }
  }
}

}  // namespace

std::optional<std::size_t> FastTextEmbedder::find(std::string_view word) const {
  std::size_t low = 0;
  std::size_t high = model_.shape.words;
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    const int order = model_.word(middle).compare(word);
    if (order == 0) return middle;
    if (order < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return std::nullopt;
}

void FastTextEmbedder::embed(std::string_view word, std::span<float> vector) const {
  std::fill(vector.begin(), vector.end(), 0.0F);
  std::size_t rows = 0;
  const auto add = [&](std::size_t row) {
    const float* values = model_.row(row).data();
    float* sum = vector.data();
    for (std::size_t i = 0; i < vector.size(); ++i) sum[i] += values[i];
    ++rows;
  };
  if (const auto own = find(word)) add(*own);
  if (model_.shape.buckets > 0 && word != kEndOfLine) {
    for_each_bucket(word, model_.shape, [&](std::size_t bucket) { add(model_.shape.words + bucket); });
  }
  if (rows == 0) return;
  const auto share = static_cast<float>(1.0 / static_cast<double>(rows));
  for (float& value : vector) value *= share;
}

}  // namespace classfinder::subword
