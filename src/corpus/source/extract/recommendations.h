// Finds the sentences of a class's Javadoc that set another class above or below it, by their wording:
//
//   "It is recommended to use ArrayList in place of Vector."       On Vector, this recommends ArrayList.
//   "This class should be used in preference to StringBuffer."     On StringBuilder, this replaces StringBuffer.
//   "It returns a List instead of a Set."                          This says nothing of the class itself.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "java/model/details.h"

namespace classfinder::corpus::source {

/// A class that a sentence names.
struct ClassMention {
  std::string name;        ///< Qualified, or with `~`.
  std::size_t offset = 0;  ///< In the sentence.
};

/// Where raw Javadoc has a word that such a sentence may contain, in ascending order. Only those are worth rendering.
[[nodiscard]] std::vector<std::size_t> find_cue_words(std::string_view comment);

/// Adds to `doc.recommended` and `doc.replaces`. `sentence` is plain text from the Javadoc of the class `own_name`.
void read_recommendation(std::string_view sentence, std::vector<ClassMention> mentions, std::string_view own_name,
                         java::Documentation& doc);

}  // namespace classfinder::corpus::source
