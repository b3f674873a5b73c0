#include "embed/subword/training_text.h"

#include <algorithm>
#include <functional>
#include <numeric>

#include "cluster/messages.h"

namespace classfinder::subword {
namespace {

constexpr std::size_t kLongestWord = 100;

bool is_trainable(const std::string& word) {
  return !word.empty() && word.size() <= kLongestWord &&
         std::all_of(word.begin(), word.end(), [](unsigned char byte) { return byte > ' '; });
}

}  // namespace

void TokenLists::add(std::span<const std::string> words) {
  std::uint64_t list_hash = 0;
  for (const auto& word : words) {
    if (!is_trainable(word)) continue;
    const auto [position, is_new] = indexes_.try_emplace(word, static_cast<std::uint32_t>(words_.size()));
    if (is_new) words_.push_back(word);
    tokens_.push_back(position->second);
    list_hash = hash(word, list_hash);
  }
  starts_.push_back(tokens_.size());
  fingerprint_ += list_hash;
}

namespace {

constexpr std::size_t kMostWords = 50'000;

void append_word(Vocabulary& vocabulary, std::string word, std::int64_t count) {
  vocabulary.words.push_back(std::move(word));
  vocabulary.counts.push_back(count);
}

Vocabulary count_own(const TokenLists& lists) {
  const auto& words = lists.words();
  std::vector<std::int64_t> counts(words.size());
  for (const std::uint32_t token : lists.tokens()) ++counts[token];
  std::vector<std::uint32_t> order(words.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) { return words[a] < words[b]; });
  Vocabulary own{.tokens = lists.tokens().size(), .fingerprint = lists.fingerprint()};
  for (const std::uint32_t word : order) append_word(own, words[word], counts[word]);
  return own;
}

Vocabulary add_counts(Vocabulary a, Vocabulary b) {
  Vocabulary both{.tokens = a.tokens + b.tokens, .fingerprint = a.fingerprint + b.fingerprint};
  std::size_t j = 0;
  for (std::size_t i = 0; i < a.words.size(); ++i) {
    for (; j < b.words.size() && b.words[j] < a.words[i]; ++j) append_word(both, std::move(b.words[j]), b.counts[j]);
    if (j < b.words.size() && b.words[j] == a.words[i]) a.counts[i] += b.counts[j++];
    append_word(both, std::move(a.words[i]), a.counts[i]);
  }
  for (; j < b.words.size(); ++j) append_word(both, std::move(b.words[j]), b.counts[j]);
  return both;
}

/// fastText's 5 for a long text. A short one has too few words to spare any.
std::int64_t suited_min_count(const Vocabulary& all) {
  const std::int64_t least = all.tokens < 100'000 ? 1 : all.tokens < 3'000'000 ? 2 : 5;
  if (all.counts.size() <= kMostWords) return least;
  auto counts = all.counts;
  std::nth_element(counts.begin(), counts.begin() + kMostWords, counts.end(), std::greater<>());
  return std::max(least, counts[kMostWords] + 1);
}

Vocabulary without_rare_words(Vocabulary all, std::int64_t min_count) {
  Vocabulary kept{.tokens = all.tokens, .fingerprint = all.fingerprint};
  for (std::size_t i = 0; i < all.words.size(); ++i) {
    if (all.counts[i] >= min_count) append_word(kept, std::move(all.words[i]), all.counts[i]);
  }
  return kept;
}

}  // namespace

Vocabulary count_vocabulary(const TokenLists& lists, int min_count, const cluster::World& world) {
  Vocabulary all = cluster::reduce(world, count_own(lists), add_counts);
  const std::int64_t least = min_count > 0 ? min_count : suited_min_count(all);
  Vocabulary kept = without_rare_words(std::move(all), least);
  cluster::broadcast(world, kept);
  return kept;
}

std::vector<std::int32_t> vocabulary_indexes(const Vocabulary& vocabulary, const TokenLists& lists) {
  const auto& words = vocabulary.words;
  std::vector<std::int32_t> indexes;
  indexes.reserve(lists.words().size());
  for (const auto& word : lists.words()) {
    const auto found = std::lower_bound(words.begin(), words.end(), word);
    indexes.push_back(found != words.end() && *found == word ? static_cast<std::int32_t>(found - words.begin())
                                                             : kRareWord);
  }
  return indexes;
}

}  // namespace classfinder::subword
