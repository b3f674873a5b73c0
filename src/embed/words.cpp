#include "embed/words.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "base/hash.h"
#include "base/text.h"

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

/// Drops later repeats, in linear time.
void keep_first(std::vector<std::string>& words) {
  constexpr std::uint32_t kFree = ~0U;
  std::vector<std::uint32_t> slots(std::bit_ceil(2 * words.size() + 1), kFree);
  std::uint32_t kept = 0;
  for (auto& word : words) {
    auto slot = hash(word) & (slots.size() - 1);
    while (slots[slot] != kFree && words[slots[slot]] != word) slot = (slot + 1) & (slots.size() - 1);
    if (slots[slot] != kFree) continue;
    slots[slot] = kept;
    words[kept++].swap(word);
  }
  words.resize(kept);
}

}  // namespace

void split_identifier(std::string_view identifier, std::vector<std::string>& words) {
  if (identifier == java::kConstructor) return;
  for (std::size_t begin = 0; begin < identifier.size();) {
    std::size_t end = begin + 1;
    if (is_word_byte(identifier[begin])) {
      while (end < identifier.size() && is_word_byte(identifier[end]) && !starts_word(identifier, end)) ++end;
      words.push_back(lower(identifier.substr(begin, end - begin)));
    }
    begin = end;
  }
}

std::vector<std::string> words_of(std::string_view identifier) {
  std::vector<std::string> words;
  split_identifier(identifier, words);
  return words;
}

std::vector<std::string> class_words(const java::Class& type) {
  auto words = words_of(java::simple_name(type.name));
  for (const auto& field : type.fields) split_identifier(field.name, words);
  for (const auto& method : type.methods) {
    split_identifier(method.name, words);
    for (const auto& parameter : method.parameters) split_identifier(parameter.name, words);
    for (const auto& call : method.body.calls) split_identifier(call.name, words);
  }
  keep_first(words);
  return words;
}

}  // namespace classfinder::embed
