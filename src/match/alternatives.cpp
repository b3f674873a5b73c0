#include "match/alternatives.h"

#include <algorithm>

#include "match/mapper.h"

namespace classfinder::match {

std::vector<Alternative> find_alternatives(MemberScorer& scorer, MethodId from) {
  auto& fitter = scorer.fitter();
  std::vector<Alternative> found;
  const auto add = [&](const MethodPair& pair) {
    found.push_back({replacement_of(pair, scorer.query(), scorer.candidate()), pair.signals, pair.score});
  };
  for (const auto to : scorer.candidate().api()) {
    auto fit = fitter.callable(from, to);
    if (!fit || !scorer.is_eligible(from, to)) continue;
    fit->result = fitter.result_grade(from, to);
    add(scorer.score_pair(from, to, *fit));
    for (auto& order : fitter.other_orders(from, to, *fit)) {
      add(scorer.score_pair(from, to, {std::move(order), fit->parameters, fit->result}));
    }
  }
  std::ranges::stable_sort(found, std::ranges::greater(), &Alternative::score);
  return found;
}

}  // namespace classfinder::match
