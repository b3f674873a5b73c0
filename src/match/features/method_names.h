// How alike two methods' names are.
#pragma once

#include <vector>

#include "match/features/analyzed_class.h"
#include "match/features/word_table.h"

namespace classfinder::match {

struct MethodName {
  struct Part {
    const Word* word = nullptr;
    float weight = 1;  ///< How much of the meaning is lost without it.
  };
  std::vector<Part> parts;
  embed::Key key = 0;
};

/// Names the methods of one class.
class MethodNamer {
 public:
  MethodNamer(const AnalyzedClass& profile, WordTable& lexicon);
  [[nodiscard]] MethodName operator()(MethodId id) const;

 private:
  const AnalyzedClass& profile_;
  WordTable& lexicon_;
  Words subject_;  ///< What the class is about: the words of its name and its fields, sorted by address.
};

/// The share of both names' words that have an equal, an abbreviation or a synonym in the other; in [0, 1].
[[nodiscard]] float name_similarity(const MethodName& a, const MethodName& b, const embed::Statistics& statistics);

/// How firmly the corpus says that two method names, or two words, mean the same; in [0, 1].
[[nodiscard]] float synonymy(embed::Key a, embed::Key b, const embed::Statistics& statistics);

}  // namespace classfinder::match
