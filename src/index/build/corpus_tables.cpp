#include "index/build/corpus_tables.h"

#include <algorithm>

#include "index/build/row_directory.h"
#include "index/build/row_table.h"
#include "index/read/name_table.h"

namespace classfinder::index {

CorpusTables::CorpusTables(EntryTable table, const IndexFile* previous, bool keeps_embedding)
    : table_(std::move(table)),
      row_table_(make_row_table(table_)),
      supertypes_(resolve_supertypes(table_, row_table_)),
      old_rows_(row_table_.rows.size(), kNone),
      fitted_(row_table_.rows.size(), 1) {
  if (keeps_embedding) recall(*previous);
}

void CorpusTables::recall(const IndexFile& previous) {
  const auto old_rows = previous.values<RowRecord>(kRows, 0, previous.header().classes);
  std::vector<std::uint32_t> row_of_entry(previous.items(kClasses), kNone);
  for (std::uint32_t row = 0; row < old_rows.size(); ++row) row_of_entry.at(old_rows[row].entry) = row;

  for (std::uint32_t row = 0; row < row_table_.rows.size(); ++row) {
    const auto entry = row_table_.rows[row].entry;
    const auto& location = table_.locations[entry];
    if (location.rank == kNone) old_rows_[row] = row_of_entry.at(location.offset);
    // A new version of a class that the embedding was fitted to brings few new words.
    const auto known = old_rows_[row] != kNone ? old_rows_[row] : first_row_named(previous, table_.entries[entry].name);
    fitted_[row] = known == kNone ? 0 : previous.at<std::uint8_t>(kFitted, known);
  }
}

std::vector<RowTask> CorpusTables::items() const {
  std::vector<RowTask> items;
  for (const auto row : row_table_.by_order) {
    if (old_rows_[row] == kNone) items.push_back({row, table_.locations[row_table_.rows[row].entry]});
  }
  return items;
}

std::uint64_t CorpusTables::rows_read() const {
  return std::count_if(row_table_.rows.begin(), row_table_.rows.end(),
                       [&](const RowRecord& row) { return table_.locations[row.entry].rank != kNone; });
}

void CorpusTables::share_rows(const BuildContext& context) const {
  RowDirectory::write(context, table_, row_table_, supertypes_);
}

void CorpusTables::describe(const BuildContext& context, const BuildOptions& options, const ClassRecords& classes,
                            const std::vector<UseCount>& uses, IndexWriter& writer) const {
  const auto& rows = row_table_.rows;
  const auto& entries = table_.entries;
  auto& header = writer.header;
  header.classes = rows.size();
  header.compiled = std::count_if(rows.begin(), rows.end(), [&](auto& row) { return entries[row.entry].compiled; });
  header.merged = std::count_if(rows.begin(), rows.end(), [](auto& row) { return row.class_file != kNone; });
  header.files = table_.inputs.size();
  header.libraries = table_.libraries.all().size();
  header.include_tests = options.reading.include_tests ? 1 : 0;
  header.encoding = options.reading.encoding;
  header.unseen_classes = std::count(fitted_.begin(), fitted_.end(), 0);

  writer.set_array(kRows, rows);
  writer.set_list(kNames, rows.size(),
                  [&](std::size_t row) -> std::string_view { return entries[rows[row].entry].name; });
  writer.set_list(kSupertypes, rows.size(), [&](std::size_t row) { return raw_bytes(supertypes_[row]); });
  writer.set_array(kByName, row_table_.by_name);
  writer.set_array(kBySimpleName, row_table_.by_simple_name);
  writer.set_array(kNameSlots, row_table_.slots);
  for (const auto list : {kClasses, kDetails, kMemberDetails}) {
    writer.set_list(list, entries.size(), [this, &classes, list](std::size_t entry) {
      return classes.record(table_.locations[entry], list);
    });
  }
  writer.set_records(kEntries, entries);
  writer.set_records(kInputs, table_.inputs);
  writer.set(kDescriptorHashes, table_.inputs.size(), sizeof(std::uint64_t),
             [&](std::size_t input) { return raw_bytes(std::span(&table_.inputs[input].input.descriptors, 1)); });
  writer.set_records(kLibraries, table_.libraries.all());
  writer.set_records(kSkipped, table_.skipped);
  writer.set_records(kArguments, options.corpus);
  writer.set_array(kFitted, fitted_);
  describe_traits(context, table_, row_table_, uses, writer);
}

}  // namespace classfinder::index
