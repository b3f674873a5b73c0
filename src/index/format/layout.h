// The attributes and datasets of an index file, and the errors of one that cannot be used. docs/formats.md says what
// each dataset holds.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "classfinder/error.h"

namespace classfinder::index {

static_assert(std::endian::native == std::endian::little,
              "datasets are little-endian, and are used as they are mapped");

/// Raised whenever a program of the previous version could misread the file. A new dataset does not raise it.
inline constexpr std::uint32_t kFormatVersion = 2;
inline constexpr std::uint32_t kOldestFormatVersion = 1;
/// Raised whenever reading the same file gives other records. An update then reads the whole corpus again.
inline constexpr std::uint32_t kExtractorVersion = 2;

/// A list of items of varying length is two datasets: the items end to end, and then where each starts.
enum Dataset : std::uint8_t {
  // These depend on the corpus alone.
  kRows,
  kNames,
  kNameOffsets,
  kSupertypes,
  kSupertypeOffsets,
  kByName,
  kBySimpleName,
  kNameSlots,
  kClasses,
  kClassOffsets,
  kEntries,
  kEntryOffsets,
  kInputs,
  kInputOffsets,
  kLibraries,
  kLibraryOffsets,
  kSkipped,
  kSkippedOffsets,
  kArguments,
  kArgumentOffsets,
  // The embedding.
  kWords,
  kWordOffsets,
  kWordMatrix,
  kKeys,
  kKeyCounts,
  kWhiteningMean,
  kWhiteningMatrix,
  // What it makes of each row.
  kFitted,
  kMeanVectors,
  kWeightedVectors,
  kSummaries,
  kSummaryOffsets,
  // The rest are optional: format 1 has none, and a reader asks `IndexFile::has`. They depend on the corpus alone.
  kDetails,
  kDetailOffsets,
  kMemberDetails,
  kMemberDetailOffsets,
  kDescriptorHashes,
  kTraits,
  kDocWords,
  kDocWordOffsets,
  kDocKeys,
  kDocCounts,
  kMemberWords,
  kMemberWordOffsets,
  kTypeKeys,
  kRowsByType,
  kRowsByTypeOffsets,
  // Always the last.
  kChecksums,
  kDatasets,
};

inline constexpr Dataset kFirstOptionalDataset = kDetails;

[[nodiscard]] constexpr Dataset offsets_of(Dataset list) { return static_cast<Dataset>(list + 1); }

enum class ElementType : std::uint8_t { kU8, kU32, kU64, kI16, kF32 };

[[nodiscard]] constexpr std::size_t size_of(ElementType element) {
  return std::array<std::size_t, 5>{1, 4, 8, 2, 4}[static_cast<std::size_t>(element)];
}

struct DatasetSpec {
  /// A number of columns that stands for the embedding's dimensions.
  static constexpr int kDimensions = -1;

  const char* name;
  ElementType element;
  int columns = 0;  ///< 0 for a dataset of one dimension.
};

inline constexpr std::array<DatasetSpec, kDatasets> kSpecs = {{
    {"rows", ElementType::kU32, 5},
    {"names/values", ElementType::kU8},
    {"names/offsets", ElementType::kU64},
    {"supertypes/values", ElementType::kU32},
    {"supertypes/offsets", ElementType::kU64},
    {"lookup/by_name", ElementType::kU32},
    {"lookup/by_simple_name", ElementType::kU32},
    {"lookup/slots", ElementType::kU32},
    {"facts/values", ElementType::kU8},
    {"facts/offsets", ElementType::kU64},
    {"entries/values", ElementType::kU8},
    {"entries/offsets", ElementType::kU64},
    {"units/values", ElementType::kU8},
    {"units/offsets", ElementType::kU64},
    {"libraries/values", ElementType::kU8},
    {"libraries/offsets", ElementType::kU64},
    {"skipped/values", ElementType::kU8},
    {"skipped/offsets", ElementType::kU64},
    {"arguments/values", ElementType::kU8},
    {"arguments/offsets", ElementType::kU64},
    {"words/values", ElementType::kU8},
    {"words/offsets", ElementType::kU64},
    {"words/matrix", ElementType::kF32, DatasetSpec::kDimensions},
    {"statistics/keys", ElementType::kU64},
    {"statistics/counts", ElementType::kU32},
    {"whitening/mean", ElementType::kF32},
    {"whitening/matrix", ElementType::kF32, DatasetSpec::kDimensions},
    {"fitted", ElementType::kU8},
    {"vectors/mean", ElementType::kI16, DatasetSpec::kDimensions},
    {"vectors/weighted", ElementType::kI16, DatasetSpec::kDimensions},
    {"sketches/values", ElementType::kU32},
    {"sketches/offsets", ElementType::kU64},
    {"details/values", ElementType::kU8},
    {"details/offsets", ElementType::kU64},
    {"member_details/values", ElementType::kU8},
    {"member_details/offsets", ElementType::kU64},
    {"units/descriptors", ElementType::kU64},
    {"traits", ElementType::kU8, 32},
    {"doc_words/values", ElementType::kU32},
    {"doc_words/offsets", ElementType::kU64},
    {"doc_words/keys", ElementType::kU64},
    {"doc_words/counts", ElementType::kU32},
    {"member_words/values", ElementType::kU32},
    {"member_words/offsets", ElementType::kU64},
    {"lookup/type_keys", ElementType::kU64},
    {"by_type/values", ElementType::kU32},
    {"by_type/offsets", ElementType::kU64},
    {"checksums", ElementType::kU64},
}};

/// Records are compressed in pages of this many: alone they would not shrink, and one must be quick to reach.
inline constexpr std::size_t kPageRecords = 16;

/// Each block of a dataset has a checksum. A query touches blocks all over the file, so they are small.
inline constexpr std::size_t kBlockBytes = 4096;

[[nodiscard]] constexpr std::uint64_t blocks_in(std::uint64_t bytes) { return (bytes + kBlockBytes - 1) / kBlockBytes; }

inline constexpr std::uint64_t kMostDimensions = 4096;

/// The attributes of the root group, beside `format` and `datasets`.
struct IndexHeader {
  std::uint64_t format_version = kFormatVersion;
  std::uint64_t extractor_version = kExtractorVersion;  ///< 1 in format 1.
  std::uint64_t classes = 0;
  std::uint64_t compiled = 0;
  std::uint64_t merged = 0;
  std::uint64_t files = 0;
  std::uint64_t libraries = 0;
  std::uint64_t include_tests = 0;
  std::string encoding;

