#include "match/score/paper_scorer.h"

#include <algorithm>

#include "java/types/types.h"

namespace classfinder::match {
namespace {

/// Two fields that nothing reads, or nothing writes, count as alike in that.
float usage_cosine(const TermVector& a, const TermVector& b) { return a.empty() && b.empty() ? 1 : cosine(a, b); }

}  // namespace

FeatureOptions paper_features(const MatchContext& context) {
  return {TermWeighting::kMeanEmbedding, context.settings.inline_depth, context.tokenizer};
}

Formula<MethodSignals> paper_method_formula(const Settings& settings) {
  using S = MethodSignals;
  return {{{"body", &S::body, settings.method_weight}, {"parameters", &S::parameters, 1 - settings.method_weight}}, {}};
}

float PaperTypeSimilarity::grade_argument(TypeUse from, TypeUse to) {
  if ((from.is_own() && to.is_own()) || from.name == to.name || java::widens(from.name, to.name) ||
      is_subtype(from, to)) {
    return kSameType;
  }
  return static_cast<float>(high_cosine(from, to).value_or(kWrongType));
}

PaperScorer::PaperScorer(FeatureCache& query, const AnalyzedClass& candidate, const MatchContext& context,
                         const Formula<MethodSignals>& formula)
    : MemberScorer(query, candidate, context, paper_features(context)),
      types_(query.type(), candidate, context.catalog, context.settings),
      fitter_(query.type(), candidate, types_, SignatureFitter::Typing::kErased),
      formula_(formula) {
  map_fields();
}

// The paper assigns first and drops weak pairs after, so a pair that is dropped can spoil a good one.
void PaperScorer::map_fields() {
  std::vector<FieldPair> allowed;
  for (FieldId from = 0; from < query().fields().size(); ++from) {
    for (FieldId to = 0; to < candidate().fields().size(); ++to) {
      if (!modifiers_fit(from, to)) continue;
      const auto& ours = query_.field_usage(from);
      const auto& theirs = candidate_.field_usage(to);
      const FieldSignals signals{.readers = usage_cosine(ours.readers, theirs.readers),
                                 .writers = usage_cosine(ours.writers, theirs.writers),
                                 .type = types_.argument(query().fields()[from].type, candidate().fields()[to].type)};
      allowed.push_back({from, to, signals, score(signals, context_.settings)});
    }
  }
  assign_fields(allowed, -1);
}

bool PaperScorer::is_eligible(MethodId from, MethodId to) const {
  const auto& replacement = candidate().declared(to);
  return query().declared(from).is_constructor() == replacement.is_constructor() && !is(replacement, java::kOnlyThrows);
}

MethodPair PaperScorer::score_pair(MethodId from, MethodId to, SignatureFit fit) {
  const MethodSignals signals{.body = cosine(query_.body(from), candidate_.body(to)), .parameters = fit.parameters};
  const bool same_name = query().declared(from).name == candidate().declared(to).name;
  return {from, to, std::move(fit.arguments), signals, formula_(signals), same_name};
}

SignatureFit PaperScorer::paper_fit(MethodId from, MethodId to) {
  const auto& given = query().methods()[from].parameters;
  const auto& taken = candidate().methods()[to].parameters;
  const auto [fewer, more] = std::minmax({given.size(), taken.size()});
  if (more == 0) return {.parameters = 1};
  SignatureFit fit{.arguments = fitter_.best_order(from, to, false)};
  float sum = -static_cast<float>(more - fewer);
  for (std::size_t i = 0; i < taken.size(); ++i) {
    if (fit.arguments[i] >= 0) sum += types_.argument(given[fit.arguments[i]], taken[i]);
  }
  fit.parameters = sum / static_cast<float>(more);
  return fit;
}

}  // namespace classfinder::match
