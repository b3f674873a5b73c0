#include "search/filter.h"

#include <algorithm>

#include "base/parallel.h"
#include "base/sets.h"
#include "base/text.h"

namespace classfinder::search {
namespace {

bool has_part(std::string_view text, const std::string& lowered_part) {
  return lower(text).find(lowered_part) != std::string::npos;
}

/// People write `Apache 2.0` for `Apache-2.0`.
std::string dashed(std::string name) {
  std::ranges::replace(name, ' ', '-');
  return name;
}

/// Reads `a OR b`, `a AND b`, `a WITH exception` and brackets from the back of a reversed list of words.
class LicenseReader {
 public:
  LicenseReader(std::string_view expression, std::span<const std::string> accepted) : accepted_(accepted) {
    constexpr std::size_t kLongest = 1000;  // Bounds the depth of brackets.
    std::string spaced;
    for (const char c : lower(expression.substr(0, kLongest)))
      spaced += c == '(' || c == ')' ? std::string{' ', c, ' '} : std::string{c};
    for (const auto word : split(spaced, ' ')) {
      if (!word.empty()) words_.emplace_back(word);
    }
    std::reverse(words_.begin(), words_.end());
  }

  bool any() {
    bool allowed = all();
    while (take("or")) allowed = all() || allowed;
    return allowed;
  }

 private:
  bool take(std::string_view word) {
    if (words_.empty() || words_.back() != word) return false;
    words_.pop_back();
    return true;
  }

  std::string next() {
    if (words_.empty()) return {};
    auto word = std::move(words_.back());
    words_.pop_back();
    return word;
  }

  bool all() {
    bool allowed = one();
    while (take("and")) allowed = one() && allowed;
    return allowed;
  }

  bool one() {
    if (take("(")) {
      const bool allowed = any();
      return take(")") && allowed;
    }
    auto name = next();
    if (take("with")) name += "-with-" + next();
    return std::any_of(accepted_.begin(), accepted_.end(), [&](const std::string& text) {
      const auto wanted = dashed(lower(trim(text)));
      return name == wanted || name.starts_with(wanted + '-') || name.starts_with(wanted + ".0");
    });
  }

  std::span<const std::string> accepted_;
  std::vector<std::string> words_;
};

}  // namespace

bool license_allows(std::string_view expression, std::span<const std::string> accepted) {
  return !expression.empty() && LicenseReader(expression, accepted).any();
}

Filter::Filter(const index::Index& index, const Settings& settings) : index_(index) {
  for (const auto& text : settings.include) include_.push_back(compile(trim(text)));
  for (const auto& text : settings.exclude) exclude_.push_back(compile(trim(text)));
  if (settings.licenses.empty()) return;
  for (const auto& library : index.libraries()) licensed_.push_back(license_allows(library.license, settings.licenses));
}

std::vector<std::uint8_t> Filter::mask(cluster::Shard rows, int threads) const {
  if (include_.empty() && exclude_.empty() && licensed_.empty()) return {};
  std::vector<std::uint8_t> allowed(rows.size());
  parallel_for(threads, threads, [&](std::size_t part, int) {
    const auto own = cluster::shard(rows.size(), static_cast<int>(part), threads);
    for (auto i = own.begin; i < own.end; ++i) allowed[i] = allows(static_cast<index::Row>(rows.begin + i)) ? 1 : 0;
  });
  return allowed;
}

bool Filter::allows(index::Row row) const {
  const auto matched = [&](const Pattern& pattern) { return matches(pattern, row); };
  return (licensed_.empty() || licensed_[index_.library(row)]) &&
         (include_.empty() || std::any_of(include_.begin(), include_.end(), matched)) &&
         std::none_of(exclude_.begin(), exclude_.end(), matched);
}

Filter::Pattern Filter::compile(std::string_view text) const {
  if (text.starts_with('@')) {
    text.remove_prefix(1);
  } else {
    const std::string name(text.substr(0, text.find_last_not_of(".*") + 1));
    if (!name.empty() && (!index_.with_prefix(name + '.').empty() || !index_.named(name).empty()))
      return {.name = name};
  }
  Pattern pattern{.location = lower(text)};
  for (const auto& library : index_.libraries()) {
    pattern.libraries.push_back(has_part(library.project, pattern.location) ||
                                has_part(library.coordinates, pattern.location));
  }
  if (!contains(pattern.libraries, true)) pattern.libraries.clear();
  return pattern;
}

bool Filter::matches(const Pattern& pattern, index::Row row) const {
  if (!pattern.name.empty()) {
    const auto name = index_.name(row);
    return name.starts_with(pattern.name) && (name.size() == pattern.name.size() || name[pattern.name.size()] == '.');
  }
  if (!pattern.libraries.empty()) return pattern.libraries[index_.library(row)];
  return has_part(index_.origin(row).location, pattern.location);
}

}  // namespace classfinder::search
