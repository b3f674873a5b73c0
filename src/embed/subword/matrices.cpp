#include "embed/subword/matrices.h"

#include <algorithm>
#include <cmath>

namespace classfinder::subword {

RowMatrix::RowMatrix(WeightMatrix& rows)
    : fasttext::Matrix(static_cast<std::int64_t>(rows.size()), static_cast<std::int64_t>(rows.width())), rows_(rows) {}

float RowMatrix::dotRow(const fasttext::Vector& vector, std::int64_t row) const {
  const float product = operations_.dot(vector.data(), rows_[row], rows_.width());
  if (std::isfinite(product)) return product;
  diverged_ = true;
  return 0;  // The library would index its table of sigmoids with it.
}

void RowMatrix::addVectorToRow(const fasttext::Vector& vector, std::int64_t row, float scale) {
  operations_.add(rows_[row], vector.data(), scale, rows_.width());
}

void RowMatrix::addRowToVector(fasttext::Vector& vector, std::int32_t row) const { addRowToVector(vector, row, 1); }

void RowMatrix::addRowToVector(fasttext::Vector& vector, std::int32_t row, float scale) const {
  operations_.add(vector.data(), rows_[row], scale, rows_.width());
}

WindowMatrix::WindowMatrix(WeightMatrix& slots, WeightMatrix& weights)
    : RowMatrix(slots), weights_(weights), entered_(slots.size(), slots.width()), inputs_(slots.size()) {}

void WindowMatrix::enter(std::size_t slot, std::span<const std::uint32_t> inputs) {
  const std::size_t width = rows_.width();
  inputs_[slot] = inputs;
  operations_.gather(rows_[slot], weights_, inputs);
  std::copy_n(rows_[slot], width, entered_[slot]);
}

void WindowMatrix::leave(std::size_t slot) {
  const std::size_t width = rows_.width();
  operations_.add(rows_[slot], entered_[slot], -1, width);
  const float share = 1.0F / static_cast<float>(inputs_[slot].size());
  operations_.scatter(weights_, inputs_[slot], rows_[slot], share);
}

void WindowMatrix::focus(std::span<const std::int32_t> context) {
  std::size_t inputs = 0;
  for (const std::int32_t slot : context) inputs += inputs_[slot].size();
  share_ = static_cast<float>(context.size()) / static_cast<float>(inputs);
}

void WindowMatrix::addVectorToRow(const fasttext::Vector& vector, std::int64_t slot, float scale) {
  // Each of the word's input rows gets the vector, so their sum gets it that many times.
  RowMatrix::addVectorToRow(vector, slot, scale * static_cast<float>(inputs_[slot].size()));
}

void WindowMatrix::addRowToVector(fasttext::Vector& vector, std::int32_t slot) const {
  RowMatrix::addRowToVector(vector, slot, share_);
}

}  // namespace classfinder::subword
