#include "match/score/default_scorer.h"

#include <algorithm>
#include <iterator>

namespace classfinder::match {
namespace {

/// Two fields that nothing reads, or nothing writes, are neither alike nor unlike for it.
std::optional<float> cosine_if_used(const TermVector& a, const TermVector& b) {
  return a.empty() && b.empty() ? std::nullopt : std::optional(cosine(a, b));
}

}  // namespace

FeatureOptions default_features(const MatchContext& context) {
  return {TermWeighting::kTfIdf, context.settings.inline_depth, context.tokenizer};
}

Formula<MethodSignals> default_method_formula(const Settings& settings) {
  using S = MethodSignals;
  // `method_weight` shifts weight between meaning and types, as it does in the paper.
  const double meaning = 2 * settings.method_weight;
  const double types = 2 - meaning;
  return {{{"spelling", &S::spelling, 0.30 * meaning},
           {"synonym", &S::synonym, 0.13 * meaning},
           {"body", &S::body, 0.20 * meaning},
           {"parameters", &S::parameters, 0.22 * types},
           {"result", &S::result, 0.08 * types},
           {"rival", &S::rival, -0.15}},
          settings.without};
}

DefaultScorer::DefaultScorer(FeatureCache& query, const AnalyzedClass& candidate, const MatchContext& context,
                             const Formula<MethodSignals>& formula)
    : MemberScorer(query, candidate, context, default_features(context)),
      types_(query.type(), candidate, context.catalog, context.settings),
      fitter_(query.type(), candidate, types_),
      formula_(formula) {
  map_fields();
}

// Weak pairs are dropped before the assignment, so that none of them can take a field from a good pair.
void DefaultScorer::map_fields() {
  const auto& settings = context_.settings;
  std::vector<FieldPair> allowed;
  for (FieldId from = 0; from < query().fields().size(); ++from) {
    // Constants hold no state, and those of one class are all used alike, so only their names can pair them.
    const auto& original = query().declared_field(from);
    const bool is_constant = is(original, java::kStatic) && is(original, java::kFinal);
    for (FieldId to = 0; to < candidate().fields().size(); ++to) {
      if (!modifiers_fit(from, to) || (is_constant && original.name != candidate().declared_field(to).name)) continue;
      const float type = types_.argument(query().fields()[from].type, candidate().fields()[to].type);
      if (score({.name = 1, .type = type}, settings) < settings.field_threshold) continue;
      const auto& ours = query_.field_usage(from);
      const auto& theirs = candidate_.field_usage(to);
      const FieldSignals signals{.readers = cosine_if_used(ours.readers, theirs.readers),
                                 .writers = cosine_if_used(ours.writers, theirs.writers),
                                 .name = cosine(query_.field_name(from), candidate_.field_name(to)),
                                 .type = type};
      if (const double value = score(signals, settings); value >= settings.field_threshold) {
        allowed.push_back({from, to, signals, value});
      }
    }
  }
  assign_fields(allowed, 0);
}

bool DefaultScorer::is_eligible(MethodId from, MethodId to) const {
  const auto& original = query().declared(from);
  const auto& replacement = candidate().declared(to);
  if (original.is_constructor() != replacement.is_constructor()) return false;
  if (replacement.is_constructor() && is(candidate().type(), java::kAbstract) && !is(query().type(), java::kAbstract)) {
    return false;
  }
  if (is(replacement, java::kOnlyThrows)) return is(original, java::kOnlyThrows) && original.name == replacement.name;
  if (original.name == replacement.name) return true;
  return !java::is_object_method(original) && !java::is_object_method(replacement) &&
         is(original, java::kStatic) == is(replacement, java::kStatic);
}

const std::vector<MethodId>& DefaultScorer::of_same_arity(MethodId from) {
  const auto arity = query().declared(from).parameters.size();
  const auto [entry, added] = by_arity_.try_emplace(arity);
  if (added) {
    std::ranges::copy_if(candidate().api(), std::back_inserter(entry->second), [&](MethodId to) {
      return candidate().declared(to).parameters.size() == arity || is(candidate().declared(to), java::kVarargs);
    });
  }
  return entry->second;
}

std::optional<MethodPair> DefaultScorer::compatible_pair(MethodId from, MethodId to) {
  auto fit = fitter_.compatible_fit(from, to);
  if (!fit || !is_eligible(from, to)) return std::nullopt;
  const bool renamed = query().declared(from).name != candidate().declared(to).name;
  if (renamed && contradict(query_.name(from).words, candidate_.name(to).words)) return std::nullopt;
  return score_pair(from, to, std::move(*fit));
}

MethodPair DefaultScorer::score_pair(MethodId from, MethodId to, SignatureFit fit) {
  const bool same_name = query().declared(from).name == candidate().declared(to).name;
  const MethodSignals signals{
      .body = cosine(query_.body(from), candidate_.body(to)),
      .parameters = fit.parameters,
      .result = fit.result,
      .spelling = same_name ? 1 : spelling(from, to),
      .synonym = same_name ? 1 : synonymy(query_.name(from).key, candidate_.name(to).key, context_.words.statistics())};
  return {from, to, std::move(fit.arguments), signals, formula_(signals), same_name};
}

void DefaultScorer::penalize_shared_target(MethodPair& pair, const MethodPair& rival) {
  const auto& methods = query().methods();
  if (methods[pair.from].synonym_group == methods[rival.from].synonym_group) return;
  constexpr double kClearLead = 0.1;
  const auto lead = static_cast<float>(std::min(1.0, (rival.score - pair.score) / kClearLead));
  pair.signals.rival = lead * (1 - cosine(query_.body(pair.from), query_.body(rival.from)));
  pair.score = formula_(pair.signals);
}

float DefaultScorer::spelling(MethodId from, MethodId to) {
  const auto similarity = [&](MethodId a, MethodId b) {
    return name_similarity(query_.name(a), candidate_.name(b), context_.words.statistics());
  };
  float best = similarity(from, to);
  for (const auto other : query_.synonyms(from)) best = std::max(best, similarity(other, to));
  for (const auto other : candidate_.synonyms(to)) best = std::max(best, similarity(from, other));
  return best;
}

}  // namespace classfinder::match
