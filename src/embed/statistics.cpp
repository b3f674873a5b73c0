#include "embed/statistics.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>

#include "base/hash.h"
#include "base/sets.h"
#include "embed/words.h"

namespace classfinder::embed {
namespace {

enum KeySeed : std::uint64_t { kWordSeed = 1, kMethodSeed = 2 };

Key non_zero(Key key) { return key == 0 ? 1 : key; }

void add_alias(std::string_view name, std::string_view other_name, std::vector<Key>& keys) {
  if (name == other_name || other_name == java::kConstructor) return;
  keys.push_back(alias_key(method_key(name), method_key(other_name)));
  const auto words = words_of(name);
  const auto other_words = words_of(other_name);
  const auto only_in = [](std::vector<std::string> these, const std::vector<std::string>& those) {
    std::erase_if(these, [&](const auto& word) { return contains(those, word); });
    return these;
  };
  const auto own = only_in(words, other_words);
  const auto other = only_in(other_words, words);
  if (own.size() == 1 && other.size() == 1) keys.push_back(alias_key(word_key(own[0]), word_key(other[0])));
}

}  // namespace

Key word_key(std::string_view word) { return non_zero(hash(word, kWordSeed)); }

Key method_key(std::string_view name) { return non_zero(hash(name, kMethodSeed)); }

Key alias_key(Key one, Key other) {
  constexpr Key kOddMultiplier = 0x9E3779B97F4A7C15;
  return non_zero(std::min(one, other) * kOddMultiplier + std::max(one, other));
}

std::vector<Key> counted_keys(const java::Class& type) {
  std::vector<Key> keys;
  for (const auto& word : class_words(type)) keys.push_back(word_key(word));
  std::unordered_map<std::string_view, std::string_view> getter_of_field;
  for (const auto& method : type.methods) {
    if (!is(method, java::kPublic) || method.is_constructor()) continue;
    keys.push_back(method_key(method.name));
    if (forwards_exactly(method)) {
      add_alias(method.name, method.body.calls.back().name, keys);
    } else if (method.body.pattern == java::BodyPattern::kGetter && !method.body.reads.empty()) {
      add_alias(method.name, getter_of_field.emplace(method.body.reads[0], method.name).first->second, keys);
    }
  }
  sort_unique(keys);
  return keys;
}

float Statistics::idf(Key key) const { return scaled_idf(count(key), classes()); }

float scaled_idf(std::uint32_t count, std::uint64_t classes) {
  const auto all = static_cast<double>(classes) + 2;
  return static_cast<float>(std::log(all / std::clamp<double>(count, 1, all - 1)) / std::log(all));
}

}  // namespace classfinder::embed
