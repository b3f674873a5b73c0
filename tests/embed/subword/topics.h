// A made-up corpus whose right vectors are known: each list draws its words from one topic.
#pragma once

#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include "embed/subword/model.h"
#include "embed/subword/sampling.h"
#include "embed/subword/train.h"

namespace classfinder::subword {

inline constexpr int kTopics = 8;
inline constexpr int kTopicWords = 12;

/// Random letters, so that spelling says nothing of the topic.
inline std::string topic_word(std::uint64_t topic, std::uint64_t word) {
  SplitMix64 random({topic, word});
  std::string letters(5, ' ');
  for (char& letter : letters) letter = static_cast<char>('a' + random.below(26));
  return letters;
}

/// This rank's share of `count` lists of 10 words.
inline TokenLists topic_lists(int count, const cluster::World& world = {}) {
  TokenLists lists;
  for (int list = world.rank(); list < count; list += world.size()) {
    SplitMix64 random({static_cast<std::uint64_t>(list)});
    const auto topic = random.below(kTopics);
    std::vector<std::string> words(10);
    for (auto& word : words) word = topic_word(topic, random.below(kTopicWords));
    lists.add(words);
  }
  return lists;
}

inline std::vector<float> vector_of(const Model& model, std::string_view word) {
  std::vector<float> vector(model.shape.dimensions);
  FastTextEmbedder(model.view()).embed(word, vector);
  return vector;
}

inline double cosine_of(const std::vector<float>& a, const std::vector<float>& b) {
  const auto dot = [](const auto& x, const auto& y) { return std::inner_product(x.begin(), x.end(), y.begin(), 0.0); };
  return dot(a, b) / std::sqrt(dot(a, a) * dot(b, b));
}

/// The share of the words whose nearest other word is of their topic.
inline double share_with_right_neighbour(const Model& model) {
  std::vector<std::vector<float>> vectors(kTopics * kTopicWords);
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    vectors[i] = vector_of(model, topic_word(i / kTopicWords, i % kTopicWords));
  }
  double right = 0;
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    std::pair<double, std::size_t> nearest = {-2, 0};
    for (std::size_t j = 0; j < vectors.size(); ++j) {
      if (j != i) nearest = std::max(nearest, {cosine_of(vectors[i], vectors[j]), j});
    }
    right += nearest.second / kTopicWords == i / kTopicWords ? 1 : 0;
  }
  return right / static_cast<double>(vectors.size());
}

inline Model train_quietly(const TokenLists& lists, const TrainingOptions& options, const cluster::World& world = {}) {
  Progress silent;
  return train(lists, options, world, silent);
}

}  // namespace classfinder::subword
