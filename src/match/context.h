// What the mappers need besides the two classes.
#pragma once

#include <utility>

#include "classfinder/settings.h"
#include "classfinder/tokenizer.h"
#include "match/features/word_table.h"
#include "match/score/type_similarity.h"

namespace classfinder::match {

/// For one thread.
struct Context {
  const Settings& settings;
  const Tokenizer* tokenizer;  ///< Null to split every identifier into its words.
  WordTable& lexicon;
  TypeCatalog& catalog;

  [[nodiscard]] bool is_paper() const { return settings.preset == Preset::kPaper; }
  [[nodiscard]] TermVector meaning(Words words) const {
    return is_paper() ? lexicon.embedded(std::move(words)) : WordTable::weighted(std::move(words));
  }
};

}  // namespace classfinder::match
