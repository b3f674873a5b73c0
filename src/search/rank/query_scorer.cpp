#include "search/rank/query_scorer.h"

#include <utility>

namespace classfinder::search {
namespace {

std::vector<java::MethodRef> methods_that_count(const Query& query, const match::AnalyzedClass& analyzed,
                                                const Settings& settings) {
  auto methods = named_methods(analyzed, settings);
  methods.insert(methods.end(), query.methods.begin(), query.methods.end());
  return methods;
}

}  // namespace

QueryScorer::QueryScorer(const Query& query, SearchContext& context, const Settings& settings)
    : query_(query),
      context_(context),
      settings_(settings),
      analyzed_(context.store().members(query.original, settings.inherit_depth)),
      required_(analyzed_, context.index().statistics(), methods_that_count(query, analyzed_, settings)),
      signals_(context.index(), query.original, required_.total(), settings),
      model_(make_ranking_model(settings, required_)),
      mappers_(context.threads()) {}

double QueryScorer::bound(Hit hit) const {
  const ClassOverview candidate(context_.index(), hit.row);
  return model_->bound(signals_(candidate, hit.cosine, required_.bound(candidate.methods)));
}

ScoredCandidate QueryScorer::score(Hit hit, int thread) {
  return score(context_.store().members(hit.row, settings_.inherit_depth), ClassOverview(context_.index(), hit.row),
               hit.cosine, thread);
}

ScoredCandidate QueryScorer::score(const ResolvedClass& candidate, double cosine) {
  if (candidate.row) return score(Hit{*candidate.row, cosine}, 0);
  const auto sketch = index::summary_of(*candidate.type, context_.index().statistics());
  return score(context_.store().members(candidate, settings_.inherit_depth),
               ClassOverview(context_.index(), candidate, sketch.view()), cosine, 0);
}

match::Mapper& QueryScorer::mapper(int thread) {
  auto& mapper = mappers_[thread];
  if (!mapper) mapper = match::make_mapper(analyzed_, context_.match_context(thread, settings_));
  return *mapper;
}

ScoredCandidate QueryScorer::score(java::Members members, const ClassOverview& overview, double cosine, int thread) {
  ScoredCandidate scored{.type = match::AnalyzedClass(std::move(members))};
  auto& mapped = scored.mapped;
  mapped.map = mapper(thread).map(scored.type);
  mapped.coverage = required_.coverage(mapped.map);
  mapped.signals = signals_(overview, cosine, mapped.coverage);
  scored.key = model_->key(mapped);
  return scored;
}

}  // namespace classfinder::search
