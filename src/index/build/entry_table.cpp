#include "index/build/entry_table.h"

#include <algorithm>
#include <iterator>
#include <span>

#include "base/sets.h"

namespace classfinder::index {
namespace {

/// The previous index's entries, to be taken input file by input file.
class KeptEntries {
 public:
  explicit KeptEntries(const IndexFile* previous) : previous_(previous) {
    if (previous == nullptr) return;
    entries_ = previous->records<ClassEntry>(kEntries);
    libraries_ = previous->records<corpus::Library>(kLibraries);
    new_libraries_.assign(libraries_.size(), kNone);
  }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }

  void take(std::uint32_t old_input, std::uint32_t input, EntryTable& table) {
    auto entry = std::partition_point(entries_.begin(), entries_.end(), [&](auto& at) { return at.input < old_input; });
    for (; entry != entries_.end() && entry->input == old_input; ++entry) {
      if (entry->library >= libraries_.size()) previous_->fail(kEntries);
      auto& library = new_libraries_[entry->library];
      if (library == kNone) library = table.libraries.index_of(libraries_[entry->library]);
      table.locations.push_back({.offset = static_cast<std::uint64_t>(entry - entries_.begin())});
      auto& taken = table.entries.emplace_back(std::move(*entry));
      taken.library = library;
      taken.input = input;
    }
  }

 private:
  const IndexFile* previous_;
  std::vector<ClassEntry> entries_;
  std::vector<corpus::Library> libraries_;
  std::vector<std::uint32_t> new_libraries_;
};

void take_classes(std::span<ReadPart> parts, EntryTable& table) {
  std::vector<std::pair<ReadClass*, const corpus::Library*>> classes;
  for (auto& part : parts) {
    for (auto& read : part.classes) classes.emplace_back(&read, &part.libraries[read.entry.library]);
  }
  std::stable_sort(classes.begin(), classes.end(),
                   [](auto a, auto b) { return a.first->position < b.first->position; });
  const corpus::Library* last = nullptr;
  std::uint32_t library_index = 0;
  for (const auto& [read, library] : classes) {
    if (std::exchange(last, library) != library) library_index = table.libraries.index_of(*library);
    read->entry.library = library_index;
    read->entry.input = parts.front().input;
    table.entries.push_back(std::move(read->entry));
    table.locations.push_back(read->location);
  }
}

/// Takes the parts of one input file. Each may have met the same broken archive.
void take_parts(std::span<ReadPart> parts, EntryTable& table) {
  take_classes(parts, table);
  std::vector<SkipRecord> skipped;
  std::vector<std::string> warnings;
  for (auto& part : parts) {
    table.inputs[part.input].hash |= part.hash;
    std::move(part.skipped.begin(), part.skipped.end(), std::back_inserter(skipped));
    std::move(part.warnings.begin(), part.warnings.end(), std::back_inserter(warnings));
    part = {};
  }
  std::sort(skipped.begin(), skipped.end(), [](const SkipRecord& a, const SkipRecord& b) {
    return std::tie(a.file.location, a.file.reason, a.file.detail) <
           std::tie(b.file.location, b.file.reason, b.file.detail);
  });
  std::move(skipped.begin(), std::unique(skipped.begin(), skipped.end()), std::back_inserter(table.skipped));
  sort_unique(warnings);
  std::move(warnings.begin(), warnings.end(), std::back_inserter(table.warnings));
}

}  // namespace

std::uint32_t LibraryTable::index_of(const corpus::Library& library) {
  const auto key = std::tie(library.identity, library.project, library.coordinates, library.license);
  if (const auto known = indexes_.find(key); known != indexes_.end()) return known->second;
  all_.push_back(library);
  return indexes_[key] = static_cast<std::uint32_t>(all_.size() - 1);
}

EntryTable make_entry_table(CorpusDiff diff, std::vector<ReadPart> parts, const IndexFile* previous) {
  EntryTable table{.inputs = std::move(diff.inputs), .skipped = std::move(diff.skipped)};
  KeptEntries kept(previous);
  std::size_t most_entries = kept.size();
  for (const auto& part : parts) most_entries += part.classes.size();
  table.entries.reserve(most_entries);

  auto next = parts.begin();
  for (std::uint32_t input = 0; input < table.inputs.size(); ++input) {
    if (diff.kept_as[input] != kNone) kept.take(diff.kept_as[input], input, table);
    const auto end = std::find_if(next, parts.end(), [&](const ReadPart& part) { return part.input != input; });
    take_parts({std::exchange(next, end), end}, table);
  }
  // Adding 1 turns `kNone` into the lowest.
  std::stable_sort(table.skipped.begin(), table.skipped.end(),
                   [](const SkipRecord& a, const SkipRecord& b) { return a.input + 1 < b.input + 1; });
  return table;
}

}  // namespace classfinder::index
