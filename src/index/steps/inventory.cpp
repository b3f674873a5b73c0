#include "index/steps/inventory.h"

#include <algorithm>
#include <iterator>
#include <span>

#include "base/sets.h"

namespace classfinder::index {
namespace {

/// The previous index's entries, to be taken unit by unit.
class KeptEntries {
 public:
  explicit KeptEntries(const IndexFile* previous) : previous_(previous) {
    if (previous == nullptr) return;
    entries_ = previous->records<Entry>(kEntries);
    libraries_ = previous->records<corpus::Library>(kLibraries);
    new_libraries_.assign(libraries_.size(), kNone);
  }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }

  void take(std::uint32_t old_unit, std::uint32_t unit, Inventory& inventory) {
    auto entry = std::partition_point(entries_.begin(), entries_.end(), [&](auto& at) { return at.unit < old_unit; });
    for (; entry != entries_.end() && entry->unit == old_unit; ++entry) {
      if (entry->library >= libraries_.size()) previous_->fail(kEntries);
      auto& library = new_libraries_[entry->library];
      if (library == kNone) library = inventory.libraries.place_of(libraries_[entry->library]);
      inventory.places.push_back({.offset = static_cast<std::uint64_t>(entry - entries_.begin())});
      auto& taken = inventory.entries.emplace_back(std::move(*entry));
      taken.library = library;
      taken.unit = unit;
    }
  }

 private:
  const IndexFile* previous_;
  std::vector<Entry> entries_;
  std::vector<corpus::Library> libraries_;
  std::vector<std::uint32_t> new_libraries_;
};

void take_classes(std::span<ReadPart> parts, Inventory& inventory) {
  std::vector<std::pair<ReadClass*, const corpus::Library*>> classes;
  for (auto& part : parts) {
    for (auto& read : part.classes) classes.emplace_back(&read, &part.libraries[read.entry.library]);
  }
  std::stable_sort(classes.begin(), classes.end(),
                   [](auto a, auto b) { return a.first->position < b.first->position; });
  const corpus::Library* last = nullptr;
  std::uint32_t library_place = 0;
  for (const auto& [read, library] : classes) {
    if (std::exchange(last, library) != library) library_place = inventory.libraries.place_of(*library);
    read->entry.library = library_place;
    read->entry.unit = parts.front().unit;
    inventory.entries.push_back(std::move(read->entry));
    inventory.places.push_back(read->place);
  }
}

/// Takes the parts of one unit. Each may have met the same broken archive.
void take_parts(std::span<ReadPart> parts, Inventory& inventory) {
  take_classes(parts, inventory);
  std::vector<SkipRecord> skipped;
  std::vector<std::string> warnings;
  for (auto& part : parts) {
    inventory.units[part.unit].hash |= part.hash;
    std::move(part.skipped.begin(), part.skipped.end(), std::back_inserter(skipped));
    std::move(part.warnings.begin(), part.warnings.end(), std::back_inserter(warnings));
    part = {};
  }
  std::sort(skipped.begin(), skipped.end(), [](const SkipRecord& a, const SkipRecord& b) {
    return std::tie(a.file.location, a.file.reason, a.file.detail) <
           std::tie(b.file.location, b.file.reason, b.file.detail);
  });
  std::move(skipped.begin(), std::unique(skipped.begin(), skipped.end()), std::back_inserter(inventory.skipped));
  sort_unique(warnings);
  std::move(warnings.begin(), warnings.end(), std::back_inserter(inventory.warnings));
}

}  // namespace

std::uint32_t LibraryTable::place_of(const corpus::Library& library) {
  const auto key = std::tie(library.identity, library.project, library.coordinates, library.license);
  if (const auto known = places_.find(key); known != places_.end()) return known->second;
  all_.push_back(library);
  return places_[key] = static_cast<std::uint32_t>(all_.size() - 1);
}

Inventory take_inventory(Survey survey, std::vector<ReadPart> parts, const IndexFile* previous) {
  Inventory inventory{.units = std::move(survey.units), .skipped = std::move(survey.skipped)};
  KeptEntries kept(previous);
  std::size_t most_entries = kept.size();
  for (const auto& part : parts) most_entries += part.classes.size();
  inventory.entries.reserve(most_entries);

  auto next = parts.begin();
  for (std::uint32_t unit = 0; unit < inventory.units.size(); ++unit) {
    if (survey.kept_as[unit] != kNone) kept.take(survey.kept_as[unit], unit, inventory);
    const auto end = std::find_if(next, parts.end(), [&](const ReadPart& part) { return part.unit != unit; });
    take_parts({std::exchange(next, end), end}, inventory);
  }
  // Adding 1 turns `kNone` into the lowest.
  std::stable_sort(inventory.skipped.begin(), inventory.skipped.end(),
                   [](const SkipRecord& a, const SkipRecord& b) { return a.unit + 1 < b.unit + 1; });
  return inventory;
}

}  // namespace classfinder::index
