// What an index holds, as `cf_mpi info` shows it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "corpus/corpus.h"
#include "index/format/layout.h"

namespace classfinder::index {

/// One dataset of the file.
struct DatasetSize {
  std::string name;
  std::uint64_t bytes = 0;
};

struct IndexInfo {
  std::string path;
  std::uint32_t format = kFormatVersion;
  std::string upgrade_advice;  ///< As `Index::upgrade_advice`.
  std::uint64_t bytes = 0;
  std::uint64_t checksum = 0;

  std::vector<std::string> corpus;  ///< As it was named when the index was last built or updated.
  corpus::ReadOptions options;
  std::uint64_t files = 0;  ///< Files on disk: archives, source files and class files.
  std::uint64_t libraries = 0;
  std::uint64_t classes = 0;
  std::uint64_t compiled = 0;  ///< Of `classes`, those that were read from a class file.
  std::uint64_t merged = 0;    ///< Of `classes`, those that the corpus has both as source and as a class file.

  std::string embedder;  ///< `fasttext`, or the name of a custom Embedder.
  std::string model;     ///< How the word vectors were made: the training settings, or the imported file.
  std::uint64_t dimensions = 0;
  std::uint64_t words = 0;
  std::uint64_t trained_classes = 0;  ///< The classes that the embedding was fitted to.
  std::uint64_t unseen_classes = 0;   ///< Of `classes`, those that updates have brought since.
  bool retraining_due = false;

  std::vector<corpus::SkippedFile> skipped;  ///< In corpus order.
  std::vector<DatasetSize> datasets;
};

/// Describes an index, whichever embedder it was built with.
[[nodiscard]] IndexInfo info(const std::string& path);

/// Verifies every checksum, and that every table and class can be read. Throws if the index is damaged.
void check(const std::string& path, int threads = 1);

}  // namespace classfinder::index
