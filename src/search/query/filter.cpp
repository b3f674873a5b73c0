#include "search/query/filter.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/parallel.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "search/query/license.h"
#include "search/signals/class_names.h"

namespace classfinder::search {
namespace {

bool has_part(std::string_view text, const std::string& lowered_part) {
  return lower(text).find(lowered_part) != std::string::npos;
}

}  // namespace

RowFilter::RowFilter(const index::Index& index, const Settings& settings) : index_(index), release_(settings.release) {
  for (const auto& text : settings.to) add_target(trim(text));
  if (release_ > 0 && index.format() == 1) {
    throw Error(fmt::format("--release needs to know when each class came, which {} does not record. {}", index.path(),
                            index.upgrade_advice()));
  }
  for (const auto& text : settings.include) include_.push_back(compile("include", trim(text)));
  for (const auto& text : settings.exclude) exclude_.push_back(compile("exclude", trim(text)));
  if (settings.licenses.empty()) return;
  for (const auto& library : index.libraries()) licensed_.push_back(license_allows(library.license, settings.licenses));
}

std::vector<std::uint8_t> RowFilter::mask(cluster::Shard rows, int threads) const {
  const bool narrowed = to_jdk_ || !to_packages_.empty() || release_ > 0 || !include_.empty();
  if (!narrowed && exclude_.empty() && licensed_.empty()) return {};
  std::vector<std::uint8_t> allowed(rows.size());
  parallel_for(threads, threads, [&](std::size_t part, int) {
    const auto own = cluster::shard(rows.size(), static_cast<int>(part), threads);
    for (auto i = own.begin; i < own.end; ++i) allowed[i] = allows(static_cast<index::Row>(rows.begin + i)) ? 1 : 0;
  });
  return allowed;
}

bool RowFilter::allows(index::Row row) const {
  const auto matched = [&](const FilterPattern& pattern) { return matches(pattern, row); };
  return is_in_target(row) && is_in_release(row) && (licensed_.empty() || licensed_[index_.library(row)]) &&
         (include_.empty() || std::any_of(include_.begin(), include_.end(), matched)) &&
         std::none_of(exclude_.begin(), exclude_.end(), matched);
}

void RowFilter::add_target(std::string_view typed) {
  if (lower(typed) == "jdk") {
    if (index_.named(java::kObject).empty()) {
      throw Error(fmt::format("--to jdk: {} lacks the JDK. Add the word `jdk` to its corpus.", index_.path()));
    }
    to_jdk_ = true;
    return;
  }
  const std::string name(typed.substr(0, typed.find_last_not_of(".*") + 1));
  if (name.empty()) throw UsageError("--to is empty. Give `jdk` or a package, such as org.example.");
  if (index_.with_prefix(name + '.').empty() && index_.named(name).empty()) {
    throw Error(fmt::format(
        "--to {}: {} has no such package. Give `jdk` or the start of a package's name, and name the library's jar with "
        "--classpath or add it to the corpus.",
        typed, index_.path()));
  }
  to_packages_.push_back({.name = name});
}

bool RowFilter::is_in_target(index::Row row) const {
  if (std::ranges::any_of(to_packages_, [&](const FilterPattern& package) { return matches(package, row); })) {
    return true;
  }
  if (!to_jdk_) return to_packages_.empty();
  const auto traits = index_.traits(row);
  // Format 1 knows no modules, so the platform's packages stand for those that are exported.
  return traits.in_jdk != 0 && traits.visibility == java::Visibility::kVisible &&
         (index_.format() > 1 || is_platform(index_.package(row)));
}

bool RowFilter::is_in_release(index::Row row) const {
  if (release_ == 0) return true;
  const auto traits = index_.traits(row);
  return (traits.in_jdk ? traits.first_release : traits.class_file_release) <= release_;
}

RowFilter::FilterPattern RowFilter::compile(std::string_view setting, std::string_view typed) {
  const bool only_origins = typed.starts_with('@');
  const std::string name(only_origins ? "" : typed.substr(0, typed.find_last_not_of(".*") + 1));
  if (!name.empty() && (!index_.with_prefix(name + '.').empty() || !index_.named(name).empty())) return {.name = name};

  const auto part = lower(typed.substr(only_origins ? 1 : 0));
  FilterPattern pattern;
  for (const auto& library : index_.libraries()) {
    pattern.libraries.push_back(has_part(library.project, part) || has_part(library.coordinates, part));
  }
  if (contains(pattern.libraries, true)) return pattern;

  pattern = {.rows = index_.located([&](std::string_view location) { return has_part(location, part); })};
  if (!contains(pattern.rows, true)) {
    notes_.push_back(fmt::format("--{} {} matches no package, class or origin. Check its spelling.", setting, typed));
  }
  return pattern;
}

bool RowFilter::matches(const FilterPattern& pattern, index::Row row) const {
  if (!pattern.name.empty()) {
    const auto name = index_.name(row);
    return name.starts_with(pattern.name) && (name.size() == pattern.name.size() || name[pattern.name.size()] == '.');
  }
  return pattern.libraries.empty() ? pattern.rows[row] : pattern.libraries[index_.library(row)];
}

}  // namespace classfinder::search
