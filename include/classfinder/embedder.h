// The replaceable function from words to vectors.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace classfinder {

/// Gives each word a vector, close for words of like meaning. The default is fastText, trained on the corpus and stored
/// in the index. An index built with your own must be opened with it too. Calls come from several threads at once.
class Embedder {
 public:
  virtual ~Embedder() = default;

  /// Stored in the index, so that opening it with another embedder is an error. Change it when the vectors change.
  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual std::size_t dimensions() const = 0;

  /// Fills `vector` [dimensions()] for a lower-case UTF-8 word. Its length does not matter; zeros mean "unknown".
  virtual void embed(std::string_view word, std::span<float> vector) const = 0;
};

}  // namespace classfinder
