#include "rules/pair_expressions.h"

#include <algorithm>

#include "base/sets.h"
#include "rules/subjects.h"

namespace classfinder::rules {
namespace {

/// The map's methods that put something into an object. They show which state stands for which.
bool fills_object(const java::MethodRef& method) {
  return method.parameters.size() == 1 && std::ranges::any_of(std::array{"push", "add", "offer", "append"},
                                                              [&](const char* name) { return method.name == name; });
}

bool is_exact(const Choice& choice) {
  const auto is_checked = [](const Difference& each) { return each.kind == "throws" && each.original.empty(); };
  return choice.verdict == verify::Verdict::kAgrees && choice.caveats.empty() && choice.required_types.empty() &&
         !choice.keeps_types && std::ranges::none_of(choice.differences, is_checked);
}

/// Its rule then takes or gives another class than the method's callers have.
bool moves_other_type(const java::Members& members, const java::MethodRef& method, const RuleSet& found) {
  const auto types = SubjectMember{.method = members.find(method)}.types();
  return std::ranges::any_of(found.types, [&](const TypeRule& each) {
    return each.from != members.type().name && contains(types, each.from);
  });
}

}  // namespace

std::map<java::MethodRef, Choice> expressions_for(const search::Searcher& searcher, const std::string& query,
                                                  const std::string& candidate, std::span<const java::Replacement> map,
                                                  RulesRequest request) {
  const auto original = searcher.resolve(query);
  const auto replacement = searcher.resolve(candidate);
  const bool in_jdk = replacement.row && searcher.index().traits(*replacement.row).in_jdk != 0;
  // One JVM cannot hold two classes of one name, and the worker finds only a candidate that is in the index.
  if (!replacement.row || original.type->name == replacement.type->name ||
      std::ranges::all_of(map, [](const auto& each) { return each.to.has_value(); })) {
    return {};
  }
  request.settings.to = {in_jdk ? "jdk" : replacement.type->package};
  request.settings.methods.clear();
  request.given = {.types = {{.from = original.type->name, .to = replacement.type->name}}};
  request.subjects = {{.name = query, .scope = Subject::Scope::kInUse}};
  for (const auto& [from, to] : map) {
    if (to && !fills_object(from)) continue;
    request.subjects.front().members.push_back(java::signature(from));
    if (to) {
      request.given.rules.push_back(
          {original.type->name, java::signature(from), {{.expression = *to, .caveats = {{"the result is used"}}}}});
    }
  }
  Progress silent;
  const RuleSet found = find_rules(searcher.index(), request, {}, silent);
  const java::Members members = searcher.members(original);
  std::map<java::MethodRef, Choice> expressions;
  for (const auto& [from, to] : map) {
    const auto rule = std::ranges::find(found.rules, java::signature(from), &Rule::member);
    if (rule == found.rules.end() || rule->choices.empty()) continue;
    if (to && rule->choices.front().verdict == verify::Verdict::kDiffers) return {};
    const auto exact = std::ranges::find_if(rule->choices, is_exact);
    if (!to && exact != rule->choices.end() && !moves_other_type(members, from, found)) {
      expressions.emplace(from, *exact);
    }
  }
  return expressions;
}

}  // namespace classfinder::rules
