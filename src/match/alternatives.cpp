#include "match/alternatives.h"

#include <algorithm>

#include "match/mapper.h"

namespace classfinder::match {
namespace {

bool creates_own_class(const AnalyzedClass& type, MethodId id) {
  const java::Method& method = type.declared(id);
  if (method.is_constructor()) return !is(type.type(), java::kAbstract);
  return is(method, java::kStatic) && method.result.erased == type.type().name;
}

/// Going by its types alone. Running tells whether it does.
bool could_return_operand(const AnalyzedClass& type, MethodId id) {
  const java::Method& method = type.declared(id);
  if (!is(method, java::kStatic) && type.members().methods[id].result.erased == type.type().name) return true;
  return std::ranges::any_of(method.parameters, [&](const auto& each) { return each.type == method.result; });
}

bool can_substitute(const MemberScorer& scorer, MethodId from, MethodId to, float result_grade) {
  const java::Method& original = scorer.query().declared(from);
  const java::Method& replacement = scorer.candidate().declared(to);
  if (original.is_constructor() || replacement.is_constructor()) {
    return original.is_constructor() && creates_own_class(scorer.candidate(), to);
  }
  if (is(replacement, java::kOnlyThrows) || is(original, java::kStatic) != is(replacement, java::kStatic)) return false;
  return result_grade != kWrongType ||
         (replacement.result.erased == "void" && could_return_operand(scorer.query(), from));
}

}  // namespace

std::vector<Alternative> find_alternatives(MemberScorer& scorer, MethodId from, AlternativeKind kind) {
  auto& fitter = scorer.fitter();
  std::vector<Alternative> found;
  const auto add = [&](const MethodPair& pair) {
    found.push_back({replacement_of(pair, scorer.query(), scorer.candidate()), pair.signals, pair.score});
  };
  for (const auto to : scorer.candidate().api()) {
    auto fit = fitter.callable(from, to);
    if (!fit) continue;
    fit->result = fitter.result_grade(from, to);
    const bool wanted = kind == AlternativeKind::kCallable ? scorer.is_eligible(from, to)
                                                           : can_substitute(scorer, from, to, fit->result);
    if (!wanted) continue;
    add(scorer.score_pair(from, to, *fit));
    for (auto& order : fitter.other_orders(from, to, *fit)) {
      add(scorer.score_pair(from, to, {std::move(order), fit->parameters, fit->result}));
    }
  }
  std::ranges::stable_sort(found, std::ranges::greater(), &Alternative::score);
  return found;
}

}  // namespace classfinder::match
