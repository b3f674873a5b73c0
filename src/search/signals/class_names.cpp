#include "search/signals/class_names.h"

#include <algorithm>
#include <charconv>
#include <initializer_list>
#include <vector>

#include "base/sets.h"
#include "base/text/strings.h"
#include "embed/words.h"

namespace classfinder::search {
namespace {

/// Removes a package's first segment and returns it.
std::string_view take_segment(std::string_view& package) {
  const auto segment = package.substr(0, package.find('.'));
  package.remove_prefix(std::min(package.size(), segment.size() + 1));
  return segment;
}

bool has_segment(std::string_view package, std::initializer_list<std::string_view> segments) {
  while (!package.empty()) {
    if (contains(segments, take_segment(package))) return true;
  }
  return false;
}

float dice(std::size_t common, std::size_t all) {
  return all == 0 ? 1 : 2 * static_cast<float>(common) / static_cast<float>(all);
}

std::vector<std::pair<char, char>> letter_pairs(std::string_view name) {
  std::vector<std::pair<char, char>> pairs;
  pairs.reserve(name.size() + 1);
  char previous = '^';
  for (const char letter : lower(name) + '$') {
    if (letter == '.') continue;
    pairs.emplace_back(previous, letter);
    previous = letter;
  }
  sort_unique(pairs);
  return pairs;
}

/// `lang` and 3 for `lang3`. A segment without a number is the first of its kind.
std::pair<std::string_view, int> stem_and_number(std::string_view segment) {
  const auto stem = segment.substr(0, segment.find_last_not_of("0123456789") + 1);
  int number = 1;
  std::from_chars(segment.data() + stem.size(), segment.data() + segment.size(), number);
  return {stem, number};
}

constexpr std::size_t kShortestStem = 3;

float stem_similarity(std::string_view a, std::string_view b) {
  constexpr float kAbbreviation = 0.7F;
  if (a == b) return 1;
  return std::min(a.size(), b.size()) >= kShortestStem && (a.starts_with(b) || b.starts_with(a)) ? kAbbreviation : 0;
}

}  // namespace

bool is_platform(std::string_view package) { return package.starts_with("java.") || package.starts_with("javax."); }

bool is_shaded(std::string_view package) {
  return package.find("jarjar") != std::string_view::npos ||
         has_segment(package, {"shaded", "shade", "repackaged", "thirdparty", "relocated"});
}

bool is_internal(std::string_view package) {
  if (package.starts_with("sun.") || package.starts_with("com.sun.tools.") || is_shaded(package) ||
      has_segment(package, {"internal"})) {
    return true;
  }
  take_segment(package);
  take_segment(package);  // The organisation may well be `com.example`.
  return has_segment(package, {"test", "tests", "testing", "testutil", "example", "examples", "demo", "samples"});
}

std::size_t common_segments(std::string_view a, std::string_view b) {
  std::size_t common = 0;
  while (!a.empty() && take_segment(a) == take_segment(b)) ++common;
  return common;
}

float package_overlap(std::string_view a, std::string_view b) {
  const auto segments = [](std::string_view package) { return common_segments(package, package); };
  return dice(common_segments(a, b), segments(a) + segments(b));
}

float spelling_overlap(std::string_view a, std::string_view b) {
  const auto one = letter_pairs(a);
  const auto other = letter_pairs(b);
  std::size_t common = 0;
  for_each_common(one, other, [&](std::size_t, std::size_t) { ++common; });
  return dice(common, one.size() + other.size());
}

bool is_later_generation(std::string_view package, std::string_view other) {
  while (!package.empty() && !other.empty()) {
    const auto ours = take_segment(package);
    const auto theirs = take_segment(other);
    if (ours == theirs) continue;
    const auto [our_stem, our_number] = stem_and_number(ours);
    const auto [their_stem, their_number] = stem_and_number(theirs);
    return our_stem == their_stem && our_number > their_number;
  }
  return false;
}

NameWords::NameWords(std::string_view name, const embed::Statistics& statistics) {
  for (auto& word : embed::words_of(name)) {
    const float idf = statistics.idf(embed::word_key(word));
    if (word.size() > kShortestStem && word.ends_with('s') && !word.ends_with("ss")) word.pop_back();
    words_.push_back({std::move(word), idf});
  }
}

float NameWords::share_in(const NameWords& other) const {
  float shared = 0;
  float all = 0;
  for (const auto& [stem, idf] : words_) {
    float best = 0;
    for (const auto& word : other.words_) best = std::max(best, stem_similarity(stem, word.stem));
    shared += best * idf;
    all += idf;
  }
  return all > 0 ? shared / all : 0;
}

float similarity(const NameWords& query, const NameWords& candidate) {
  // A word that only the candidate has makes it more special than the query, which matters more than the reverse.
  constexpr float kCandidateShare = 0.7F;
  return kCandidateShare * candidate.share_in(query) + (1 - kCandidateShare) * query.share_in(candidate);
}

}  // namespace classfinder::search
