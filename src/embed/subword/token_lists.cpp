#include "embed/subword/token_lists.h"

#include <algorithm>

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
    const auto [place, is_new] = places_.try_emplace(word, static_cast<std::uint32_t>(words_.size()));
    if (is_new) words_.push_back(word);
    tokens_.push_back(place->second);
    list_hash = hash(word, list_hash);
  }
  starts_.push_back(tokens_.size());
  fingerprint_ += list_hash;
}

}  // namespace classfinder::subword
