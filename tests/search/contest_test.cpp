#include "search/rank/bounded_top_k.h"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <numeric>
#include <set>

#include "search/copies.h"

namespace classfinder::search {
namespace {

std::size_t draw_below(std::size_t limit) { return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, limit)); }

RC_GTEST_PROP(BoundedTopK, GivesTheResultOfMappingEveryCandidate, ()) {
  std::vector<BoundedTopK::BoundedCandidate> entrants(draw_below(60));
  std::vector<double> scores;
  for (std::size_t place = 0; place < entrants.size(); ++place) {
    scores.push_back(static_cast<double>(draw_below(10)));
    const auto like = draw_below(3) == 0 ? draw_below(place + 1) : place;
    entrants[place] = {.bound = scores.back() + static_cast<double>(draw_below(4)),
                       .group = like == place ? place : entrants[like].group,
                       .precedence = entrants.size() - place};
  }
  const auto top = 1 + draw_below(6);

  std::vector<std::size_t> expected(entrants.size());
  std::iota(expected.rbegin(), expected.rend(), 0);
  std::stable_sort(expected.begin(), expected.end(), [&](auto a, auto b) { return scores[a] > scores[b]; });
  std::set<std::size_t> groups;
  std::erase_if(expected,
                [&](auto place) { return groups.size() == top || !groups.insert(entrants[place].group).second; });

  BoundedTopK contest(entrants, top);
  const auto least = draw_below(8);
  for (auto round = contest.next_round(least); !round.empty(); round = contest.next_round(least)) {
    for (const auto place : round) contest.record(place, {.score = scores[place]});
  }
  std::vector<std::size_t> places;
  for (const auto& winner : contest.winners()) places.push_back(winner.place);
  RC_ASSERT(places == expected);
}

TEST(BoundedTopK, LeavesHopelessCandidatesUnmapped) {
  BoundedTopK contest({{.bound = 1, .group = 0, .precedence = 0}, {.bound = 9, .group = 1, .precedence = 1}}, 1);
  ASSERT_THAT(contest.next_round(1), testing::ElementsAre(1));
  contest.record(1, {.score = 2});
  EXPECT_THAT(contest.next_round(1), testing::ElementsAre());
}

TEST(Copies, AVersionOfACopyJoinsTheGroup) {
  const std::vector<CopyKeys> keys{{1, 10}, {2, 20}, {3, 30}, {1, 30}};
  EXPECT_THAT(group_copies(keys), testing::ElementsAre(0, 1, 0, 0));
}

}  // namespace
}  // namespace classfinder::search
