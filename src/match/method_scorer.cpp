#include "match/method_scorer.h"

#include <algorithm>

namespace classfinder::match {
namespace {

std::vector<std::string_view> renamed_fields(const AnalyzedClass& query, const AnalyzedClass& candidate,
                                             const std::vector<FieldPair>& fields) {
  std::vector<std::string_view> names(candidate.fields().size());
  for (const auto& pair : fields) names[pair.to] = query.declared_field(pair.from).name;
  return names;
}

/// The platform calls these by name, so no other method can stand in for one, nor one for another.
bool is_object_method(const java::Method& method) {
  if (method.parameters.empty()) return method.name == "toString" || method.name == "hashCode";
  return method.name == "equals" && method.parameters.size() == 1 && method.parameters[0].type.erased == java::kObject;
}

}  // namespace

MethodScorer::MethodScorer(MethodFeatureCache& query, const AnalyzedClass& candidate,
                           const std::vector<FieldPair>& fields, TypeSimilarity& types, const Context& context)
    : query_(query),
      candidate_(candidate, context, renamed_fields(query.profile(), candidate, fields)),
      context_(context),
      fitter_(query.profile(), candidate, types),
      formula_(method_formula(context.settings)) {}

bool MethodScorer::is_eligible(MethodId from, MethodId to) const {
  const auto& original = query_.profile().declared(from);
  const auto& replacement = candidate_.profile().declared(to);
  if (original.is_constructor() != replacement.is_constructor()) return false;
  if (context_.is_paper()) return !is(replacement, java::kOnlyThrows);
  if (replacement.is_constructor() && is(candidate_.profile().type(), java::kAbstract) &&
      !is(query_.profile().type(), java::kAbstract)) {
    return false;
  }
  if (is(replacement, java::kOnlyThrows)) return is(original, java::kOnlyThrows) && original.name == replacement.name;
  if (original.name == replacement.name) return true;
  return !is_object_method(original) && !is_object_method(replacement) &&
         is(original, java::kStatic) == is(replacement, java::kStatic);
}

std::optional<MethodPair> MethodScorer::pair(MethodId from, MethodId to) {
  auto fit = context_.is_paper() ? fitter_.published(from, to) : fitter_.drop_in(from, to);
  if (!fit || !is_eligible(from, to)) return std::nullopt;
  return pair(from, to, std::move(*fit));
}

MethodPair MethodScorer::pair(MethodId from, MethodId to, SignatureFit fit) {
  const auto& original = query_.profile().declared(from);
  const auto& replacement = candidate_.profile().declared(to);
  const bool same_name = original.name == replacement.name;
  MethodSignals signals{.body = cosine(query_.body(from), candidate_.body(to)), .parameters = fit.parameters};
  if (!context_.is_paper()) {
    signals.result = fit.result;
    signals.spelling = same_name ? 1 : spelling(from, to);
    signals.synonym =
        same_name ? 1 : synonymy(query_.name(from).key, candidate_.name(to).key, context_.lexicon.statistics());
  }
  return {from, to, std::move(fit.arguments), signals, formula_(signals), same_name};
}

void MethodScorer::contest(MethodPair& pair, const MethodPair& rival) {
  const auto& methods = query_.profile().methods();
  if (methods[pair.from].synonym_group == methods[rival.from].synonym_group) return;
  constexpr double kClearLead = 0.1;
  const auto lead = static_cast<float>(std::min(1.0, (rival.score - pair.score) / kClearLead));
  pair.signals.rival = lead * (1 - cosine(query_.body(pair.from), query_.body(rival.from)));
  pair.score = formula_(pair.signals);
}

float MethodScorer::spelling(MethodId from, MethodId to) {
  const auto similarity = [&](MethodId a, MethodId b) {
    return name_similarity(query_.name(a), candidate_.name(b), context_.lexicon.statistics());
  };
  float best = similarity(from, to);
  for (const auto other : query_.synonyms(from)) best = std::max(best, similarity(other, to));
  for (const auto other : candidate_.synonyms(to)) best = std::max(best, similarity(from, other));
  return best;
}

}  // namespace classfinder::match
