#include "eval/expected_rank.h"

#include <algorithm>

#include "classfinder/error.h"
#include "search/rank/copies.h"

namespace classfinder::eval {
namespace {

/// How much longer each further ranking is.
constexpr int kDeepening = 10;
/// Following a miss further costs far more than all the hits together, and adds under 0.01 to its reciprocal rank.
constexpr int kDeepestOfBaselines = 100;

int position_among_hits(const search::Retrieval& hits, const std::string& name, const index::Index& index) {
  const auto found = std::find_if(hits.begin(), hits.end(), [&](auto hit) { return index.name(hit.row) == name; });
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

const Candidate* row_of(const QueryResult& result, const std::string& name) {
  const auto named = [&](const ClassRef& type) { return type.name == name; };
  for (const Candidate& row : result.candidates) {
    if (named(row.type) || std::any_of(row.copies.begin(), row.copies.end(), named)) return &row;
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
QueryResult ranked_as_far_as(const std::string& expected, const search::ResolvedClass& query,
                             const search::Retrieval& hits, int deepest, Settings settings, search::Searcher& searcher,
                             QueryResult result) {
  while (row_of(result, expected) == nullptr && settings.top < deepest) {
    settings.top *= kDeepening;
    result = std::move(searcher.rank({&query, 1}, {&hits, 1}, settings).front());
  }
  return result;
}

}  // namespace

void rank_by_order(const EvaluatedSystem& system, std::span<const search::Retrieval> hits, const index::Index& index,
                   std::span<RankingOutcome> outcomes) {
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    ExpectedRank found{system.name};
    found.embedding_rank = position_among_hits(hits[i], outcomes[i].expected, index);
    if (found.embedding_rank != 0) found.rank = folded_rank(hits[i], found.embedding_rank, index);
    if (!hits[i].empty()) {
      found.first = {std::string(index.name(hits[i][0].row)), index.origin(hits[i][0].row).location};
    }
    outcomes[i].systems.push_back(std::move(found));
  }
}

void rank_by_search(const EvaluatedSystem& system, std::span<const search::ResolvedClass> queries,
                    std::span<const search::Retrieval> hits, search::Searcher& searcher,
                    std::span<RankingOutcome> outcomes) {
  Settings settings = system.settings;
  settings.explain = system.explains_misses;
  // The `paper` ranking maps every candidate whatever `top` is, so asking twice would cost it more than asking for
  // more.
  if (settings.preset == Preset::kPaper) settings.top *= kDeepening;
  std::vector<QueryResult> results = searcher.rank(queries, hits, settings);
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    RankingOutcome& outcome = outcomes[i];
    QueryResult result = std::move(results[i]);
    if (!result.error.empty()) throw Error(outcome.query.name + ": " + result.error);
    ExpectedRank& found = outcome.systems.emplace_back(ExpectedRank{system.name});
    if (result.candidates.empty()) continue;
    found.first = result.candidates[0].type;
    found.mapped = result.candidates[0].mapped;
    found.total = result.candidates[0].total;
    if (outcome.expected.empty()) continue;

    found.embedding_rank = position_among_hits(hits[i], outcome.expected, searcher.index());
    if (found.embedding_rank != 0) {
      const int deepest = system.explains_misses ? static_cast<int>(hits[i].size()) : kDeepestOfBaselines;
      result = ranked_as_far_as(outcome.expected, queries[i], hits[i], deepest, settings, searcher, std::move(result));
    }
    const Candidate* const expected = row_of(result, outcome.expected);
    found.rank = expected == nullptr ? 0 : expected->rank;
    if (!system.explains_misses || found.rank == 1) continue;
    outcome.miss = {
        without_maps(result.candidates[0]),
        without_maps(
            expected != nullptr
                ? *expected
                : searcher.map(queries[i], searcher.resolve(outcome.expected), settings).result.candidates.at(0))};
  }
}

}  // namespace classfinder::eval
