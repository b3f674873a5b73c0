#include "search/explain/why.h"

#include <algorithm>
#include <string_view>
#include <vector>

#include "base/sets.h"
#include "base/text/strings.h"

namespace classfinder::search {
namespace {

struct ReasonPhrase {
  std::string_view signal;
  double least;  ///< Below this value the phrase would not be true.
  std::string_view phrase;
};

/// A term gets the first phrase that is true of it. They fill a column of the ranking, so they are short.
constexpr ReasonPhrase kPhrases[] = {
    {"hint", 0.01, "named in @deprecated"},
    {"recommended", 0.01, "named in Javadoc"},
    {"coverage", 0.999, "same methods"},
    {"coverage", 0.6, "most methods map"},
    {"shape", 0.999, "same shape"},
    {"receiver", 0.25, "type of the first argument"},
    {"product", 0.4, "made by the query"},
    {"name", 0.5, "similar name"},
    {"members", 0.7, "similar members"},
    {"embedding", 0.55, "similar words"},
    {"javadoc", 0.4, "similar purpose"},
    {"purpose", 0.4, "similar purpose"},
    {"neighbours", 0.6, "parallel package"},
    {"package", 0.7, "nearby package"},
    {"mapped_types", 0.5, "has the mapped types"},
    {"types", 0.6, "uses the same types"},
    {"popularity", 0.5, "widely used"},
    {"modern", 0.3, "newer API"},
};

}  // namespace

std::string why(std::span<const Term> terms) {
  constexpr std::size_t kMostReasons = 2;
  std::vector<Term> sorted(terms.begin(), terms.end());
  std::ranges::stable_sort(sorted, std::ranges::greater(), [](const Term& term) { return term.value * term.weight; });
  std::vector<std::string> reasons;
  for (const auto& term : sorted) {
    if (reasons.size() == kMostReasons || term.value * term.weight <= 0) break;
    const auto* found = std::ranges::find_if(
        kPhrases, [&](const ReasonPhrase& reason) { return reason.signal == term.name && term.value >= reason.least; });
    if (found != std::end(kPhrases) && !contains(reasons, found->phrase)) reasons.emplace_back(found->phrase);
  }
  return join(reasons, ", ");
}

}  // namespace classfinder::search
