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

std::string name_of(const IndexFile& file, Dataset dataset) {
  return dataset < kDatasets ? kSpecs[dataset].name : file.extents()[dataset].name;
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
  if (count<std::uint64_t>(kChecksums) != extents()[kChecksums].first_block) fail(kChecksums);
  verified_ = std::vector<std::atomic<bool>>(extents()[kChecksums].first_block);
}

void IndexFile::check_sizes() const {
  const auto size = mapping_.bytes().size();
  for (std::size_t i = 0; i < extents().size(); ++i) {
    const auto& [name, offset, bytes, first_block] = extents()[i];
    const bool is_offsets = name.ends_with("/offsets");
    if (i < kDatasets && has(static_cast<Dataset>(i)) && name.ends_with("/values") &&
        !has(offsets_of(static_cast<Dataset>(i)))) {
      fail(static_cast<Dataset>(i));
    }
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
  for (const auto list : {kNames, kSupertypes, kSummaries, kDocWords, kMemberWords}) {
    if (has(list) && items(list) != rows) fail(list);
  }
  for (const auto list : {kDetails, kMemberDetails}) {
    if (has(list) && items(list) != items(kClasses)) fail(list);
  }
  if (has(kTraits) && count<char>(kTraits) != rows * kSpecs[kTraits].columns) fail(kTraits);
}

void IndexFile::verify(Dataset dataset, std::uint64_t block) const {
  const auto& [name, offset, bytes, first_block] = extents()[dataset];
  const auto number = first_block + block;
  std::uint64_t expected = 0;
  std::memcpy(&expected, &mapping_.bytes()[extents()[kChecksums].offset + number * sizeof expected], sizeof expected);
  if (hash(mapping_.bytes().substr(offset, bytes).substr(block * kBlockBytes, kBlockBytes), number) != expected) {
    throw DamagedIndex(path(),
                       fmt::format("is damaged: a checksum of its dataset {} is wrong", name_of(*this, dataset)));
  }
  verified_[number].store(true, std::memory_order_relaxed);
}

void IndexFile::verify_datasets() const {
  constexpr std::uint64_t kBlocksInMemory = 8192;
  for (std::size_t dataset = 0; dataset < extents().size(); ++dataset) {
    if (dataset == kChecksums) continue;
    for (std::uint64_t block = 0; block < blocks_in(extents()[dataset].bytes); ++block) {
      verify(static_cast<Dataset>(dataset), block);
      if ((extents()[dataset].first_block + block) % kBlocksInMemory == 0) mapping_.release();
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

bool IndexFile::has_all_datasets() const {
  return std::ranges::none_of(extents(), [](const DatasetExtent& extent) { return extent.name.empty(); });
}

std::uint64_t IndexFile::checksum() const {
  return hash(mapping_.bytes().substr(extents()[kChecksums].offset, extents()[kChecksums].bytes));
}

void IndexFile::fail(Dataset dataset) const {
  throw DamagedIndex(path(), fmt::format("is damaged: its dataset {} does not fit the rest", name_of(*this, dataset)));
}

std::string upgrade_advice(const IndexFile& file) {
  const auto& header = file.header();
  if (header.extractor_version >= kExtractorVersion && file.has_all_datasets()) return {};
  const auto* lack = header.format_version == 1 ? "has format 1, without Javadoc, exports, releases and counts of use"
                                                : "lacks data that this version records";
  return fmt::format("the index {0} {1}. To gain them, name its corpus again: `cf_mpi index CORPUS... --index {0}`",
                     file.path(), lack);
}

}  // namespace classfinder::index
