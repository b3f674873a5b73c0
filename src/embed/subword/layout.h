// Where each word's rows are in the matrix that is being trained.
//
// That matrix holds fastText's input and output rows together, the most used first, and leaves out the buckets that no
// word has. The rows that stay in the cache are thus neighbours, and those that must be merged often are a prefix.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "embed/subword/model.h"
#include "embed/subword/options.h"
#include "embed/subword/training_text.h"
#include "embed/subword/weight_matrix.h"

namespace classfinder::subword {

/// The same on every rank. Words are indexes in the vocabulary.
class MatrixLayout {
 public:
  /// `options` has no zeros left.
  MatrixLayout(const Vocabulary& vocabulary, const TrainingOptions& options);

  [[nodiscard]] const ModelDimensions& shape() const { return shape_; }
  [[nodiscard]] std::size_t rows() const { return uses_.size(); }
  /// The word's own row and those of its n-grams.
  [[nodiscard]] std::span<const std::uint32_t> inputs(std::size_t word) const {
    return std::span(inputs_).subspan(starts_[word], starts_[word + 1] - starts_[word]);
  }
  [[nodiscard]] std::uint32_t output(std::size_t word) const { return outputs_[word]; }
  /// The chance that an occurrence of the word is trained on.
  [[nodiscard]] float kept(std::size_t word) const { return kept_[word]; }
  /// The number of rows that an epoch is expected to use at least `times` times. They are the first.
  [[nodiscard]] std::size_t rows_used(double times) const;

  /// Small random input rows and zero output rows.
  [[nodiscard]] WeightMatrix initial_rows() const;
  /// The model's matrix. Unused buckets get their random start: with zeros, an unseen word could have no vector.
  [[nodiscard]] std::vector<float> input_matrix(const WeightMatrix& trained) const;

 private:
  void read_subwords(const Vocabulary& vocabulary);
  void order_by_use(const Vocabulary& vocabulary);
  void randomize(std::size_t source, float* row) const;

  ModelDimensions shape_;
  int seed_;
  std::vector<std::uint32_t> inputs_;
  std::vector<std::size_t> starts_ = {0};
  std::vector<std::uint32_t> outputs_;
  std::vector<float> kept_;
  std::vector<double> uses_;            ///< By row, descending.
  std::vector<std::uint32_t> sources_;  ///< By row: its index in the model's matrix; beyond that for an output row.
};

}  // namespace classfinder::subword
