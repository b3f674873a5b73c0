// Fits the embedding: word vectors, statistics and whitening, which turn a parsed class into vectors. Every MPI rank
// ends with the same one.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "classfinder/embedder.h"
#include "embed/class_vectors.h"
#include "embed/subword/model.h"
#include "embed/subword/training_text.h"
#include "index/build.h"
#include "index/build/class_records.h"
#include "index/build/context.h"
#include "index/build/index_writer.h"
#include "index/format/key_counts.h"
#include "index/format/layout.h"

namespace classfinder::index {

/// Throws a `UsageError` for options that are out of range or contradict each other.
void validate(const WordOptions& options);

/// Where new word vectors would come from.
[[nodiscard]] WordSource new_words(const WordOptions& options);

/// The value of `IndexHeader::model` for them.
[[nodiscard]] std::string describe_model(const WordOptions& options);

/// Whether the options ask for other word vectors than an index has. Those that ask for nothing do not.
[[nodiscard]] bool asks_for_other_words(const WordOptions& options, const IndexHeader& header);

/// Collective. Every rank gets the same table. Unless `lists` is null, it gets the words of this rank's classes.
[[nodiscard]] KeyCounts count_keys(const BuildContext& context, const ClassRecords& classes,
                                   std::span<const RowTask> items, subword::TokenLists* lists);

class Embedding {
 public:
  /// That of an index, which must outlive it. `custom` is the index's embedder, or null.
  Embedding(const IndexFile& file, std::shared_ptr<const Embedder> custom);
  /// A new one, which is of no use before `fit`. A model is imported here, so that a wrong one fails early.
  explicit Embedding(const WordOptions& options);

  /// Collective. Renews statistics and whitening from all of the index's rows, and trains if there are no word vectors.
  void fit(const BuildContext& context, const ClassRecords& classes, std::span<const RowTask> items);

  [[nodiscard]] WordSource words() const { return words_; }
  /// The file that training wrote its checkpoints to, or "".
  [[nodiscard]] std::string checkpoint() const { return words_ == WordSource::kTrained ? training_.checkpoint : ""; }
  [[nodiscard]] const Embedder& embedder() const { return *embedder_; }
  [[nodiscard]] const embed::Statistics& statistics() const;
  [[nodiscard]] const embed::Whitening& whitening() const { return whitening_; }

  /// Sets its datasets and attributes.
  void describe(IndexWriter& writer) const;

 private:
  void adopt(subword::Model model);

  const IndexFile* file_ = nullptr;
  WordSource words_ = WordSource::kKept;
  std::string description_;
  subword::TrainingOptions training_;
  std::unique_ptr<const subword::Model> model_;  ///< Null unless it is new.
  std::shared_ptr<const Embedder> embedder_;
  std::unique_ptr<const embed::Statistics> stored_statistics_;
  std::unique_ptr<const KeyCounts> counts_;
  embed::Whitening whitening_;
};

}  // namespace classfinder::index
