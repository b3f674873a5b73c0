// Writes an index file. Datasets are described first and streamed later, so the large ones are never in memory.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.h"
#include "index/format/codec.h"
#include "index/format/layout.h"
#include "index/read/index_file.h"

namespace classfinder::index {

/// What it is given by reference or by view must outlive it.
class IndexWriter {
 public:
  /// The bytes of the item at an index.
  using Items = std::function<std::string_view(std::size_t)>;

  IndexHeader header;

  void set(Dataset dataset, std::string bytes);
  /// `count` items of `item_bytes` each.
  void set(Dataset dataset, std::size_t count, std::size_t item_bytes, Items items);
  /// `count` items of varying length, with their offsets.
  void set_list(Dataset list, std::size_t count, Items items);

  template <class T>
  void set_array(Dataset dataset, const std::vector<T>& values) {
    set(dataset, 1, raw_bytes(values).size(), [&values](std::size_t) { return raw_bytes(values); });
  }

  template <class Record>
  void set_records(Dataset list, const std::vector<Record>& records) {
    std::vector<std::string> pages;
    for (std::size_t first = 0; first < records.size(); first += kPageRecords) {
      pages.push_back(compress(encode(std::span(&records[first], std::min(kPageRecords, records.size() - first)))));
      pages.back().shrink_to_fit();
    }
    const auto count = pages.size();
    set_list(list, count, [pages = std::move(pages)](std::size_t page) -> std::string_view { return pages[page]; });
  }

  /// Takes those of the datasets from `first` to `last` that another index has.
  void copy(const IndexFile& source, Dataset first, Dataset last);

  /// Writes the file with its checksums, and syncs it.
  void write(const std::string& path, Progress& progress) const;

 private:
  struct DatasetSource {
    std::uint64_t bytes = 0;
    std::size_t count = 0;
    Items items;
  };

  std::array<DatasetSource, kChecksums> sources_;  ///< One without `items` is not written.
};

}  // namespace classfinder::index
