#include "index/steps/draft.h"

#include <algorithm>

#include "index/steps/supertypes.h"
#include "index/store/name_table.h"

namespace classfinder::index {

Draft::Draft(Inventory inventory, const IndexFile* previous, bool keeps_embedding)
    : inventory_(std::move(inventory)),
      catalog_(make_catalog(inventory_)),
      old_rows_(catalog_.rows.size(), kNone),
      fitted_(catalog_.rows.size(), 1) {
  if (keeps_embedding) recall(*previous);
}

void Draft::recall(const IndexFile& previous) {
  const auto old_rows = previous.values<RowRecord>(kRows, 0, previous.header().classes);
  std::vector<std::uint32_t> row_of_entry(previous.items(kFacts), kNone);
  for (std::uint32_t row = 0; row < old_rows.size(); ++row) row_of_entry.at(old_rows[row].entry) = row;

  for (std::uint32_t row = 0; row < catalog_.rows.size(); ++row) {
    const auto entry = catalog_.rows[row].entry;
    const auto& place = inventory_.places[entry];
    if (place.rank == kNone) old_rows_[row] = row_of_entry.at(place.offset);
    // A new version of a class that the embedding was fitted to brings few new words.
    const auto known =
        old_rows_[row] != kNone ? old_rows_[row] : first_row_named(previous, inventory_.entries[entry].name);
    fitted_[row] = known == kNone ? 0 : previous.at<std::uint8_t>(kFitted, known);
  }
}

std::vector<Item> Draft::items() const {
  std::vector<Item> items;
  for (const auto row : catalog_.by_order) {
    if (old_rows_[row] == kNone) items.push_back({row, inventory_.places[catalog_.rows[row].entry]});
  }
  return items;
}

std::uint64_t Draft::rows_read() const {
  return std::count_if(catalog_.rows.begin(), catalog_.rows.end(),
                       [&](const RowRecord& row) { return inventory_.places[row.entry].rank != kNone; });
}

void Draft::describe(const BuildOptions& options, const FactStore& facts, Contents& contents) const {
  const auto& rows = catalog_.rows;
  const auto& entries = inventory_.entries;
  auto& header = contents.header;
  header.classes = rows.size();
  header.compiled = std::count_if(rows.begin(), rows.end(), [&](auto& row) { return entries[row.entry].compiled; });
  header.merged = std::count_if(rows.begin(), rows.end(), [](auto& row) { return row.twin != kNone; });
  header.files = inventory_.units.size();
  header.libraries = inventory_.libraries.all().size();
  header.include_tests = options.reading.include_tests ? 1 : 0;
  header.encoding = options.reading.encoding;
  header.unseen_classes = std::count(fitted_.begin(), fitted_.end(), 0);

  contents.set_array(kRows, rows);
  contents.set_list(kNames, rows.size(),
                    [&](std::size_t row) -> std::string_view { return entries[rows[row].entry].name; });
  contents.set_list(kSupertypes, rows.size(),
                    [all = resolve_supertypes(inventory_, catalog_)](std::size_t row) { return raw_bytes(all[row]); });
  contents.set_array(kByName, catalog_.by_name);
  contents.set_array(kBySimpleName, catalog_.by_simple_name);
  contents.set_array(kNameSlots, catalog_.slots);
  contents.set_list(kFacts, entries.size(), [&](std::size_t entry) { return facts.record(inventory_.places[entry]); });
  contents.set_records(kEntries, entries);
  contents.set_records(kUnits, inventory_.units);
  contents.set_records(kLibraries, inventory_.libraries.all());
  contents.set_records(kSkipped, inventory_.skipped);
  contents.set_records(kArguments, options.corpus);
  contents.set_array(kFitted, fitted_);
}

}  // namespace classfinder::index
