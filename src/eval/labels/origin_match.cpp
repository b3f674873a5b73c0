#include "eval/labels/origin_match.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <tuple>
#include <vector>

#include "base/sets.h"
#include "base/text/strings.h"

namespace classfinder::eval {
namespace {

bool is_digit(char c) { return std::isdigit(static_cast<unsigned char>(c)) != 0; }

/// Runs of letters and of digits, without those that packaging adds to any name.
std::vector<std::string> source_words(std::string_view text) {
  constexpr std::array<std::string_view, 9> kNoise = {"", "java", "jar", "zip", "tar", "gz", "git", "main", "master"};
  std::vector<std::string> words(1);
  for (const char c : lower(text)) {
    const bool inside = std::isalnum(static_cast<unsigned char>(c)) != 0;
    if (!inside || (!words.back().empty() && is_digit(words.back().back()) != is_digit(c))) words.emplace_back();
    if (inside) words.back() += c;
  }
  for (std::string& word : words) {
    if (word.starts_with("lib")) word.erase(0, 3);
    if (word == "source" || word == "sources") word = "src";
  }
  std::erase_if(words, [&](const std::string& word) { return contains(kNoise, word); });
  sort_unique(words);
  return words;
}

/// Compared in order: the source appears verbatim; words of its name in common; the form that it suggests, which is
/// source code for a repository and class files for a package; its owner and version numbers in common; few other words
/// in the project; and many of its own there, since the folders above may give every origin the same words.
using OriginFit = std::tuple<bool, int, bool, int, int, int>;

OriginFit fit_of(std::string_view source, const OriginDescription& origin) {
  const std::vector<std::string> wanted = source_words(source);
  const std::vector<std::string> name = source_words(source.substr(source.rfind('/') + 1));
  int names = 0;
  int details = 0;
  for_each_common(wanted, source_words(origin.path), [&](std::size_t i, std::size_t) {
    ++(contains(name, wanted[i]) && !is_digit(wanted[i][0]) ? names : details);
  });
  const bool verbatim = lower(origin.path).find(lower(source)) != std::string::npos;
  if (!verbatim && names == 0) return {};

  const bool wants_code = source.find('/') != std::string_view::npos || contains(wanted, "src");
  int own = 0;
  int others = 0;
  for (const std::string& word : source_words(origin.project)) {
    own += contains(wanted, word);
    others += !is_digit(word[0]) && !contains(wanted, word);
  }
  return {verbatim, names, wants_code != origin.compiled, details, -others, own};
}

}  // namespace

std::size_t best_origin(std::string_view source, std::span<const OriginDescription> origins) {
  if (source.empty()) return 0;
  std::vector<OriginFit> fits;
  for (const OriginDescription& origin : origins) fits.push_back(fit_of(source, origin));
  return std::max_element(fits.begin(), fits.end()) - fits.begin();
}

}  // namespace classfinder::eval
