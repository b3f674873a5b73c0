// A fastText model as plain data, and the word vectors that are computed from it. Nothing has to be loaded first, as a
// `.bin` would. This folder's namespace is `subword`, which leaves `fasttext` to the library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "classfinder/embedder.h"

namespace classfinder::subword {

struct ModelDimensions {
  std::uint32_t dimensions = 0;
  std::uint32_t words = 0;
  std::uint32_t buckets = 0;    ///< The rows that character n-grams are hashed to; 0 in a model without subwords.
  std::uint32_t min_ngram = 3;  ///< In characters.
  std::uint32_t max_ngram = 6;

  /// One for each word, then one for each bucket.
  [[nodiscard]] std::size_t rows() const { return std::size_t{words} + buckets; }
  bool operator==(const ModelDimensions&) const = default;
};

/// A model that is kept elsewhere, such as in an index. Only the words and rows that are needed are asked for, maybe
/// from several threads at once, and the functions may throw.
struct ModelView {
  ModelDimensions shape;
  std::function<std::string_view(std::size_t)> word;       ///< Sorted by bytes, as `std::string` compares.
  std::function<std::span<const float>(std::size_t)> row;  ///< [dimensions]
};

struct Model {
  ModelDimensions shape;
  std::vector<std::string> words;  ///< [shape.words], sorted.
  std::vector<float> matrix;       ///< [shape.rows() x shape.dimensions], fastText's input matrix.

  /// Valid while this model stays where it is.
  [[nodiscard]] ModelView view() const {
    return {shape, [this](std::size_t index) { return std::string_view(words[index]); },
            [this](std::size_t row) { return std::span(matrix).subspan(row * shape.dimensions, shape.dimensions); }};
  }
  bool operator==(const Model&) const = default;
};

/// A word's vector is the mean of its own row, if it has one, and the rows of its character n-grams.
class FastTextEmbedder : public Embedder {
 public:
  static constexpr std::string_view kName = "fasttext";

  explicit FastTextEmbedder(ModelView model) : model_(std::move(model)) {}

  [[nodiscard]] std::string name() const override { return std::string(kName); }
  [[nodiscard]] std::size_t dimensions() const override { return model_.shape.dimensions; }
  void embed(std::string_view word, std::span<float> vector) const override;

 private:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view word) const;

  ModelView model_;
};

}  // namespace classfinder::subword
