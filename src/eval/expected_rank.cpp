#include "eval/expected_rank.h"

#include <algorithm>

#include "base/sets.h"
#include "classfinder/error.h"
#include "search/rank/copies.h"

namespace classfinder::eval {
namespace {

/// How much longer each further ranking is.
constexpr int kDeepening = 10;
/// Following a miss further costs far more than all the hits together, and adds under 0.01 to its reciprocal rank.
constexpr int kDeepestRank = 100;

int position_among_hits(const search::Retrieval& hits, std::span<const std::string> accepted,
                        const index::Index& index) {
  const auto found =
      std::find_if(hits.begin(), hits.end(), [&](auto hit) { return contains(accepted, index.name(hit.row)); });
  return found == hits.end() ? 0 : static_cast<int>(found - hits.begin()) + 1;
}

/// The rank of the hit at `position`, from 1, once each group of copies has become one row.
int folded_rank(const search::Retrieval& hits, int position, const index::Index& index) {
  std::vector<index::Row> rows(hits.size());
  std::transform(hits.begin(), hits.end(), rows.begin(), [](search::Hit hit) { return hit.row; });
  const std::vector<std::size_t> heads = search::group_copies(index, rows);
  int rank = 0;
  for (std::size_t i = 0; i <= heads[position - 1]; ++i) rank += heads[i] == i;
  return rank;
}

const Candidate* best_accepted_result(const QueryResult& result, std::span<const std::string> accepted) {
  for (const Candidate& candidate : result.candidates) {
    if (accepted_class(candidate, accepted) != nullptr) return &candidate;
  }
  return nullptr;
}

Candidate without_maps(Candidate candidate) {
  candidate.fields.clear();
  candidate.methods.clear();
  return candidate;
}

/// Most expected classes are near the top, and the mapper skips candidates that cannot get there. So only the queries
/// that miss are asked again, for a longer ranking.
QueryResult ranked_as_far_as(std::span<const std::string> accepted, const search::ResolvedClass& query,
                             const search::Retrieval& hits, int deepest, Settings settings, search::Searcher& searcher,
                             QueryResult result) {
  while (best_accepted_result(result, accepted) == nullptr && settings.top < deepest) {
    settings.top *= kDeepening;
    result = std::move(searcher.rank({&query, 1}, {&hits, 1}, settings).front());
  }
  return result;
}

}  // namespace

const ClassRef* accepted_class(const Candidate& result, std::span<const std::string> accepted) {
  if (contains(accepted, result.type.name)) return &result.type;
  const auto copy =
      std::ranges::find_if(result.copies, [&](const auto& each) { return contains(accepted, each.name); });
  return copy == result.copies.end() ? nullptr : &*copy;
}

void rank_by_order(const EvaluatedSystem& system, std::span<const search::Retrieval> hits, const index::Index& index,
                   std::span<RankingOutcome* const> outcomes) {
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    ExpectedRank found{system.name};
    found.embedding_rank = position_among_hits(hits[i], outcomes[i]->accepted, index);
    if (found.embedding_rank != 0) {
      found.rank = folded_rank(hits[i], found.embedding_rank, index);
      found.best = index.name(hits[i][found.embedding_rank - 1].row);
    }
    if (!hits[i].empty()) {
      found.first = {std::string(index.name(hits[i][0].row)), index.origin(hits[i][0].row).location};
    }
    outcomes[i]->systems.push_back(std::move(found));
  }
}

void rank_by_search(const EvaluatedSystem& system, std::span<const search::ResolvedClass> queries,
                    std::span<const search::Retrieval> hits, search::Searcher& searcher,
                    std::span<RankingOutcome* const> outcomes) {
  Settings settings = system.settings;
  settings.explain = system.explains_misses;
  // The `paper` ranking maps every candidate whatever `top` is, so asking twice would cost it more than asking for
  // more.
  if (settings.preset == Preset::kPaper) settings.top *= kDeepening;
  std::vector<QueryResult> results = searcher.rank(queries, hits, settings);
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    RankingOutcome& outcome = *outcomes[i];
    QueryResult result = std::move(results[i]);
    if (!result.error.empty()) throw Error(outcome.query.name + ": " + result.error);
    ExpectedRank& found = outcome.systems.emplace_back(ExpectedRank{system.name});
    if (result.candidates.empty()) continue;
    found.first = result.candidates[0].type;
    found.mapped = result.candidates[0].mapped;
    found.total = result.candidates[0].total;
    if (outcome.accepted.empty()) continue;

    found.embedding_rank = position_among_hits(hits[i], outcome.accepted, searcher.index());
    if (found.embedding_rank != 0) {
      const int deepest =
          system.explains_misses && !outcome.migration ? static_cast<int>(hits[i].size()) : kDeepestRank;
      result = ranked_as_far_as(outcome.accepted, queries[i], hits[i], deepest, settings, searcher, std::move(result));
    }
    const Candidate* const expected = best_accepted_result(result, outcome.accepted);
    if (expected != nullptr) {
      found.rank = expected->rank;
      found.best = accepted_class(*expected, outcome.accepted)->name;
      found.embedding_rank = position_among_hits(hits[i], {&found.best, 1}, searcher.index());
    }
    if (!system.explains_misses || found.rank == 1) continue;
    const auto mapped_alone = [&] {
      return searcher.map(queries[i], searcher.resolve(outcome.expected()), settings).result.candidates.at(0);
    };
    outcome.miss = {without_maps(result.candidates[0]), without_maps(expected != nullptr ? *expected : mapped_alone())};
  }
}

}  // namespace classfinder::eval
