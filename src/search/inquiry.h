// One query, made ready to judge candidates.
#pragma once

#include <memory>
#include <vector>

#include "match/mapper.h"
#include "search/appraiser.h"
#include "search/demand.h"
#include "search/merit.h"
#include "search/retrieval.h"
#include "search/workers.h"

namespace classfinder::search {

/// `thread` is the caller's number among the workers' threads.
class Inquiry {
 public:
  /// Throws if the settings do not suit the query.
  Inquiry(const Subject& query, Workers& workers, const Settings& settings);

  /// No candidate's score is above its bound, which is far cheaper to compute.
  [[nodiscard]] double bound(Hit hit) const;
  [[nodiscard]] Merit merit(Hit hit, int thread);

  /// A candidate with its maps and notes; without its rank and copies.
  [[nodiscard]] Candidate describe(Hit hit, int thread);
  [[nodiscard]] Candidate describe(const Subject& candidate, double cosine);

  [[nodiscard]] std::vector<MethodMatch> alternatives(const Subject& candidate, const std::string& method, int count);

  /// What the user should know before reading a ranking.
  [[nodiscard]] std::vector<std::string> notes(const std::vector<Candidate>& ranking) const;

 private:
  struct ThreadState {
    ThreadState(const match::Profile& query, match::Context context) : context(context), mapper(query, this->context) {}
    match::Context context;
    match::Mapper mapper;
  };
  struct Verdict {
    match::ClassMap map;
    Demand::Tally tally;
    RankingSignals signals;
    Merit merit;
  };

  [[nodiscard]] ThreadState& state(int thread);
  [[nodiscard]] Verdict judge(const match::Profile& candidate, const Outline& outline, double cosine, int thread);
  [[nodiscard]] Candidate describe(ClassRef ref, const match::Profile& candidate, const Outline& outline, double cosine,
                                   int thread);

  const Subject& query_;
  Workers& workers_;
  const Settings& settings_;
  match::Profile profile_;
  Demand demand_;
  Appraiser appraiser_;
  match::Formula<RankingSignals> formula_;
  std::vector<std::unique_ptr<ThreadState>> states_;
};

}  // namespace classfinder::search
