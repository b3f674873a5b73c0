#include "match/features/method_names.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

#include "base/sets.h"

namespace classfinder::match {
namespace {

/// Java's conventions and English grammar put these into names, and libraries differ on whether to have them.
constexpr std::array<std::string_view, 10> kFillers{"get", "is", "to", "as", "of", "at", "from", "and", "for", "with"};
constexpr float kFillerWeight = 0.2F;
/// A word that only repeats what the class holds or what the method takes, like `item` in a list's `dropItem(item)`.
constexpr float kRedundantWeight = 0.4F;
constexpr float kContradiction = 0.3F;
constexpr float kAbbreviation = 0.85F;
constexpr std::size_t kShortestAbbreviation = 3;

float word_similarity(const Word& a, const Word& b, const embed::Statistics& statistics) {
  if (&a == &b) return 1;
  const auto shorter = std::min(a.text.size(), b.text.size());
  if (shorter >= kShortestAbbreviation && a.text.substr(0, shorter) == b.text.substr(0, shorter)) return kAbbreviation;
  // Words swap places in names for many reasons, so only firm evidence counts for much.
  const float evidence = synonymy(a.key, b.key, statistics);
  return evidence * evidence;
}

}  // namespace

MethodNameSplitter::MethodNameSplitter(const AnalyzedClass& type, WordTable& words)
    : type_(type), words_(words), class_words_(words.split(java::simple_name(type.type().name))) {
  for (const auto& field : type.members().fields) {
    if (!is(*field.declared, java::kStatic)) append(class_words_, words.split(field.declared->name));
  }
  sort_unique(class_words_);
}

MethodName MethodNameSplitter::operator()(MethodId id) const {
  const auto& method = type_.declared(id);
  Words taken;
  for (const auto& parameter : method.parameters) {
    append(taken, words_.split(parameter.name));
    append(taken, words_.split(java::simple_name(parameter.type.erased)));
  }
  append(taken, words_.split(java::simple_name(method.result.erased)));
  MethodName name{.words = words_.split(method.name), .key = embed::method_key(method.name)};
  for (const Word* word : name.words) {
    float weight = 1;
    if (contains(kFillers, word->text)) {
      weight = kFillerWeight;
    } else if (contains(taken, word) ||
               (!method.parameters.empty() && std::binary_search(class_words_.begin(), class_words_.end(), word))) {
      weight = kRedundantWeight;
    }
    name.parts.push_back({word, weight});
  }
  return name;
}

float name_similarity(const MethodName& a, const MethodName& b, const embed::Statistics& statistics) {
  constexpr std::size_t kMostWords = 16;
  std::array<float, kMostWords> best_of_b{};
  const auto count_b = std::min(b.parts.size(), kMostWords);
  float matched = 0;
  float all = 0;
  // Returns how much meaning the word has that the other name lacks. One that finds its like was not redundant.
  const auto add_word = [&](const WeightedWord& part, float similarity, std::size_t words) {
    const float shared = similarity * (part.weight == kFillerWeight && words > 1 ? part.weight : 1);
    matched += shared;
    all += shared + (1 - similarity) * (words > 1 ? part.weight : 1);
    return part.weight == 1 ? 1 - similarity : 0;
  };
  float only_a = 0;
  float only_b = 0;
  for (const auto& part : a.parts) {
    float best = 0;
    for (std::size_t j = 0; j < count_b; ++j) {
      const float similarity = word_similarity(*part.word, *b.parts[j].word, statistics);
      best = std::max(best, similarity);
      best_of_b[j] = std::max(best_of_b[j], similarity);
    }
    only_a = std::max(only_a, add_word(part, best, a.parts.size()));
  }
  for (std::size_t j = 0; j < count_b; ++j) {
    only_b = std::max(only_b, add_word(b.parts[j], best_of_b[j], b.parts.size()));
  }
  // A word more may only be wordier. A word for another, as in `openTime` and `closeTime`, says something else.
  const float contradiction = std::min(only_a, only_b);
  return all > 0 ? matched / all * (1 - kContradiction * contradiction) : 0;
}

float synonymy(embed::Key a, embed::Key b, const embed::Statistics& statistics) {
  const auto together = static_cast<float>(statistics.count(embed::alias_key(a, b)));
  if (together == 0) return 0;
  // Common names meet now and then by chance, so the evidence that is needed grows with the rarer one's use.
  const auto rarer = static_cast<float>(std::min(statistics.count(a), statistics.count(b)));
  constexpr float kChance = 0.15F;
  return together / (together + 1 + kChance * std::sqrt(rarer));
}

}  // namespace classfinder::match
