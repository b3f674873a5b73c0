#include "index/read/index_file.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "base/hash.h"
#include "index/format/layout.h"
#include "index/format/records.h"

namespace classfinder::index {
namespace {

/// Says what is wrong with a file that HDF5 did not open as an index.
[[noreturn]] void explain_refusal(const std::string& path) {
  const auto file = FileDescriptor::for_reading(path);
  Preamble found;
  const auto size = pread(file.number(), &found, sizeof found, 0);
  if (size == 0) throw DamagedIndex(path, "is empty");
  if (size < 0 || found.signature != Preamble().signature) {
    throw Error(fmt::format("{} is not a ClassFinder index. Name another file with --index", path));
  }
  const auto bytes = static_cast<std::uint64_t>(file.status().st_size);
  if (bytes < sizeof found) throw DamagedIndex(path, "is cut short");
  if (bytes < found.file_bytes) {
    throw DamagedIndex(path, fmt::format("is cut short: it has {} of its {} bytes", bytes, found.file_bytes));
  }
  throw DamagedIndex(path, "is damaged: its HDF5 structure cannot be read");
}

FileStructure open_structure(const std::string& path) {
  std::error_code ignored;
  const auto type = std::filesystem::status(path, ignored).type();
  if (type == std::filesystem::file_type::not_found) {
    throw Error(fmt::format("the index {0} does not exist. Build it with `cf_mpi index CORPUS... --index {0}`", path));
  }
  if (type != std::filesystem::file_type::regular && type != std::filesystem::file_type::none) {
    throw Error(fmt::format("{} is {}, not a ClassFinder index. Name a file with --index", path,
                            type == std::filesystem::file_type::directory ? "a folder" : "a special file"));
  }
  auto structure = read_structure(path);
  if (!structure) explain_refusal(path);
  return std::move(*structure);
}

}  // namespace

IndexFile::IndexFile(const std::string& path) : structure_(open_structure(path)), mapping_(structure_.file) {
  check_sizes();
  for (std::size_t i = 1; i < kDatasets; ++i) first_block_[i] = first_block_[i - 1] + blocks_in(extents()[i - 1].bytes);
  if (count<std::uint64_t>(kChecksums) != first_block_[kChecksums]) fail(kChecksums);
  verified_ = std::vector<std::atomic<bool>>(first_block_[kChecksums]);
}

void IndexFile::check_sizes() const {
  const auto size = mapping_.bytes().size();
  for (std::size_t i = 0; i < kDatasets; ++i) {
    const auto [offset, bytes] = extents()[i];
    const bool is_offsets = std::string_view(kSpecs[i].name).ends_with("/offsets");
    if (offset > size || bytes > size - offset || offset % 8 != 0 || (is_offsets && bytes < 8)) {
      fail(static_cast<Dataset>(i));
    }
  }
  const auto rows = header().classes;
  const auto dimensions = header().dimensions;
  if (rows == 0 || rows >= kNone || count<RowRecord>(kRows) != rows) fail(kRows);
  if (dimensions == 0 || dimensions > kMostDimensions || count<float>(kWhiteningMean) != dimensions) {
    fail(kWhiteningMean);
  }
  for (const auto dataset : {kMeanVectors, kWeightedVectors}) {
    if (count<std::int16_t>(dataset) != rows * dimensions) fail(dataset);
  }
  for (const auto list : {kNames, kSupertypes, kSummaries}) {
    if (items(list) != rows) fail(list);
  }
}

void IndexFile::verify(Dataset dataset, std::uint64_t block) const {
  const auto [offset, bytes] = extents()[dataset];
  const auto number = first_block_[dataset] + block;
  std::uint64_t expected = 0;
  std::memcpy(&expected, &mapping_.bytes()[extents()[kChecksums].offset + number * sizeof expected], sizeof expected);
  if (hash(mapping_.bytes().substr(offset, bytes).substr(block * kBlockBytes, kBlockBytes), number) != expected) {
    throw DamagedIndex(path(), fmt::format("is damaged: a checksum of its dataset {} is wrong", kSpecs[dataset].name));
  }
  verified_[number].store(true, std::memory_order_relaxed);
}

void IndexFile::verify_datasets() const {
  constexpr std::uint64_t kBlocksInMemory = 8192;
  for (std::size_t dataset = 0; dataset < kChecksums; ++dataset) {
    for (std::uint64_t block = 0; block < blocks_in(extents()[dataset].bytes); ++block) {
      verify(static_cast<Dataset>(dataset), block);
      if ((first_block_[dataset] + block) % kBlocksInMemory == 0) mapping_.release();
    }
  }
}

void IndexFile::verify_structure() const {
  const auto file = mapping_.bytes();
  const Preamble expected{.file_bytes = file.size(), .structure_checksum = structure_checksum(file, extents())};
  if (!file.starts_with(raw_bytes(std::span(&expected, 1)))) {
    throw DamagedIndex(path(), "is damaged, or was changed by another program: the checksum of its structure is wrong");
  }
}

std::uint64_t IndexFile::checksum() const {
  return hash(mapping_.bytes().substr(extents()[kChecksums].offset, extents()[kChecksums].bytes));
}

void IndexFile::fail(Dataset dataset) const {
  throw DamagedIndex(path(), fmt::format("is damaged: its dataset {} does not fit the rest", kSpecs[dataset].name));
}

}  // namespace classfinder::index
