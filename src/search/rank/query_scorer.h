// Scores the candidates of one query: cheaply from above, for pruning, or exactly, by mapping them.
#pragma once

#include <memory>
#include <vector>

#include "match/mapper.h"
#include "search/context.h"
#include "search/query/query.h"
#include "search/rank/library_map.h"
#include "search/rank/ranking_model.h"
#include "search/retrieve/retrieval.h"

namespace classfinder::search {

/// A candidate, decoded and mapped.
struct ScoredCandidate {
  match::AnalyzedClass type;
  java::Visibility visibility = java::Visibility::kVisible;
  MappedCandidate mapped;
  RankKey key;
};

/// `thread` is the caller's number among the context's threads.
class QueryScorer {
 public:
  /// `hits` are the query's candidates, or none to score single pairs. Throws if the settings do not suit the query.
  QueryScorer(const Query& query, const Retrieval& hits, SearchContext& context, const Settings& settings);

  /// No candidate's score is above its bound, which is far cheaper to compute.
  [[nodiscard]] double bound(Hit hit) const;
  [[nodiscard]] ScoredCandidate score(Hit hit, int thread);
  /// The same for a class that the index need not hold.
  [[nodiscard]] ScoredCandidate score(const ResolvedClass& candidate, double cosine);

  [[nodiscard]] const Query& query() const { return query_; }
  [[nodiscard]] const match::AnalyzedClass& analyzed() const { return analyzed_; }
  [[nodiscard]] const RequiredMethods& required() const { return required_; }
  [[nodiscard]] const RankingModel& model() const { return *model_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] SearchContext& context() { return context_; }
  [[nodiscard]] match::Mapper& mapper(int thread);

 private:
  struct ThreadMapper {
    std::unique_ptr<MappedTypeCatalog> catalog;
    std::unique_ptr<match::Mapper> mapper;
  };

  [[nodiscard]] ScoredCandidate score(java::Members members, const ClassOverview& overview, double cosine, int thread);

  const Query& query_;
  SearchContext& context_;
  const Settings& settings_;
  match::AnalyzedClass analyzed_;
  RequiredMethods required_;
  TypeMap type_map_;
  SignalExtractor signals_;
  std::unique_ptr<RankingModel> model_;
  std::vector<ThreadMapper> mappers_;  ///< [threads], each made on first use.
};

}  // namespace classfinder::search
