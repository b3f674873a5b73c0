// One query, made ready to judge candidates.
#pragma once

#include <memory>
#include <vector>

#include "match/mapper.h"
#include "search/context.h"
#include "search/merit.h"
#include "search/query/required_methods.h"
#include "search/rank/signal_extractor.h"
#include "search/retrieve/retrieval.h"

namespace classfinder::search {

/// `thread` is the caller's number among the workers' threads.
class QueryScorer {
 public:
  /// Throws if the settings do not suit the query.
  QueryScorer(const ResolvedClass& query, SearchContext& workers, const Settings& settings);

  /// No candidate's score is above its bound, which is far cheaper to compute.
  [[nodiscard]] double bound(Hit hit) const;
  [[nodiscard]] RankKey merit(Hit hit, int thread);

  /// A candidate with its maps and notes; without its rank and copies.
  [[nodiscard]] Candidate describe(Hit hit, int thread);
  [[nodiscard]] Candidate describe(const ResolvedClass& candidate, double cosine);

  [[nodiscard]] std::vector<MethodMatch> alternatives(const ResolvedClass& candidate, const std::string& method,
                                                      int count);

  /// What the user should know before reading a ranking.
  [[nodiscard]] std::vector<std::string> notes(const std::vector<Candidate>& ranking) const;

 private:
  struct ThreadState {
    ThreadState(const match::AnalyzedClass& query, match::Context context)
        : context(context), mapper(query, this->context) {}
    match::Context context;
    match::Mapper mapper;
  };
  struct Verdict {
    match::ClassMap map;
    RequiredMethods::Coverage tally;
    RankingSignals signals;
    RankKey merit;
  };

  [[nodiscard]] ThreadState& state(int thread);
  [[nodiscard]] Verdict judge(const match::AnalyzedClass& candidate, const ClassSummary& outline, double cosine,
                              int thread);
  [[nodiscard]] Candidate describe(ClassRef ref, const match::AnalyzedClass& candidate, const ClassSummary& outline,
                                   double cosine, int thread);

  const ResolvedClass& query_;
  SearchContext& workers_;
  const Settings& settings_;
  match::AnalyzedClass profile_;
  RequiredMethods demand_;
  RankingSignalExtractor appraiser_;
  match::Formula<RankingSignals> formula_;
  std::vector<std::unique_ptr<ThreadState>> states_;
};

}  // namespace classfinder::search
