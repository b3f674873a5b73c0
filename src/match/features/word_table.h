// Interns words with their inverse document frequency (IDF), and turns sets of them into vectors for a cosine.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/hash.h"
#include "embed/statistics.h"
#include "embed/words.h"
#include "match/features/antonyms.h"

namespace classfinder::match {

struct Word {
  std::string_view text;
  embed::Key key = 0;
  float idf = 0;
  WordContrast contrast;
};

using Words = std::vector<const Word*>;

inline void append(Words& words, const Words& more) { words.insert(words.end(), more.begin(), more.end()); }

/// A set of words, ready to be compared by cosine. Only one of the two forms is filled.
struct TermVector {
  std::vector<float> vector;     ///< The direction of the words' mean embedding.
  std::vector<embed::Key> keys;  ///< Sorted; with `weights`, a sparse TF-IDF vector of length 1.
  std::vector<float> weights;

  [[nodiscard]] bool empty() const { return vector.empty() && keys.empty(); }
};

/// 0 if either is empty.
[[nodiscard]] float cosine(const TermVector& a, const TermVector& b);

/// For one thread. Words live as long as it does, and no result depends on what it was asked before.
class WordTable {
 public:
  WordTable(const Embedder& embedder, const embed::Statistics& statistics)
      : vectors_(embedder), statistics_(statistics) {}

  [[nodiscard]] const embed::Statistics& statistics() const { return statistics_; }
  [[nodiscard]] const Word* word(std::string_view text);
  [[nodiscard]] const Words& split(std::string_view identifier);

  /// How the paper compares sets of words.
  [[nodiscard]] TermVector mean_embedding(Words words);
  /// Shared rare words count, and related ones do not: an embedding puts `first` right beside `last`.
  [[nodiscard]] static TermVector tf_idf(Words words);

 private:
  embed::WordCache vectors_;
  embed::StatisticsCache statistics_;
  std::unordered_map<std::string, Word, StringHash, std::equal_to<>> words_;
  std::unordered_map<std::string, Words, StringHash, std::equal_to<>> identifiers_;
};

}  // namespace classfinder::match
