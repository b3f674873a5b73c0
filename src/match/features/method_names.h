// The similarity of two method names, word by word: `removeElementAt` is near `remove`, and far from `addElement`.
#pragma once

#include <span>
#include <vector>

#include "match/features/analyzed_class.h"
#include "match/features/word_table.h"

namespace classfinder::match {

struct WeightedWord {
  const Word* word = nullptr;
  float weight = 1;  ///< How much of the name's meaning is lost without it.
};

struct MethodName {
  std::vector<WeightedWord> parts;
  std::span<const Word* const> words;  ///< Those of the parts.
  embed::Key key = 0;
};

/// Splits the names of one class's methods into weighted words.
class MethodNameSplitter {
 public:
  MethodNameSplitter(const AnalyzedClass& type, WordTable& words);
  [[nodiscard]] MethodName operator()(MethodId id) const;

 private:
  const AnalyzedClass& type_;
  WordTable& words_;
  Words class_words_;  ///< What the class is about: the words of its name and its fields, sorted by address.
};

/// The share of both names' words that have an equal, an abbreviation or a synonym in the other; in [0, 1].
[[nodiscard]] float name_similarity(const MethodName& a, const MethodName& b, const embed::Statistics& statistics);

/// How firmly the corpus says that two method names, or two words, mean the same; in [0, 1].
[[nodiscard]] float synonymy(embed::Key a, embed::Key b, const embed::Statistics& statistics);

}  // namespace classfinder::match
