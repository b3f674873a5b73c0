#include "corpus/source/draft.h"

#include <algorithm>

namespace classfinder::corpus::source {

Draft::Draft(std::string& text) : text_(text) {
  std::string_view rest = text;
  for (auto token = take_solid_token(rest); token.kind != Lexical::kEnd; token = take_solid_token(rest)) {
    tokens_.push_back(token);
  }
  partners_.assign(size(), size());
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < size(); ++i) {
    if (tokens_[i].text == "(") open.push_back(i);
    if (tokens_[i].text != ")" || open.empty()) continue;
    partners_[i] = open.back();
    partners_[open.back()] = i;
    open.pop_back();
  }
}

std::size_t Draft::offset(std::size_t i) const {
  return i < size() ? static_cast<std::size_t>(tokens_[i].text.data() - text_.data()) : text_.size();
}

std::string_view Draft::text(std::size_t begin, std::size_t end) const {
  return std::string_view(text_).substr(offset(begin), offset(end) - offset(begin));
}

void Draft::blank(std::size_t begin, std::size_t end) {
  std::fill(text_.data() + offset(begin), text_.data() + offset(end), ' ');
}

}  // namespace classfinder::corpus::source
