#include "search/query/license.h"

#include <algorithm>
#include <vector>

#include "base/text/strings.h"

namespace classfinder::search {
namespace {

/// People write `Apache 2.0` for `Apache-2.0`.
std::string dashed(std::string name) {
  std::ranges::replace(name, ' ', '-');
  return name;
}

/// Reads `a OR b`, `a AND b`, `a WITH exception` and brackets from the back of a reversed list of words.
class LicenseReader {
 public:
  LicenseReader(std::string_view expression, std::span<const std::string> accepted) : accepted_(accepted) {
    constexpr std::size_t kLongest = 1000;  // Bounds the depth of brackets.
    std::string spaced;
    for (const char c : lower(expression.substr(0, kLongest))) {
      spaced += c == '(' || c == ')' ? std::string{' ', c, ' '} : std::string{c};
    }
    for (const auto word : split(spaced, ' ')) {
      if (!word.empty()) words_.emplace_back(word);
    }
    std::reverse(words_.begin(), words_.end());
  }

  bool any() {
    bool allowed = all();
    while (take("or")) allowed = all() || allowed;
    return allowed;
  }

 private:
  bool take(std::string_view word) {
    if (words_.empty() || words_.back() != word) return false;
    words_.pop_back();
    return true;
  }

  std::string next() {
    if (words_.empty()) return {};
    auto word = std::move(words_.back());
    words_.pop_back();
    return word;
  }

  bool all() {
    bool allowed = one();
    while (take("and")) allowed = one() && allowed;
    return allowed;
  }

  bool one() {
    if (take("(")) {
      const bool allowed = any();
      return take(")") && allowed;
    }
    auto name = next();
    if (take("with")) name += "-with-" + next();
    return std::any_of(accepted_.begin(), accepted_.end(), [&](const std::string& text) {
      const auto wanted = dashed(lower(trim(text)));
      return name == wanted || name.starts_with(wanted + '-') || name.starts_with(wanted + ".0");
    });
  }

  std::span<const std::string> accepted_;
  std::vector<std::string> words_;
};

}  // namespace

bool license_allows(std::string_view expression, std::span<const std::string> accepted) {
  return !expression.empty() && LicenseReader(expression, accepted).any();
}

}  // namespace classfinder::search
