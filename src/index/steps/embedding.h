// Word vectors, statistics and whitening: what turns facts into vectors and sketches. Every rank has the same.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "classfinder/embedder.h"
#include "embed/class_vectors.h"
#include "embed/subword/model.h"
#include "index/build.h"
#include "index/steps/fact_store.h"
#include "index/steps/job.h"
#include "index/store/contents.h"
#include "index/store/key_counts.h"

namespace classfinder::index {

class Embedding {
 public:
  /// That of an index, which must outlive it. `custom` is the index's embedder, or null.
  Embedding(const IndexFile& file, std::shared_ptr<const Embedder> custom);
  /// A new one, which is of no use before `fit`. A model is imported here, so that a wrong one fails early.
  explicit Embedding(const WordOptions& options);

  /// Collective. Renews statistics and whitening from all of the index's rows, and trains if there are no word vectors.
  void fit(const Job& job, const FactStore& facts, std::span<const Item> items);

  [[nodiscard]] Words words() const { return words_; }
  /// The file that training wrote its checkpoints to, or "".
  [[nodiscard]] std::string checkpoint() const { return words_ == Words::kTrained ? training_.checkpoint : ""; }
  [[nodiscard]] const Embedder& embedder() const { return *embedder_; }
  [[nodiscard]] const embed::Statistics& statistics() const;
  [[nodiscard]] const embed::Whitening& whitening() const { return whitening_; }

  /// Sets its datasets and attributes.
  void describe(Contents& contents) const;

 private:
  void adopt(subword::Model model);

  const IndexFile* file_ = nullptr;
  Words words_ = Words::kKept;
  std::string description_;
  subword::TrainingOptions training_;
  std::unique_ptr<const subword::Model> model_;  ///< Null unless it is new.
  std::shared_ptr<const Embedder> embedder_;
  std::unique_ptr<const embed::Statistics> stored_statistics_;
  std::unique_ptr<const KeyCounts> counts_;
  embed::Whitening whitening_;
};

}  // namespace classfinder::index
