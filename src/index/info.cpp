#include "index/info.h"

#include <algorithm>

#include "base/parallel.h"
#include "index/format/records.h"
#include "index/read/index_file.h"
#include "index/read/name_table.h"
#include "index/read/stored_embedding.h"

namespace classfinder::index {

IndexInfo info(const std::string& path) {
  const IndexFile file(path);
  const auto& header = file.header();
  IndexInfo found{.path = path,
                  .format = static_cast<std::uint32_t>(header.format_version),
                  .upgrade_advice = upgrade_advice(file),
                  .bytes = file.mapping().bytes().size(),
                  .checksum = file.checksum(),
                  .corpus = file.records<std::string>(kArguments),
                  .options = reading_options(header),
                  .files = header.files,
                  .libraries = header.libraries,
                  .classes = header.classes,
                  .compiled = header.compiled,
                  .merged = header.merged,
                  .embedder = header.embedder,
                  .model = header.model,
                  .dimensions = header.dimensions,
                  .words = file.items(kWords),
                  .trained_classes = header.fitted_classes,
                  .unseen_classes = header.unseen_classes,
                  .retraining_due = header.retraining_due()};
  for (auto& record : file.records<SkipRecord>(kSkipped)) found.skipped.push_back(std::move(record.file));
  for (const auto& extent : file.extents()) {
    if (!extent.name.empty()) found.datasets.push_back({extent.name, extent.bytes});
  }
  return found;
}

namespace {

void check_rows(const IndexFile& file) {
  const auto& header = file.header();
  const auto entries = file.records<ClassEntry>(kEntries);
  if (entries.size() != file.items(kClasses)) file.fail(kEntries);
  for (const auto& entry : entries) {
    if (entry.input >= header.files || entry.library >= header.libraries) file.fail(kEntries);
  }
  const auto is_no_row = [&](std::uint32_t row) { return row >= header.classes; };
  for (const auto dataset : {kByName, kBySimpleName, kSupertypes, kRowsByType}) {
    const auto rows = file.values<std::uint32_t>(dataset, 0, file.count<std::uint32_t>(dataset));
    if (std::any_of(rows.begin(), rows.end(), is_no_row)) file.fail(dataset);
  }
  for (std::uint32_t row = 0; row < header.classes; ++row) {
    const auto& [entry, class_file, order, library, package_size] = file.at<RowRecord>(kRows, row);
    if (entry >= entries.size() || (class_file != kNone && class_file >= entries.size()) || is_no_row(order) ||
        library >= header.libraries || entries[entry].name != file.text(kNames, row)) {
      file.fail(kRows);
    }
    if (first_row_named(file, entries[entry].name) == kNone) file.fail(kNameSlots);
    static_cast<void>(file.item<std::uint32_t>(kSupertypes, row));
    static_cast<void>(stored_summary(file, row));
    for (const auto list : {kDocWords, kMemberWords}) {
      if (file.has(list)) static_cast<void>(file.item<ShortKey>(list, row));
    }
  }
}

void check_classes(const IndexFile& file, int threads) {
  std::vector<java::Class> scratch(threads);
  parallel_for(file.items(kClasses), threads, [&](std::size_t entry, int thread) {
    auto& type = scratch[thread];
    java::ClassDetails details;
    file.unpack(kClasses, entry, [&](std::string_view record) { unpack_class(record, type); });
    file.unpack(kDetails, entry, [&](std::string_view record) { unpack_details(record, details); });
    file.unpack(kMemberDetails, entry, [&](std::string_view record) { return unpack_details(record, type); });
  });
}

}  // namespace

void check(const std::string& path, int threads) {
  const IndexFile file(path);
  file.verify_datasets();
  file.verify_structure();
  if (file.records<InputFileRecord>(kInputs).size() != file.header().files) file.fail(kInputs);
  if (file.records<corpus::Library>(kLibraries).size() != file.header().libraries) file.fail(kLibraries);
  static_cast<void>(file.records<SkipRecord>(kSkipped));
  check_rows(file);
  check_classes(file, std::max(threads, 1));
}

}  // namespace classfinder::index
