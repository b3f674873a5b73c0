#include "embed/words.h"

#include <algorithm>
#include <cstdint>

#include "base/text/strings.h"
#include "embed/vector_math.h"

namespace classfinder::embed {
namespace {

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
/// Bytes beyond ASCII count as lower-case letters, so that no character is cut in two.
bool is_lower(char c) { return (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80; }
bool is_word_byte(char c) { return is_lower(c) || is_upper(c) || is_digit(c); }

bool starts_word(std::string_view identifier, std::size_t at) {
  if (!is_upper(identifier[at])) return false;
  return !is_upper(identifier[at - 1]) || (at + 1 < identifier.size() && is_lower(identifier[at + 1]));
}

/// Calls `use(word)` for each word of an identifier, in the letter case that it has there.
template <class Use>
void for_each_word(std::string_view identifier, const Use& use) {
  if (identifier == java::kConstructor) return;
  for (std::size_t begin = 0; begin < identifier.size();) {
    std::size_t end = begin + 1;
    if (is_word_byte(identifier[begin])) {
      while (end < identifier.size() && is_word_byte(identifier[end]) && !starts_word(identifier, end)) ++end;
      use(identifier.substr(begin, end - begin));
    }
    begin = end;
  }
}

std::uint32_t folded(char c) { return static_cast<unsigned char>(is_upper(c) ? c - 'A' + 'a' : c); }

}  // namespace

void DistinctWords::add(std::string_view identifier) {
  for_each_word(identifier, [&](std::string_view word) {
    if (2 * words_.size() >= slots_.size()) grow();
    auto& slot = slot_of(word);
    if (slot != kFree) return;
    slot = static_cast<std::uint32_t>(words_.size());
    words_.push_back(lower(word));
  });
}

std::uint32_t& DistinctWords::slot_of(std::string_view word) {
  std::uint32_t at = 2166136261U;  // FNV-1a, which is quick for a few bytes.
  for (const char c : word) at = (at ^ folded(c)) * 16777619U;
  for (;; ++at) {
    auto& slot = slots_[at & (slots_.size() - 1)];
    if (slot == kFree || std::ranges::equal(words_[slot], word, {}, folded, folded)) return slot;
  }
}

void DistinctWords::grow() {
  slots_.assign(std::max<std::size_t>(64, 4 * slots_.size()), kFree);
  words_.reserve(slots_.size() / 2);
  for (std::uint32_t position = 0; position < words_.size(); ++position) slot_of(words_[position]) = position;
}

void split_identifier(std::string_view identifier, std::vector<std::string>& words) {
  for_each_word(identifier, [&](std::string_view word) { words.push_back(lower(word)); });
}

std::vector<std::string> words_of(std::string_view identifier) {
  std::vector<std::string> words;
  split_identifier(identifier, words);
  return words;
}

std::vector<std::string> class_words(const java::Class& type) {
  DistinctWords words;
  words.add(java::simple_name(type.name));
  for (const auto& field : type.fields) words.add(field.name);
  for (const auto& method : type.methods) {
    words.add(method.name);
    for (const auto& parameter : method.parameters) words.add(parameter.name);
    for (const auto& call : method.body.calls) words.add(call.name);
  }
  return words.take();
}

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
