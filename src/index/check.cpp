// Reads all of an index, to find damage that no query has met yet.
#include <algorithm>

#include "base/parallel.h"
#include "index/info.h"
#include "index/store/facts.h"
#include "index/store/index_file.h"
#include "index/store/name_table.h"
#include "index/store/stored_embedding.h"

namespace classfinder::index {
namespace {

void check_rows(const IndexFile& file) {
  const auto& header = file.header();
  const auto entries = file.records<Entry>(kEntries);
  if (entries.size() != file.items(kFacts)) file.fail(kEntries);
  for (const auto& entry : entries) {
    if (entry.unit >= header.files || entry.library >= header.libraries) file.fail(kEntries);
  }
  const auto is_no_row = [&](std::uint32_t row) { return row >= header.classes; };
  for (const auto dataset : {kByName, kBySimpleName, kSupertypes}) {
    const auto rows = file.values<std::uint32_t>(dataset, 0, file.count<std::uint32_t>(dataset));
    if (std::any_of(rows.begin(), rows.end(), is_no_row)) file.fail(dataset);
  }
  for (std::uint32_t row = 0; row < header.classes; ++row) {
    const auto& [entry, twin, order, library, package_size] = file.at<RowRecord>(kRows, row);
    if (entry >= entries.size() || (twin != kNone && twin >= entries.size()) || is_no_row(order) ||
        library >= header.libraries || entries[entry].name != file.text(kNames, row)) {
      file.fail(kRows);
    }
    if (first_row_named(file, entries[entry].name) == kNone) file.fail(kNameSlots);
    static_cast<void>(file.item<std::uint32_t>(kSupertypes, row));
    static_cast<void>(stored_sketch(file, row));
  }
}

void check_facts(const IndexFile& file, int threads) {
  std::vector<java::Class> scratch(threads);
  try {
    parallel_for(file.items(kFacts), threads,
                 [&](std::size_t entry, int thread) { unpack_facts(file.text(kFacts, entry), scratch[thread]); });
  } catch (const Malformed&) {
    file.fail(kFacts);
  }
}

}  // namespace

void check(const std::string& path, int threads) {
  const IndexFile file(path);
  file.verify_datasets();
  file.verify_structure();
  if (file.records<UnitRecord>(kUnits).size() != file.header().files) file.fail(kUnits);
  if (file.records<corpus::Library>(kLibraries).size() != file.header().libraries) file.fail(kLibraries);
  static_cast<void>(file.records<SkipRecord>(kSkipped));
  check_rows(file);
  check_facts(file, std::max(threads, 1));
}

}  // namespace classfinder::index
