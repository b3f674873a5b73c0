#include "eval/map_outcome.h"

#include <algorithm>
#include <numeric>

#include "eval/measures.h"

namespace classfinder::eval {
namespace {

/// A system's method map: its replacements, and beside each the same as reports show it.
struct SystemMap {
  std::vector<java::Replacement> replacements;
  std::vector<MethodMatch> matches;
};

/// What changing the import gives: each method of the candidate stands in for the one with its signature, or else for
/// the one that takes the query's class where it takes its own.
SystemMap same_signature_map(const std::string& query, const java::Members& candidate) {
  SystemMap map;
  for (const bool own_type : {false, true}) {
    for (const auto& method : candidate.methods) {
      if (!method.is_api()) continue;
      java::MethodRef from = java::ref_of(*method.declared);
      if (own_type) std::ranges::replace(from.parameters, candidate.type().name, query);
      std::vector<int> order(from.parameters.size());
      std::iota(order.begin(), order.end(), 0);
      map.replacements.push_back({from, java::single_call(candidate.type().name, *method.declared, order)});
      map.matches.emplace_back(search::match_of(map.replacements.back())).score = 1;
    }
  }
  return map;
}

SystemMap map_by(MapperKind mapper, const MapCase& pair, const Settings& settings, search::Searcher& searcher) {
  if (mapper == MapperKind::kSameSignature) {
    return same_signature_map(pair.query.ref.name, searcher.members(pair.candidate));
  }
  search::PairMap map = searcher.map(pair.query, pair.candidate, settings);
  return {std::move(map.replacements), std::move(map.result.candidates.at(0).methods)};
}

/// A setting such as `inherit_depth` can hide a labelled method, which leaves it unmapped.
MethodAnswer answer_to(const MethodLabel& label, const std::string& system, const SystemMap& map) {
  const auto found = std::ranges::find(map.replacements, label.method, &java::Replacement::from);
  if (found == map.replacements.end()) {
    return {system, search::match_of({label.method}), categorize(std::nullopt, label.accepted)};
  }
  return {system, map.matches.at(found - map.replacements.begin()), categorize(found->to, label.accepted)};
}

std::optional<MethodMatch> best_accepted(const MethodLabel& label,
                                         std::span<const search::ScoredReplacement> alternatives) {
  for (const auto& [replacement, score, terms] : alternatives) {
    if (replacement.from != label.method || categorize(replacement.to, label.accepted) != MapCategory::kC1) continue;
    MethodMatch match = search::match_of(replacement);
    match.score = score;
    match.terms = terms;
    return match;
  }
  return std::nullopt;
}

}  // namespace

MapOutcome blank_outcome(const MapCase& pair) {
  MapOutcome outcome{pair.file, pair.query.ref, pair.candidate.ref};
  for (const MethodLabel& label : pair.methods) {
    outcome.methods.push_back({label.line, label.kind, java::signature(label.method)});
    for (const java::Expr& answer : label.accepted) {
      outcome.methods.back().accepted.push_back(spelling(*answer.as<java::CallExpr>()));
    }
  }
  return outcome;
}

void add_answers(const EvaluatedSystem& system, const MapCase& pair, search::Searcher& searcher, MapOutcome& outcome) {
  using enum MapCategory;
  if (system.mapper == MapperKind::kNone) return;
  Settings settings = system.settings;
  settings.explain = system.explains_misses;
  const SystemMap map = map_by(system.mapper, pair, settings, searcher);
  std::optional<std::vector<search::ScoredReplacement>> alternatives;  // Sought at the first miss.
  std::vector<const MethodOutcome*> all;
  for (std::size_t i = 0; i < pair.methods.size(); ++i) {
    MethodOutcome& method = outcome.methods[i];
    const MapCategory category = method.systems.emplace_back(answer_to(pair.methods[i], system.name, map)).category;
    if (system.explains_misses && (category == kE1 || category == kE3)) {
      if (!alternatives) alternatives = searcher.alternatives(pair.query, pair.candidate, settings);
      method.expected = best_accepted(pair.methods[i], *alternatives);
    }
    all.push_back(&method);
  }
  outcome.scores = map_scores(all, 0);
}

}  // namespace classfinder::eval
