#include "eval/measures.h"

#include <gmock/gmock.h>

namespace classfinder::eval {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::FieldsAre;

auto Figure(const std::string& name, double value) {
  return FieldsAre(name, testing::_, DoubleNear(value, 1e-9), testing::Le(value), testing::Ge(value - 1e-9));
}

TEST(Measures, SharesHaveWilsonIntervals) {
  EXPECT_THAT(share("x", 8, 10), FieldsAre("x", 10, 0.8, DoubleNear(0.4902, 1e-4), DoubleNear(0.9433, 1e-4)));
  EXPECT_THAT(share("x", 6, 6), FieldsAre("x", 6, 1, DoubleNear(0.6097, 1e-4), DoubleNear(1, 1e-9)));
  EXPECT_EQ(share("x", 0, 0).total, 0);
}

TEST(Measures, MeansOfZerosAndOnesHaveAgrestiCoullIntervals) {
  const std::vector<double> values = {1, 1, 1, 1, 1, 1, 1, 1, 0, 0};
  EXPECT_THAT(mean("x", values), FieldsAre("x", 10, 0.8, DoubleNear(0.4794, 1e-4), DoubleNear(0.9541, 1e-4)));
  EXPECT_THAT(mean("x", std::span(values).first(3)), FieldsAre("x", 3, 1, testing::Lt(0.5), 1));
}

TEST(Measures, AnAnswerNeedsTheRightMethodAndOrder) {
  const auto call = [](const char* name, const std::vector<int>& order) {
    return java::single_call("R", {.name = name, .parameters = {{"a", {"int"}}, {"b", {"int"}}}}, order);
  };
  const std::vector<java::Expr> accepted = {call("f", {0, 1}), call("g", {1, 0})};
  EXPECT_EQ(categorize(call("f", {0, 1}), accepted), MapCategory::kC1);
  EXPECT_EQ(categorize(call("g", {1, 0}), accepted), MapCategory::kC1);
  EXPECT_EQ(categorize(call("f", {1, 0}), accepted), MapCategory::kE1);
  EXPECT_EQ(categorize(call("g", {0, 1}), accepted), MapCategory::kE1);
  EXPECT_EQ(categorize(call("h", {0, 1}), accepted), MapCategory::kE1);
  EXPECT_EQ(categorize(std::nullopt, accepted), MapCategory::kE3);
  EXPECT_EQ(categorize(call("f", {0, 1}), {}), MapCategory::kE2);
  EXPECT_EQ(categorize(std::nullopt, {}), MapCategory::kC2);
}

TEST(Measures, RankingsAreMeasuredByKind) {
  Evaluation outcomes;
  for (const int rank : {1, 5, 10, 20, 0}) outcomes.rankings.push_back({"f", 0, "a", {}, {"R"}, {{"s", rank, rank}}});
  outcomes.rankings.push_back({"f", 0, "b", {}, {"R"}, {{"s", 1, 1}}});
  outcomes.rankings.push_back({"f", 0, "b", {}, {}, {{"s"}}});
  const auto groups = measure(outcomes);
  ASSERT_THAT(groups,
              ElementsAre(FieldsAre("f", "a", false, 5, testing::_), FieldsAre("f", "b", false, 1, testing::_)));
  EXPECT_THAT(groups[0].systems.at(0).measures,
              ElementsAre(Figure("first", 0.2), Figure("top_5", 0.4), Figure("top_10", 0.6), Figure("mrr", 0.27),
                          Figure("reached", 0.8)));
}

TEST(Measures, MapsFollowThePapersFormulas) {
  Evaluation outcomes{.maps = {{"f"}}};
  const std::vector<int> counts = {10, 5, 1, 2, 7};
  for (std::size_t i = 0; i < counts.size(); ++i) {
    auto& methods = outcomes.maps[0].methods;
    methods.insert(methods.end(), counts[i], {.systems = {{"s", {}, static_cast<MapCategory>(i)}}});
  }
  const SystemScores scores = measure(outcomes).at(0).systems.at(0);
  EXPECT_EQ(scores.categories, counts);
  EXPECT_THAT(scores.measures, ElementsAre(Figure("P", 0.72), Figure("C", 0.6), Figure("precision", 10.0 / 13),
                                           Figure("recall", 10.0 / 18)));
}

}  // namespace
}  // namespace classfinder::eval
