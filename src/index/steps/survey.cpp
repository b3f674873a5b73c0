#include "index/steps/survey.h"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "base/hash.h"
#include "base/parallel.h"

namespace classfinder::index {
namespace {

/// Whether reading the unit would give what it gave before.
bool is_unchanged(const corpus::InputFile& unit, const UnitRecord& before, std::int64_t indexed_second) {
  const auto below_root = [](const corpus::InputFile& of) {
    return of.root.empty() ? std::string_view()
                           : std::string_view(of.path).substr(std::min(of.root.size(), of.path.size()));
  };
  if (unit.bytes != before.unit.bytes || unit.library != before.unit.library) return false;
  if (below_root(unit) != below_root(before.unit)) return false;
  // File times are as coarse as two seconds, so a file that was new when it was indexed may have changed within the
  // same tick. Nor does the time change when an unreadable file is made readable.
  const bool time_tells = unit.modified / 1'000'000'000 + 2 < indexed_second && before.hash != 0;
  if (time_tells && unit.path == before.unit.path && unit.modified == before.unit.modified) return true;
  return corpus::content_hash(unit) == before.hash;
}

void compare(Survey& found, const corpus::Options& options, const IndexFile& previous, int threads) {
  const auto before = previous.records<UnitRecord>(kUnits);
  std::unordered_map<std::string_view, std::uint32_t, StringHash> by_label(before.size());
  for (std::uint32_t i = 0; i < before.size(); ++i) by_label.emplace(before[i].unit.label, i);

  const bool same_options = options == reading_options(previous.header());
  const auto indexed_second = previous.status().st_mtime;
  std::atomic<std::uint64_t> still_there = 0;
  parallel_for(found.units.size(), threads, [&](std::size_t i, int) {
    auto& [unit, unit_hash] = found.units[i];
    const auto known = by_label.find(unit.label);
    if (known == by_label.end()) return;
    ++still_there;
    if (!same_options || !is_unchanged(unit, before[known->second], indexed_second)) return;
    found.kept_as[i] = known->second;
    unit_hash = before[known->second].hash;
  });
  found.dropped = before.size() - still_there;

  found.changed = found.units.size() != before.size();
  std::vector<std::uint32_t> now_at(before.size(), kNone);
  for (std::uint32_t i = 0; i < found.units.size(); ++i) {
    if (found.kept_as[i] != kNone) now_at[found.kept_as[i]] = i;
    found.changed = found.changed || found.kept_as[i] != i || found.units[i].unit.path != before[i].unit.path;
  }

  const auto skipped_before = previous.records<SkipRecord>(kSkipped);
  for (const auto& [file, unit] : skipped_before) {
    if (unit < now_at.size() && now_at[unit] != kNone) found.skipped.push_back({file, now_at[unit]});
  }
  found.changed = found.changed || found.skipped != skipped_before;
}

}  // namespace

Survey survey(const std::vector<std::string>& corpus, const corpus::Options& options, const IndexFile* previous,
              int threads) {
  Survey found;
  {
    auto listing = corpus::list(corpus, options);
    found.units.reserve(listing.units.size());
    for (auto& unit : listing.units) found.units.push_back({.unit = std::move(unit)});
    for (auto& file : listing.skipped) found.skipped.push_back({.file = std::move(file)});
  }
  found.kept_as.assign(found.units.size(), kNone);
  if (previous != nullptr) compare(found, options, *previous, threads);
  return found;
}

}  // namespace classfinder::index
