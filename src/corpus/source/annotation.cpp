#include "corpus/source/annotation.h"

#include "corpus/source/lexer.h"

namespace classfinder::corpus::source {

std::vector<std::string_view> elements(const Mark* mark, std::string_view key) {
  std::vector<std::string_view> found;
  auto text = mark != nullptr ? mark->text : "";
  std::string_view current = "value";
  for (auto token = take_solid_token(text); token.kind != Lexical::kEnd; token = take_solid_token(text)) {
    if (auto ahead = text; take_solid_token(ahead).text == "=") {
      current = token.text;
    } else if (current == key && token.kind == Lexical::kWord) {
      found.push_back(token.text);
    } else if (current == key && token.kind == Lexical::kQuoted && token.text.size() >= 2) {
      found.push_back(token.text.substr(1, token.text.size() - 2));
    }
  }
  return found;
}

std::string_view element(const Mark* mark, std::string_view key, std::string_view otherwise) {
  const auto found = elements(mark, key);
  return found.empty() ? otherwise : found.back();
}

}  // namespace classfinder::corpus::source
