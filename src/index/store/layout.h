// The attributes and datasets of an index file. docs/formats.md says what each holds.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace classfinder::index {

static_assert(std::endian::native == std::endian::little,
              "datasets are little-endian, and are used as they are mapped");

/// Raised whenever a program of the previous version could misread the file.
inline constexpr std::uint32_t kFormatVersion = 1;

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
  kFacts,
  kFactOffsets,
  kEntries,
  kEntryOffsets,
  kUnits,
  kUnitOffsets,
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
  kSketches,
  kSketchOffsets,

  kChecksums,
  kDatasets,
};

[[nodiscard]] constexpr Dataset offsets_of(Dataset list) { return static_cast<Dataset>(list + 1); }

enum class Element : std::uint8_t { kU8, kU32, kU64, kI16, kF32 };

[[nodiscard]] constexpr std::size_t size_of(Element element) {
  return std::array<std::size_t, 5>{1, 4, 8, 2, 4}[static_cast<std::size_t>(element)];
}

struct DatasetSpec {
  /// A number of columns that stands for the embedding's dimensions.
  static constexpr int kDimensions = -1;

  const char* name;
  Element element;
  int columns = 0;  ///< 0 for a dataset of one dimension.
};

inline constexpr std::array<DatasetSpec, kDatasets> kSpecs = {{
    {"rows", Element::kU32, 5},
    {"names/values", Element::kU8},
    {"names/offsets", Element::kU64},
    {"supertypes/values", Element::kU32},
    {"supertypes/offsets", Element::kU64},
    {"lookup/by_name", Element::kU32},
    {"lookup/by_simple_name", Element::kU32},
    {"lookup/slots", Element::kU32},
    {"facts/values", Element::kU8},
    {"facts/offsets", Element::kU64},
    {"entries/values", Element::kU8},
    {"entries/offsets", Element::kU64},
    {"units/values", Element::kU8},
    {"units/offsets", Element::kU64},
    {"libraries/values", Element::kU8},
    {"libraries/offsets", Element::kU64},
    {"skipped/values", Element::kU8},
    {"skipped/offsets", Element::kU64},
    {"arguments/values", Element::kU8},
    {"arguments/offsets", Element::kU64},
    {"words/values", Element::kU8},
    {"words/offsets", Element::kU64},
    {"words/matrix", Element::kF32, DatasetSpec::kDimensions},
    {"statistics/keys", Element::kU64},
    {"statistics/counts", Element::kU32},
    {"whitening/mean", Element::kF32},
    {"whitening/matrix", Element::kF32, DatasetSpec::kDimensions},
    {"fitted", Element::kU8},
    {"vectors/mean", Element::kI16, DatasetSpec::kDimensions},
    {"vectors/weighted", Element::kI16, DatasetSpec::kDimensions},
    {"sketches/values", Element::kU32},
    {"sketches/offsets", Element::kU64},
    {"checksums", Element::kU64},
}};

/// Records are compressed in pages of this many: alone they would not shrink, and one must be quick to reach.
inline constexpr std::size_t kPageRecords = 16;

/// Each block of a dataset has a checksum. A query touches blocks all over the file, so they are small.
inline constexpr std::size_t kBlockBytes = 4096;

[[nodiscard]] constexpr std::uint64_t blocks_in(std::uint64_t bytes) { return (bytes + kBlockBytes - 1) / kBlockBytes; }

inline constexpr std::uint64_t kMostDimensions = 4096;

/// The attributes of the root group, beside `format` and `format_version`.
struct Header {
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

  [[nodiscard]] bool has_custom_embedder() const { return model.empty(); }

  /// Whether over a fifth of the classes are new to the embedding, or over half of those that it was fitted to are
  /// gone.
  [[nodiscard]] bool retraining_due() const {
    return unseen_classes * 5 > classes || (classes - unseen_classes) * 2 < fitted_classes;
  }
};

/// Calls `visit(name, member)` for each attribute of a `Header`.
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
}

/// Where a dataset lies in the file.
struct Extent {
  std::uint64_t offset = 0;
  std::uint64_t bytes = 0;
};
using Extents = std::array<Extent, kDatasets>;

inline constexpr std::string_view kFormatName = "ClassFinder index";

/// The start of the file, in HDF5's user block. By it, a file that HDF5 cannot open is still known to be an index.
struct Preamble {
  static constexpr std::size_t kReservedBytes = 512;

  std::array<char, 24> signature = {"ClassFinder index\n"};
  std::uint64_t file_bytes = 0;
  std::uint64_t structure_checksum = 0;  ///< Of all that is neither in a dataset nor in this struct.
};

/// The value of `Preamble::structure_checksum` for a whole file.
[[nodiscard]] std::uint64_t structure_checksum(std::string_view file, Extents extents);

}  // namespace classfinder::index
