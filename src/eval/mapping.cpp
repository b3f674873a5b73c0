#include "eval/mapping.h"

#include <algorithm>
#include <numeric>

#include "eval/measures.h"

namespace classfinder::eval {
namespace {

/// What changing the import gives: each method of the candidate stands in for the one with its signature, or else for
/// the one that takes the query's class where it takes its own.
std::vector<MethodMatch> by_signature(const std::string& query, const java::Members& candidate) {
  std::vector<MethodMatch> same;
  std::vector<MethodMatch> own_type;
  for (const auto& method : candidate.methods) {
    if (!method.is_api()) continue;
    const std::string signature = java::signature(*method.declared);
    std::vector<int> arguments(method.parameters.size());
    std::iota(arguments.begin(), arguments.end(), 0);
    same.push_back({signature, signature, arguments, 1});

    java::Method original{.name = method.declared->name, .parameters = method.declared->parameters};
    for (java::Parameter& parameter : original.parameters) {
      if (parameter.type.erased == candidate.type().name) parameter.type.erased = query;
    }
    own_type.push_back({java::signature(original), signature, arguments, 1});
  }
  same.insert(same.end(), own_type.begin(), own_type.end());
  return same;
}

/// A setting such as `inherit_depth` can hide a labelled method, which leaves it unmapped.
MethodMatch match_for(const std::string& method, std::span<const MethodMatch> matches) {
  const auto found = std::find_if(matches.begin(), matches.end(), [&](const auto& m) { return m.from == method; });
  return found == matches.end() ? MethodMatch{method} : *found;
}

std::optional<MethodMatch> best_accepted(const MethodLabel& label, const MapCase& pair, const Settings& settings,
                                         search::Searcher& searcher) {
  for (auto& alternative : searcher.alternatives(pair.query, pair.candidate, settings)) {
    MethodMatch match = search::match_of(alternative.replacement);
    if (match.from != label.method) continue;
    match.score = alternative.score;
    match.terms = std::move(alternative.terms);
    if (categorize(match, label.accepted) == MapCategory::kC1) return match;
  }
  return std::nullopt;
}

}  // namespace

MapOutcome blank_outcome(const MapCase& pair) {
  MapOutcome outcome{pair.file, pair.query.ref, pair.candidate.ref};
  for (const MethodLabel& label : pair.methods) {
    outcome.methods.push_back({label.line, label.kind, label.method});
    for (const AcceptedAnswer& answer : label.accepted) outcome.methods.back().accepted.push_back(spelling(answer));
  }
  return outcome;
}

void add_answers(const EvaluatedSystem& system, const MapCase& pair, search::Searcher& searcher, MapOutcome& outcome) {
  using enum MapCategory;
  if (system.mapper == MapperKind::kNone) return;
  Settings settings = system.settings;
  settings.explain = system.explains_misses;
  const std::vector<MethodMatch> matches =
      system.mapper == MapperKind::kSameSignature
          ? by_signature(pair.query.ref.name, searcher.members(pair.candidate))
          : searcher.map(pair.query, pair.candidate, settings).result.candidates.at(0).methods;
  std::vector<const MethodOutcome*> all;
  for (std::size_t i = 0; i < pair.methods.size(); ++i) {
    const MethodLabel& label = pair.methods[i];
    MethodMatch match = match_for(label.method, matches);
    const MapCategory category = categorize(match, label.accepted);
    if (system.explains_misses && (category == kE1 || category == kE3)) {
      outcome.methods[i].expected = best_accepted(label, pair, settings, searcher);
    }
    outcome.methods[i].systems.push_back({system.name, std::move(match), category});
    all.push_back(&outcome.methods[i]);
  }
  outcome.scores = map_scores(all, 0);
}

}  // namespace classfinder::eval
