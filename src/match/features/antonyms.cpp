#include "match/features/antonyms.h"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "base/sets.h"
#include "base/text/strings.h"
#include "match/features/word_table.h"

namespace classfinder::match {
namespace {

using WordSpan = std::span<const Word* const>;

constexpr std::pair<std::string_view, std::string_view> kAntonyms[] = {
    {"add insert push put append offer enqueue plus increment increase attach include",
     "remove delete pop poll dequeue minus subtract decrement decrease detach exclude"},
    {"multiply multiplied times", "divide divided"},
    {"first head front leading prefix prepend start begin beginning left",
     "last tail back trailing suffix append end ending stop finish right"},
    {"min minimum lowest least smallest earliest floor", "max maximum highest greatest largest latest ceil ceiling"},
    {"before earlier previous prev backward less lower low below smaller down",
     "after later next forward greater higher upper high above larger up"},
    {"ascending", "descending reverse reversed"},
    {"open acquire suspend pause show", "close release resume hide"},
    {"opened enable enabled", "closed disable disabled"},
    {"read reader load input import receive", "write writer save store output export send"},
    {"encode encoder encrypt inflate", "decode decoder decrypt deflate"},
    {"true present success succeeded", "false absent failure failed"},
    {"present", "empty"},
    {"positive", "negative"},
    {"inclusive", "exclusive"},
    {"all every", "any none"},
    {"any", "none"},
    {"union", "intersection intersect"},
    {"retain", "remove"},
    {"key", "value"},
    {"parent ancestor", "child children descendant"},
    {"source", "target destination"},
    {"width horizontal row", "height vertical column"},
    {"top", "bottom"},
    {"absolute", "relative"},
    {"numerator", "denominator"},
    {"even", "odd"},
};
static_assert(std::size(kAntonyms) <= 64, "each pair has a bit in WordContrast");

/// The units of each dimension, between commas, each with its spellings.
constexpr std::string_view kUnits[] = {
    "nano nanosecond,micro microsecond,milli millisecond,second sec,minute,hour,day,week,month,quarter,year,century",
    "bit,byte,kilobyte kb,megabyte mb,gigabyte gb,short,int integer,long,float,double,char character,boolean bool",
    "degree,radian",
};

constexpr std::array<std::string_view, 4> kNegations{"not", "non", "no", "without"};
constexpr std::array<std::string_view, 6> kNegatingPrefixes{"un", "de", "dis", "in", "im", "non"};

std::unordered_map<std::string_view, WordContrast> contrast_table() {
  std::unordered_map<std::string_view, WordContrast> table;
  for (std::size_t i = 0; i < std::size(kAntonyms); ++i) {
    for (const auto word : split(kAntonyms[i].first, ' ')) table[word].first_sides |= std::uint64_t{1} << i;
    for (const auto word : split(kAntonyms[i].second, ' ')) table[word].second_sides |= std::uint64_t{1} << i;
  }
  for (std::size_t dimension = 0; dimension < std::size(kUnits); ++dimension) {
    std::uint8_t unit = 0;
    for (const auto spellings : split(kUnits[dimension], ',')) {
      for (const auto word : split(spellings, ' ')) {
        table[word].dimension = static_cast<std::uint8_t>(dimension + 1);
        table[word].unit = unit;
      }
      ++unit;
    }
  }
  return table;
}

/// A name with both sides, such as `readAndWrite`, is the opposite of neither.
bool have_antonyms(WordSpan a, WordSpan b) {
  const auto only_sides = [](WordSpan words) {
    std::uint64_t first = 0;
    std::uint64_t second = 0;
    for (const Word* word : words) {
      first |= word->contrast.first_sides;
      second |= word->contrast.second_sides;
    }
    return std::pair(first & ~second, second & ~first);
  };
  const auto [a_first, a_second] = only_sides(a);
  const auto [b_first, b_second] = only_sides(b);
  return ((a_first & b_second) | (a_second & b_first)) != 0;
}

/// Units are compared in order, as far as both names have some: `getHourOfDay` is like `getHour`, and not `getDay`.
bool have_other_units(WordSpan a, WordSpan b) {
  std::array<std::size_t, std::size(kUnits) + 1> next_in_b{};
  for (const Word* word : a) {
    const auto dimension = word->contrast.dimension;
    if (dimension == 0) continue;
    auto& next = next_in_b[dimension];
    while (next < b.size() && b[next]->contrast.dimension != dimension) ++next;
    if (next < b.size() && b[next++]->contrast.unit != word->contrast.unit) return true;
  }
  return false;
}

bool follows_negation(WordSpan words, std::size_t i) { return i > 0 && contains(kNegations, words[i - 1]->text); }

/// Whether `negated` is `plain` after a prefix such as `un`. A short rest, as in `input`, is seldom the same word.
bool has_negating_prefix(std::string_view negated, std::string_view plain) {
  constexpr std::size_t kShortestStem = 4;
  if (negated.size() <= plain.size() || !negated.ends_with(plain)) return false;
  const auto prefix = negated.substr(0, negated.size() - plain.size());
  return prefix == "un" || (plain.size() >= kShortestStem && contains(kNegatingPrefixes, prefix));
}

/// Two negations cancel: `isNotValid` is like `isInvalid`.
bool one_negates(WordSpan a, WordSpan b) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      const bool prefixed = has_negating_prefix(a[i]->text, b[j]->text) || has_negating_prefix(b[j]->text, a[i]->text);
      if (!prefixed && a[i] != b[j]) continue;
      if (prefixed != (follows_negation(a, i) != follows_negation(b, j))) return true;
    }
  }
  return false;
}

}  // namespace

WordContrast contrast_of(std::string_view word) {
  static const auto table = contrast_table();
  auto found = table.find(word);
  if (found == table.end() && word.ends_with('s')) found = table.find(word.substr(0, word.size() - 1));
  return found == table.end() ? WordContrast() : found->second;
}

bool contradict(WordSpan a, WordSpan b) { return have_antonyms(a, b) || have_other_units(a, b) || one_negates(a, b); }

}  // namespace classfinder::match
