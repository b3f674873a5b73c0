#include "search/rank/naming.h"

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "base/sets.h"
#include "base/text/strings.h"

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

}  // namespace classfinder::search
