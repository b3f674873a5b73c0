#include "eval/measures.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/sets.h"

namespace classfinder::eval {
namespace {

/// The normal distribution has 95% of its mass within this many standard deviations.
constexpr double kZ = 1.959964;

SystemScores ranking_scores(std::span<const RankingOutcome* const> outcomes, std::size_t system) {
  const auto within = [&](std::string name, int top) {
    const auto count = std::count_if(outcomes.begin(), outcomes.end(), [&](const auto* outcome) {
      return outcome->systems[system].rank != 0 && outcome->systems[system].rank <= top;
    });
    return share(std::move(name), static_cast<int>(count), static_cast<int>(outcomes.size()));
  };
  std::vector<double> reciprocals;
  int reached = 0;
  for (const auto* outcome : outcomes) {
    const ExpectedRank& found = outcome->systems[system];
    reciprocals.push_back(found.rank == 0 ? 0 : 1.0 / found.rank);
    reached += found.rank != 0 || found.embedding_rank != 0;
  }
  return {outcomes.front()->systems[system].system,
          {within("first", 1), within("top_5", 5), within("top_10", 10), mean("mrr", reciprocals),
           share("reached", reached, static_cast<int>(outcomes.size()))}};
}

/// Sorts outcomes by file and kind, in the order in which those first appear.
template <class Outcome>
class OutcomeGroups {
 public:
  void add(const std::string& file, std::string_view kind, const Outcome& outcome) {
    auto found =
        std::ranges::find_if(groups_, [&](const auto& group) { return group.file == file && group.kind == kind; });
    if (found == groups_.end()) found = groups_.insert(found, {file, std::string(kind)});
    found->outcomes.push_back(&outcome);
  }

  template <class Score>
  void measure(bool maps, Score score, std::vector<LabelGroup>& out) const {
    for (const auto& [file, kind, outcomes] : groups_) {
      LabelGroup group{file, kind, maps, static_cast<int>(outcomes.size())};
      for (std::size_t i = 0; i < outcomes.front()->systems.size(); ++i) group.systems.push_back(score(outcomes, i));
      out.push_back(std::move(group));
    }
  }

 private:
  struct OutcomeGroup {
    std::string file;
    std::string kind;
    std::vector<const Outcome*> outcomes;
  };

  std::vector<OutcomeGroup> groups_;
};

}  // namespace

Measure share(std::string name, int count, int total) {
  if (total == 0) return {std::move(name)};
  const double n = total;
  const double p = count / n;
  const double centre = (count + kZ * kZ / 2) / (n + kZ * kZ);
  const double reach = kZ * std::sqrt(n * p * (1 - p) + kZ * kZ / 4) / (n + kZ * kZ);
  return {std::move(name), total, p, std::max(0.0, centre - reach), std::min(1.0, centre + reach)};
}

Measure mean(std::string name, std::span<const double> values) {
  if (values.empty()) return {std::move(name)};
  const auto count = static_cast<double>(values.size());
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  const double squares = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
  constexpr double kAdded = kZ * kZ / 2;
  const double n = count + 2 * kAdded;
  const double centre = (sum + kAdded) / n;
  const double reach = kZ * std::sqrt(((squares + kAdded) / n - centre * centre) / n);
  return {std::move(name), static_cast<int>(count), sum / count, std::max(0.0, centre - reach),
          std::min(1.0, centre + reach)};
}

MapCategory categorize(const std::optional<java::Expr>& answer, std::span<const java::Expr> accepted) {
  using enum MapCategory;
  if (accepted.empty()) return answer ? kE2 : kC2;
  if (!answer) return kE3;
  return contains(accepted, *answer) ? kC1 : kE1;
}

SystemScores map_scores(std::span<const MethodOutcome* const> methods, std::size_t system) {
  std::array<int, kCategoryNames.size()> counts{};
  for (const auto* method : methods) ++counts.at(static_cast<std::size_t>(method->systems[system].category));
  const auto [c1, c2, e1, e2, e3] = counts;
  const auto all = static_cast<int>(methods.size());
  return {methods.front()->systems[system].system,
          {share("P", c1 + e1 + e3, all), share("C", c1 + c2, all), share("precision", c1, c1 + e1 + e2),
           share("recall", c1, c1 + e1 + e3)},
          {counts.begin(), counts.end()}};
}

std::vector<LabelGroup> measure(const Evaluation& outcomes) {
  OutcomeGroups<RankingOutcome> rankings;
  for (const auto& outcome : outcomes.rankings) {
    if (!outcome.accepted.empty()) rankings.add(outcome.file, outcome.kind, outcome);
  }
  for (const auto& outcome : outcomes.rankings) {
    const auto is_of_other_kind = [&](const RankingOutcome& other) {
      return other.migration && !other.accepted.empty() && other.file == outcome.file && other.kind != outcome.kind;
    };
    if (!outcome.migration || outcome.accepted.empty() || outcome.kind == kAllKinds) continue;
    if (std::ranges::any_of(outcomes.rankings, is_of_other_kind)) rankings.add(outcome.file, kAllKinds, outcome);
  }
  OutcomeGroups<MethodOutcome> methods;
  for (const auto& pair : outcomes.maps) {
    for (const auto& method : pair.methods) methods.add(pair.file, method.kind, method);
  }
  std::vector<LabelGroup> groups;
  rankings.measure(false, ranking_scores, groups);
  methods.measure(true, map_scores, groups);
  return groups;
}

}  // namespace classfinder::eval
