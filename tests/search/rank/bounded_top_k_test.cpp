#include "search/rank/bounded_top_k.h"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <numeric>
#include <set>

#include "search/rank/copies.h"

namespace classfinder::search {
namespace {

std::size_t draw_below(std::size_t limit) { return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, limit)); }

RC_GTEST_PROP(BoundedTopK, GivesTheResultOfMappingEveryCandidate, ()) {
  std::vector<BoundedCandidate> candidates(draw_below(60));
  std::vector<double> scores;
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    scores.push_back(static_cast<double>(draw_below(10)));
    const auto like = draw_below(3) == 0 ? draw_below(index + 1) : index;
    candidates[index] = {.bound = scores.back() + static_cast<double>(draw_below(4)),
                         .group = like == index ? index : candidates[like].group,
                         .precedence = candidates.size() - index};
  }
  const auto top = 1 + draw_below(6);

  std::vector<std::size_t> expected(candidates.size());
  std::iota(expected.rbegin(), expected.rend(), 0);
  std::stable_sort(expected.begin(), expected.end(), [&](auto a, auto b) { return scores[a] > scores[b]; });
  std::set<std::size_t> groups;
  std::erase_if(expected,
                [&](auto index) { return groups.size() == top || !groups.insert(candidates[index].group).second; });

  BoundedTopK top_k(candidates, top);
  const auto least = draw_below(8);
  for (auto batch = top_k.next_batch(least); !batch.empty(); batch = top_k.next_batch(least)) {
    for (const auto index : batch) top_k.record(index, {.score = scores[index]});
  }
  std::vector<std::size_t> indices;
  for (const auto& group : top_k.result()) indices.push_back(group.best);
  RC_ASSERT(indices == expected);
}

TEST(BoundedTopK, LeavesHopelessCandidatesUnmapped) {
  BoundedTopK top_k({{.bound = 1, .group = 0, .precedence = 0}, {.bound = 9, .group = 1, .precedence = 1}}, 1);
  ASSERT_THAT(top_k.next_batch(1), testing::ElementsAre(1));
  top_k.record(1, {.score = 2});
  EXPECT_THAT(top_k.next_batch(1), testing::ElementsAre());
}

TEST(Copies, AVersionOfACopyJoinsTheGroup) {
  const std::vector<CopyKeys> keys{{1, 10}, {2, 20}, {3, 30}, {1, 30}};
  EXPECT_THAT(group_copies(keys), testing::ElementsAre(0, 1, 0, 0));
}

}  // namespace
}  // namespace classfinder::search
