// Builds an index, brings it up to date, and renews its embedding.
//
// `build` and `retrain` are collective: every rank calls them alike, and gets the same summary or the same error. The
// index's folder must be shared by the ranks. The previous index stays whole until the new one is renamed into place.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "classfinder/embedder.h"
#include "cluster/world.h"
#include "corpus/corpus.h"
#include "embed/subword/options.h"

namespace classfinder::index {

/// Where the word vectors come from: `embedder` or `import_model` if one is given, and otherwise training.
struct WordOptions {
  /// Its `threads` is not read. Without a `checkpoint`, `retrain` uses the index's path and `.checkpoint`.
  std::optional<subword::TrainingOptions> training;
  std::string import_model;                  ///< A fastText `.bin`.
  std::shared_ptr<const Embedder> embedder;  ///< The index must then be opened with it too.
};

struct BuildOptions {
  std::string index;                ///< The file to write.
  std::vector<std::string> corpus;  ///< Folders, files, `@lists` and the word `jdk`.
  corpus::ReadOptions reading;
  WordOptions words;     ///< An update keeps the stored embedding, unless these ask for another.
  bool rebuild = false;  ///< Keep nothing of an index that is there.
  int threads = 1;       ///< Of this rank.
  bool waits = false;    ///< If another process is writing the index, wait for it instead of failing.
};

struct RetrainOptions {
  std::string index;
  WordOptions words;
  bool keep_words = false;  ///< Keep the word vectors, and renew only IDFs, whitening and class vectors.
  int threads = 1;
};

/// What became of the word vectors.
enum class WordSource : std::uint8_t { kKept, kTrained, kImported, kCustom };

/// How many files were skipped for one reason.
struct SkipCount {
  std::string reason;
  std::uint64_t files = 0;
  std::string example;  ///< The location of the first.
};

/// A file here is one on disk: an archive, a source file or a class file.
struct BuildSummary {
  bool written = false;   ///< False if the index was up to date.
  bool updated = false;   ///< It started from an index that was there.
  bool upgraded = false;  ///< An earlier ClassFinder had written that index, and it now has the data that it lacked.
  std::uint64_t files_read = 0;
  std::uint64_t files_kept = 0;     ///< Unchanged, so not read again.
  std::uint64_t files_dropped = 0;  ///< No longer in the corpus.
  std::uint64_t classes = 0;        ///< In the index now.
  std::uint64_t classes_read = 0;   ///< Of `classes`, those from the files that were read.
  std::uint64_t merged = 0;         ///< Of `classes`, those that the corpus has both as source and as a class file.
  std::vector<SkipCount> skipped;   ///< In the whole corpus, the commonest reason first. `info` lists the files.
  WordSource words = WordSource::kKept;
  std::uint64_t unseen_classes = 0;  ///< Of `classes`, those that the embedding was not fitted to.
  bool retraining_due = false;
  std::uint64_t bytes = 0;  ///< Of the index.
};

/// Builds the index, or reads only what changed since it was built. Warnings go to the root's `progress`.
BuildSummary build(const BuildOptions& options, const cluster::World& world, Progress& progress);

/// Renews the embedding, and all that depends on it, from the stored classes. The corpus is not read.
BuildSummary retrain(const RetrainOptions& options, const cluster::World& world, Progress& progress);

/// Writes the word vectors as one fastText file, a `.vec` or else a `.bin`. Not collective.
void export_model(const std::string& index, const std::string& path);

}  // namespace classfinder::index