  std::string embedder;
  std::string model;  ///< How the word vectors were made; empty for a custom embedder, whose vectors are not stored.
  std::uint64_t dimensions = 0;
  std::uint64_t min_ngram = 0;
  std::uint64_t max_ngram = 0;
  std::uint64_t fitted_classes = 0;
  std::uint64_t unseen_classes = 0;
  std::uint64_t documented = 0;  ///< The rows that have a Javadoc summary.

  [[nodiscard]] bool has_custom_embedder() const { return model.empty(); }

  /// Whether over a fifth of the classes are new to the embedding, or over half of those that it was fitted to are
  /// gone.
  [[nodiscard]] bool retraining_due() const {
    return unseen_classes * 5 > classes || (classes - unseen_classes) * 2 < fitted_classes;
  }
};

/// Calls `visit(name, member)` for each attribute of the header's format version, but that itself.
template <class AnyHeader, class Visit>
void for_each_attribute(AnyHeader& header, const Visit& visit) {
  visit("classes", header.classes);
  visit("compiled", header.compiled);
  visit("merged", header.merged);
  visit("files", header.files);
  visit("libraries", header.libraries);
  visit("include_tests", header.include_tests);
  visit("encoding", header.encoding);
  visit("embedder", header.embedder);
  visit("model", header.model);
  visit("dimensions", header.dimensions);
  visit("min_ngram", header.min_ngram);
  visit("max_ngram", header.max_ngram);
  visit("fitted_classes", header.fitted_classes);
  visit("unseen_classes", header.unseen_classes);
  if (header.format_version < 2) return;
  visit("extractor_version", header.extractor_version);
  visit("documented", header.documented);
}

/// Where a dataset lies in the file.
struct DatasetExtent {
  std::string name;  ///< Empty if the file does not have the dataset.
  std::uint64_t offset = 0;
  std::uint64_t bytes = 0;
  std::uint64_t first_block = 0;  ///< Where its checksums start.
};
/// By `Dataset`; after those come any that a later program wrote and this one does not know.
using DatasetExtents = std::vector<DatasetExtent>;

inline constexpr std::string_view kFormatName = "ClassFinder index";

/// The start of the file, in HDF5's user block. By it, a file that HDF5 cannot open is still known to be an index.
struct Preamble {
  static constexpr std::size_t kReservedBytes = 512;

  std::array<char, 24> signature = {"ClassFinder index\n"};
  std::uint64_t file_bytes = 0;
  std::uint64_t structure_checksum = 0;  ///< Of all that is neither in a dataset nor in this struct.
};

/// The value of `Preamble::structure_checksum` for a whole file.
[[nodiscard]] std::uint64_t structure_checksum(std::string_view file, DatasetExtents extents);

class DamagedIndex : public Error {
 public:
  /// `what` continues "the index PATH ".
  DamagedIndex(const std::string& path, const std::string& what)
      : Error("the index " + path + " " + what + ". Restore it from a copy, or build it again with `cf_mpi index " +
              "CORPUS... --index " + path + " --rebuild`"),
        cause_("the index " + path + " " + what) {}

  /// The message without its remedy.
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  std::string cause_;
};

class UnsupportedFormat : public Error {
 public:
  using Error::Error;
};

}  // namespace classfinder::index
