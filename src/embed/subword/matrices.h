// Our rows as the fastText library sees them: the input and output matrices that `fasttext::Model` trains.
#pragma once

#include <fasttext/matrix.h>
#include <fasttext/vector.h>

#include <cstdint>
#include <span>
#include <vector>

#include "embed/subword/weight_matrix.h"

namespace classfinder::subword {

/// Vectorised, over rows that are kept elsewhere. Vectors have the rows' padded width.
class RowMatrix : public fasttext::Matrix {
 public:
  explicit RowMatrix(WeightMatrix& rows);

  [[nodiscard]] float dotRow(const fasttext::Vector& vector, std::int64_t row) const override;
  void addVectorToRow(const fasttext::Vector& vector, std::int64_t row, float scale) override;
  void addRowToVector(fasttext::Vector& vector, std::int32_t row) const override;
  void addRowToVector(fasttext::Vector& vector, std::int32_t row, float scale) const override;
  // The library never stores a matrix that it was given to train.
  void save(std::ostream& /*out*/) const override {}
  void load(std::istream& /*in*/) override {}
  void dump(std::ostream& /*out*/) const override {}

  /// Whether a product was ever infinite or not a number.
  [[nodiscard]] bool diverged() const { return diverged_; }

 protected:
  WeightMatrix& rows_;
  RowOperations operations_ = fastest_row_operations();

 private:
  mutable bool diverged_ = false;
};

/// The input matrix for the words in the sliding window, with one row ("slot") for each: the sum of its input rows.
///
/// fastText reads and writes the 20 or so rows of a word each time that it is in a context, about 6 times over. Here
/// they are read when the word enters the window and written when it leaves. The result is the same, except that two
/// words of one window do not see each other's changes to an n-gram that they share.
class WindowMatrix : public RowMatrix {
 public:
  /// `slots` is scratch space, which holds the sums; `weights` is the matrix that is being trained.
  WindowMatrix(WeightMatrix& slots, WeightMatrix& weights);

  void enter(std::size_t slot, std::span<const std::uint32_t> inputs);
  void leave(std::size_t slot);
  /// Call before each update, so that the library's mean over the slots becomes the mean over their input rows.
  void focus(std::span<const std::int32_t> context);

  void addVectorToRow(const fasttext::Vector& vector, std::int64_t slot, float scale) override;
  using RowMatrix::addRowToVector;
  void addRowToVector(fasttext::Vector& vector, std::int32_t slot) const override;

 private:
  WeightMatrix& weights_;
  WeightMatrix entered_;  ///< Each slot as it was on entering.
  std::vector<std::span<const std::uint32_t>> inputs_;
  float share_ = 1;
};

}  // namespace classfinder::subword
