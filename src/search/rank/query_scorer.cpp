#include "search/rank/query_scorer.h"

#include <utility>

#include "search/query/settings.h"

namespace classfinder::search {
namespace {

std::vector<java::MethodRef> methods_that_count(const Query& query, const match::AnalyzedClass& analyzed,
                                                const Settings& settings) {
  auto methods = named_methods(analyzed, settings);
  methods.insert(methods.end(), query.methods.begin(), query.methods.end());
  return methods;
}

}  // namespace

QueryScorer::QueryScorer(const Query& query, const Retrieval& hits, SearchContext& context, const Settings& settings)
    : query_(query),
      context_(context),
      settings_(settings),
      analyzed_(context.store().members(query.original, settings.inherit_depth)),
      required_(analyzed_, context.index().statistics(), methods_that_count(query, analyzed_, settings)),
      type_map_(ranks_whole_target(settings)
                    ? map_library_types(query.original, analyzed_.members(), hits, context, settings)
                    : TypeMap()),
      signals_(context.index(), query, analyzed_.members(), required_.total(), settings, type_map_),
      model_(make_ranking_model(settings, required_, analyzed_.type())),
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
  const auto members = context_.store().members(candidate, settings_.inherit_depth);
  return score(members, ClassOverview(context_.index(), candidate, members), cosine, 0);
}

match::Mapper& QueryScorer::mapper(int thread) {
  auto& [catalog, mapper] = mappers_[thread];
  if (mapper) return *mapper;
  const auto shared = context_.match_context(thread, settings_);
  catalog = std::make_unique<MappedTypeCatalog>(shared.catalog, type_map_);
  mapper = match::make_mapper(analyzed_, {settings_, shared.tokenizer, shared.words, *catalog});
  return *mapper;
}

ScoredCandidate QueryScorer::score(java::Members members, const ClassOverview& overview, double cosine, int thread) {
  if (settings_.release > 0 && overview.row) {
    hide_later_methods(context_.index(), *overview.row, settings_.release, members);
  }
  ScoredCandidate scored{.type = match::AnalyzedClass(std::move(members)), .visibility = overview.traits.visibility};
  auto& mapped = scored.mapped;
  mapped.map = mapper(thread).map(scored.type);
  mapped.coverage = required_.coverage(mapped.map);
  mapped.signals = signals_(overview, cosine, mapped.coverage);
  if (overview.row && context_.versions().is_outdated(*overview.row)) mapped.signals.outdated = 1;
  scored.key = model_->key(mapped);
  return scored;
}

}  // namespace classfinder::search
