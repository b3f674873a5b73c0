// fastText's word vectors, computed from a stored model. Making one costs nothing, unlike loading a `.bin`.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "classfinder/embedder.h"
#include "embed/subword/model.h"

namespace classfinder::subword {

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
