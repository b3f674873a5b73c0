#include "match/features/word_table.h"

#include <algorithm>

#include "base/sets.h"
#include "embed/vector_math.h"
#include "embed/words.h"

namespace classfinder::match {
namespace {

/// By key rather than by address, which would make sums round differently from run to run.
void make_set(Words& words) {
  std::sort(words.begin(), words.end(), [](const Word* a, const Word* b) { return a->key < b->key; });
  words.erase(std::unique(words.begin(), words.end()), words.end());
}

}  // namespace

float cosine(const TermVector& a, const TermVector& b) {
  if (a.empty() || b.empty()) return 0;
  float sum = embed::dot(a.vector, b.vector);
  for_each_common(a.keys, b.keys, [&](std::size_t i, std::size_t j) { sum += a.weights[i] * b.weights[j]; });
  constexpr float kRounding = 1e-6F;  // Equal words give exactly 1.
  return sum > 1 - kRounding ? 1 : sum;
}

const Word* WordTable::word(std::string_view text) {
  if (const auto known = words_.find(text); known != words_.end()) return &known->second;
  const auto key = embed::word_key(text);
  auto& [stored_text, stored] = *words_.emplace(text, Word{.key = key, .idf = statistics_.idf(key)}).first;
  stored.text = stored_text;
  stored.contrast = contrast_of(text);
  return &stored;
}

const Words& WordTable::split(std::string_view identifier) {
  if (const auto known = identifiers_.find(identifier); known != identifiers_.end()) return known->second;
  Words words;
  for (const auto& text : embed::words_of(identifier)) words.push_back(word(text));
  return identifiers_.emplace(identifier, std::move(words)).first->second;
}

TermVector WordTable::mean_embedding(Words words) {
  if (words.empty()) return {};
  make_set(words);
  TermVector meaning{.vector = std::vector<float>(vectors_.dimensions())};
  for (const Word* word : words) embed::add_scaled(meaning.vector, vectors_.unit(word->text));
  embed::normalize(meaning.vector);
  return meaning;
}

TermVector WordTable::tf_idf(Words words) {
  make_set(words);
  TermVector meaning;
  meaning.keys.reserve(words.size());
  meaning.weights.reserve(words.size());
  for (const Word* word : words) {
    meaning.keys.push_back(word->key);
    meaning.weights.push_back(word->idf);
  }
  embed::normalize(meaning.weights);
  return meaning;
}

}  // namespace classfinder::match
