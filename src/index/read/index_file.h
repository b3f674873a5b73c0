// The datasets of an index file, mapped into memory. No byte is handed out before its block's checksum has been
// checked.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "index/format/codec.h"
#include "index/format/hdf5_file.h"

namespace classfinder::index {

/// A position outside a dataset, like a wrong checksum, throws `DamagedIndex`. Safe to use from several threads.
class IndexFile {
 public:
  /// Throws if the file is missing or no index, and `DamagedIndex` or `UnsupportedFormat` if it is one that cannot be
  /// used.
  explicit IndexFile(const std::string& path);

  [[nodiscard]] const std::string& path() const { return structure_.file.path(); }
  [[nodiscard]] const IndexHeader& header() const { return structure_.header; }
  [[nodiscard]] const DatasetExtents& extents() const { return structure_.extents; }
  [[nodiscard]] struct stat status() const { return structure_.file.status(); }
  [[nodiscard]] const FileMapping& mapping() const { return mapping_; }
  [[nodiscard]] std::uint64_t checksum() const;

  [[nodiscard]] bool has(Dataset dataset) const { return !extents()[dataset].name.empty(); }
  /// Whether it has every dataset that this program writes.
  [[nodiscard]] bool has_all_datasets() const;

  template <class T>
  [[nodiscard]] std::uint64_t count(Dataset dataset) const {
    return extents()[dataset].bytes / sizeof(T);
  }

  template <class T>
  [[nodiscard]] std::span<const T> values(Dataset dataset, std::uint64_t first, std::uint64_t size) const {
    if (first > count<T>(dataset) || size > count<T>(dataset) - first) fail(dataset);
    const std::uint64_t start = first * sizeof(T);
    for (auto block = start / kBlockBytes; block < blocks_in(start + size * sizeof(T)); ++block) {
      if (!verified_[extents()[dataset].first_block + block].load(std::memory_order_relaxed)) verify(dataset, block);
    }
    return {reinterpret_cast<const T*>(mapping_.bytes().data() + extents()[dataset].offset + start), size};
  }

  template <class T>
  [[nodiscard]] const T& at(Dataset dataset, std::uint64_t position) const {
    return values<T>(dataset, position, 1).front();
  }

  /// The number of items in a list.
  [[nodiscard]] std::uint64_t items(Dataset list) const { return count<std::uint64_t>(offsets_of(list)) - 1; }

  template <class T>
  [[nodiscard]] std::span<const T> item(Dataset list, std::uint64_t position) const {
    const auto offsets = values<std::uint64_t>(offsets_of(list), position, 2);
    return values<T>(list, offsets[0], offsets[1] - offsets[0]);
  }

  [[nodiscard]] std::string_view text(Dataset list, std::uint64_t position) const {
    return raw_bytes(item<char>(list, position));
  }

  /// Calls `read(record)` on an item of a list of records, if the file has the list. A malformed one is damage.
  template <class Read>
  void unpack(Dataset list, std::uint64_t position, const Read& read) const {
    try {
      if (has(list)) read(text(list, position));
    } catch (const MalformedRecord&) {
      fail(list);
    }
  }

  /// One record of a list of pages.
  template <class Record>
  [[nodiscard]] Record record(Dataset list, std::uint64_t position) const {
    auto records = page<Record>(list, position / kPageRecords);
    if (position % kPageRecords >= records.size()) fail(list);
    return std::move(records[position % kPageRecords]);
  }

  /// Calls `visit(Record&&)` for each record of a list of pages, in order.
  template <class Record, class Visit>
  void for_each_record(Dataset list, const Visit& visit) const {
    for (std::uint64_t number = 0; number < items(list); ++number) {
      for (auto& record : page<Record>(list, number)) visit(std::move(record));
    }
  }

  template <class Record>
  [[nodiscard]] std::vector<Record> records(Dataset list) const {
    std::vector<Record> all;
    all.reserve(items(list) * kPageRecords);
    for_each_record<Record>(list, [&](Record&& record) { all.push_back(std::move(record)); });
    return all;
  }

  /// Checks every dataset against its checksums.
  void verify_datasets() const;
  /// Checks the rest of the file, which HDF5 reads only in part.
  void verify_structure() const;

  /// Throws `DamagedIndex`, for contents that cannot be right.
  [[noreturn]] void fail(Dataset dataset) const;

 private:
  void check_sizes() const;
  void verify(Dataset dataset, std::uint64_t block) const;

  template <class Record>
  [[nodiscard]] std::vector<Record> page(Dataset list, std::uint64_t number) const {
    std::vector<Record> records;
    unpack(list, number, [&](std::string_view record) { decode(decompress(record), records); });
    return records;
  }

  FileStructure structure_;
  FileMapping mapping_;

  mutable std::vector<std::atomic<bool>> verified_;
};

/// As `Index::upgrade_advice`.
[[nodiscard]] std::string upgrade_advice(const IndexFile& file);

}  // namespace classfinder::index
