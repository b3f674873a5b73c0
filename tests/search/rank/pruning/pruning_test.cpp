// On real classes, pruning by bounds must give exactly what scoring every candidate gives.
#include <gmock/gmock.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>

#include "search/rank/copies.h"
#include "search/rank/query_scorer.h"
#include "search/searcher.h"

namespace classfinder::search {
namespace {

struct PruningCase {
  std::string name;
  std::string query;
  Settings settings{};
};

const index::Index& debian() {
  static const index::Index index(CF_DEBIAN_INDEX);
  return index;
}

/// The origins and scores of the best groups, found by scoring every candidate. Checks each bound on the way.
std::vector<std::pair<std::string, double>> exhaustive_ranking(const Query& query, const Retrieval& hits,
                                                               const Settings& settings) {
  SearchContext context(debian(), {}, 1, nullptr);
  QueryScorer scorer(query, hits, context, settings);
  std::vector<RankKey> keys;
  std::vector<index::Row> rows;
  for (const auto hit : hits) {
    if (hit.other_version) {
      keys.push_back({.score = -std::numeric_limits<double>::infinity()});
      rows.push_back(hit.row);
      continue;
    }
    keys.push_back(scorer.score(hit, 0).key);
    rows.push_back(hit.row);
    EXPECT_GE(scorer.bound(hit), keys.back().score) << debian().name(hit.row);
  }
  std::vector<std::size_t> order(hits.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
    return keys[a] != keys[b] ? keys[a] > keys[b] : debian().order(rows[a]) < debian().order(rows[b]);
  });
  const auto groups = group_copies(debian(), rows);
  std::set<std::size_t> seen;
  std::vector<std::pair<std::string, double>> ranking;
  for (const auto i : order) {
    if (std::ssize(ranking) < settings.top && seen.insert(groups[i]).second) {
      ranking.emplace_back(debian().origin(rows[i]).location, keys[i].score);
    }
  }
  return ranking;
}

void expect_same_as_exhaustive(const std::string& name, const Settings& settings) {
  SCOPED_TRACE(name);
  Searcher searcher(debian(), {}, 2);
  const Query query{searcher.resolve(name)};
  const auto hits = searcher.retrieve({&query.original, 1}, settings);
  const auto results = searcher.rank({&query.original, 1}, hits, settings);
  std::vector<std::pair<std::string, double>> pruned;
  for (const auto& candidate : results.at(0).candidates) pruned.emplace_back(candidate.type.origin, candidate.score);
  ASSERT_EQ(std::ssize(pruned), settings.top);
  EXPECT_EQ(pruned, exhaustive_ranking(query, hits.at(0), settings));
}

class Pruning : public testing::TestWithParam<PruningCase> {};

TEST_P(Pruning, GivesWhatScoringEveryCandidateGives) {
  expect_same_as_exhaustive(GetParam().query, GetParam().settings);
}

INSTANTIATE_TEST_SUITE_P(
    RealClasses, Pruning,
    testing::Values(PruningCase{"Collection", "java.util.Vector"},
                    PruningCase{"OnlyTheFirst", "java.util.Hashtable", {.top = 1}},
                    PruningCase{"Interface", "java.util.Enumeration"}, PruningCase{"Annotation", "org.junit.Test"},
                    PruningCase{"Hinted", "org.apache.commons.lang3.text.StrBuilder"},
                    PruningCase{"Unhinted", "org.apache.commons.lang3.text.WordUtils", {.hints = false}},
                    PruningCase{"NamedMethods", "java.util.Stack", {.methods = {"push", "pop", "peek"}}},
                    PruningCase{"LowThresholds", "java.io.File", {.field_threshold = 0, .method_threshold = 0}},
                    PruningCase{"OwnMembers", "java.util.Properties", {.inherit_depth = 0}},
                    PruningCase{"Target", "org.joda.time.Duration", {.to = {"jdk"}, .release = 8}},
                    PruningCase{"Ablated", "java.util.Date", {.without = {"coverage", "useless"}}}),
    [](const auto& instance) { return instance.param.name; });

// Rows are in a hashed order, so the first ones are a random sample.
TEST(PruningOfASample, GivesWhatScoringEveryCandidateGives) {
  for (index::Row row = 0; row < 25; ++row) {
    const auto query = std::string(debian().name(row)) + '@' + debian().origin(row).location;
    expect_same_as_exhaustive(query, {.candidates = 300});
  }
}

}  // namespace
}  // namespace classfinder::search
