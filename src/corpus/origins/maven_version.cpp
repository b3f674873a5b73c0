#include "corpus/origins/maven_version.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "base/text/strings.h"

namespace classfinder::corpus {
namespace {

constexpr std::size_t kMaxVersionBytes = 256;
constexpr std::array<std::string_view, 7> kQualifiers = {"alpha", "beta", "milestone", "rc", "snapshot", "", "sp"};

/// A version is a list of numbers and qualifiers. A `-`, or a change between digits and letters, starts a sublist.
struct VersionItem {
  enum ItemType : std::uint8_t { kQualifier, kList, kNumber };  ///< In the order in which they compare.

  ItemType type = kList;
  std::string text;  ///< A number has no leading zeros, so 0 is empty, like the qualifier of a release.
  std::vector<VersionItem> items;

  [[nodiscard]] bool is_null() const { return text.empty() && items.empty(); }
};

VersionItem version_item(std::string_view text, bool before_digit) {
  if (text.empty() || is_digit(text[0])) {
    return {VersionItem::kNumber, std::string(text.substr(std::min(text.find_first_not_of('0'), text.size())))};
  }
  if (before_digit && text == "a") text = "alpha";
  if (before_digit && text == "b") text = "beta";
  if (before_digit && text == "m") text = "milestone";
  if (text == "cr") text = "rc";
  if (text == "ga" || text == "final" || text == "release") text = "";
  return {VersionItem::kQualifier, std::string(text)};
}

VersionItem parse_version(std::string_view rest) {
  const auto is_separator = [](char c) { return c == '.' || c == '-'; };
  VersionItem list;
  while (!rest.empty()) {
    std::size_t end = 0;
    while (end < rest.size() && !is_separator(rest[end]) && is_digit(rest[end]) == is_digit(rest[0])) ++end;
    const bool is_word = end > 0 && !is_digit(rest[0]);
    const bool separated = end < rest.size() && is_separator(rest[end]);
    if (is_word && !separated && !list.items.empty()) {  // `1.0.rc1` is `1.0-rc1`.
      list.items.push_back(parse_version(rest));
      break;
    }
    list.items.push_back(version_item(rest.substr(0, end), end < rest.size() && !separated));
    if (end == rest.size()) break;
    const bool starts_sublist = rest[end] != '.';
    rest.remove_prefix(end + (separated ? 1 : 0));
    if (starts_sublist) list.items.push_back(parse_version(std::exchange(rest, {})));
  }
  // Trailing zeros do not count, nor do those before a sublist.
  for (auto i = list.items.size(); i-- > 0 && (list.items[i].is_null() || list.items[i].type == VersionItem::kList);) {
    if (list.items[i].is_null()) list.items.erase(list.items.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return list;
}

std::weak_ordering compare_items(const VersionItem& a, const VersionItem& b) {
  if (a.type != b.type) return a.type <=> b.type;
  if (a.type == VersionItem::kList) {
    // The shorter list is padded with the null of whatever the longer one has.
    for (std::size_t i = 0; i < std::max(a.items.size(), b.items.size()); ++i) {
      const VersionItem null{(i < a.items.size() ? a : b).items[i].type};
      const auto order = compare_items(i < a.items.size() ? a.items[i] : null, i < b.items.size() ? b.items[i] : null);
      if (std::is_neq(order)) return order;
    }
    return std::weak_ordering::equivalent;
  }
  // Numbers go by their length first. Unknown qualifiers follow the known ones, in the order of their letters.
  const auto rank = [](const VersionItem& item) -> std::size_t {
    return item.type == VersionItem::kNumber ? item.text.size()
                                             : std::ranges::find(kQualifiers, item.text) - kQualifiers.begin();
  };
  return rank(a) != rank(b) ? rank(a) <=> rank(b) : a.text.compare(b.text) <=> 0;
}

}  // namespace

std::weak_ordering compare_maven_versions(std::string_view a, std::string_view b) {
  return compare_items(parse_version(lower(a.substr(0, kMaxVersionBytes))),
                       parse_version(lower(b.substr(0, kMaxVersionBytes))));
}

std::string_view artifact_of(const Library& library) {
  return std::string_view(library.coordinates).substr(0, library.coordinates.rfind(':'));
}

std::string_view version_of(const Library& library) {
  return std::string_view(library.coordinates).substr(library.coordinates.rfind(':') + 1);
}

std::partial_ordering compare_versions(const Library& a, const Library& b) {
  if (a.coordinates.empty() || artifact_of(a) != artifact_of(b)) return std::partial_ordering::unordered;
  return compare_maven_versions(version_of(a), version_of(b));
}

}  // namespace classfinder::corpus
