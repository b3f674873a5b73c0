// What the mappers need besides the two classes.
#pragma once

#include <utility>

#include "classfinder/settings.h"
#include "classfinder/tokenizer.h"
#include "match/lexicon.h"
#include "match/type_similarity.h"

namespace classfinder::match {

/// For one thread.
struct Context {
  const Settings& settings;
  const Tokenizer* tokenizer;  ///< Null to split every identifier into its words.
  Lexicon& lexicon;
  TypeCatalog& catalog;

  [[nodiscard]] bool is_paper() const { return settings.preset == Preset::kPaper; }
  [[nodiscard]] Meaning meaning(Words words) const {
    return is_paper() ? lexicon.embedded(std::move(words)) : Lexicon::weighted(std::move(words));
  }
};

}  // namespace classfinder::match
