// From identifiers and classes to the words that are embedded.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "java/class.h"

namespace classfinder::embed {

/// Appends the lower-case words of an identifier: `parseHTTPHeader_v2` gives `parse`, `http`, `header`, `v2`.
void split_identifier(std::string_view identifier, std::vector<std::string>& words);
[[nodiscard]] std::vector<std::string> words_of(std::string_view identifier);

/// The words of the class's name, fields, methods, their parameters and their calls; each once, as first met.
[[nodiscard]] std::vector<std::string> class_words(const java::Class& type);

}  // namespace classfinder::embed
