#include "search/rank/ranking_model.h"

#include <array>
#include <limits>

namespace classfinder::search {
namespace {

struct SignalWeights {
  std::string_view name;
  float RankingSignals::*signal;
  double successor;
  double migration;
  double named_methods;
};

/// This outweighs all the other signals together, so such a class comes after every one that can be used.
constexpr double kUnusable = -8;

// bench/fit fits the first two columns, but for the signals that its POLICY table leaves to be set by what users need.
// The third follows the second, with the methods counting for more and all likeness for less.
constexpr SignalWeights kWeights[] = {
    {"coverage", &RankingSignals::coverage, 0.3, 0.2, 0.6},
    {"platform", &RankingSignals::platform, 0.12, 0.02, 0.15},
    {"useless", &RankingSignals::useless, -0.02, -0.02, -0.15},
    {"state", &RankingSignals::state, 0.05, 0.04, 0.02},
    {"embedding", &RankingSignals::embedding, 0.15, 0.2, 0.08},
    {"vocabulary", &RankingSignals::vocabulary, 0.13, 0.05, 0.02},
    {"namesake", &RankingSignals::namesake, 0.05, 0.01, 0.0},
    {"name", &RankingSignals::name, 0.02, 0.13, 0.05},
    {"members", &RankingSignals::members, 0.01, 0.08, 0.03},
    {"types", &RankingSignals::types, 0.03, 0.08, 0.03},
    {"shape", &RankingSignals::shape, 0.1, 0.13, 0.05},
    {"javadoc", &RankingSignals::javadoc, 0.1, 0.02, 0.01},
    {"purpose", &RankingSignals::purpose, 0.02, 0.13, 0.05},
    {"receiver", &RankingSignals::receiver, 0.02, 0.06, 0.06},
    {"product", &RankingSignals::product, 0.02, 0.07, 0.07},
    {"neighbours", &RankingSignals::neighbours, 0.01, 0.17, 0.07},
    {"mapped_types", &RankingSignals::mapped_types, 0, 0.07, 0.03},
    {"family_name", &RankingSignals::family_name, 0.16, 0, 0.03},
    {"package", &RankingSignals::package, 0.31, 0, 0.1},
    {"popularity", &RankingSignals::popularity, 0.11, 0.12, 0.12},
    {"adoption", &RankingSignals::adoption, 0.2, 0.1, 0.1},
    {"modern", &RankingSignals::modern, 0.16, 0.16, 0.16},
    {"newer", &RankingSignals::newer, 0.07, 0.02, 0.02},
    {"older", &RankingSignals::older, -0.15, -0.05, -0.05},
    {"outdated", &RankingSignals::outdated, -0.1, -0.25, -0.25},
    {"deprecated", &RankingSignals::deprecated, -0.32, -0.25, -0.25},
    {"superseded", &RankingSignals::superseded, -0.02, -0.02, -0.02},
    {"sibling", &RankingSignals::sibling, 0, -0.25, -0.1},
    {"subclass", &RankingSignals::subclass, -0.2, -0.3, -0.3},
    {"specialized", &RankingSignals::specialized, -0.05, -0.05, -0.05},
    {"copy", &RankingSignals::copy, -0.6, -0.6, -0.6},
    {"inaccessible", &RankingSignals::inaccessible, kUnusable, kUnusable, kUnusable},
    {"unassignable", &RankingSignals::unassignable, kUnusable, kUnusable, kUnusable},
    {"internal", &RankingSignals::internal, -0.15, -0.15, -0.15},
    {"form", &RankingSignals::form, -0.1, -0.03, -0.03},
    {"role", &RankingSignals::role, -0.12, -0.3, -0.3},
    {"recommended", &RankingSignals::recommended, 0.15, 0.2, 0.2},
    {"hint", &RankingSignals::hint, 10, 10, 10},
};

/// A weighted sum of the signals.
class DefaultRanking final : public RankingModel {
 public:
  DefaultRanking(const Settings& settings, RankingTask task) : task_(task), formula_(ranking_formula(settings, task)) {}

  [[nodiscard]] double bound(const RankingSignals& best_case) const override { return formula_(best_case); }
  [[nodiscard]] RankKey key(const MappedCandidate& candidate) const override { return {formula_(candidate.signals)}; }
  [[nodiscard]] std::vector<Term> explain(const MappedCandidate& candidate) const override {
    return formula_.explain(candidate.signals);
  }

  [[nodiscard]] bool is_credible(const Candidate& result) const override {
    const bool maps_half = result.mapped > 0 && 2 * result.mapped >= result.total;
    return result.score >= credible_score(task_) || (maps_half && result.score > kUnusable / 2);
  }

 private:
  RankingTask task_;
  match::Formula<RankingSignals> formula_;
};

/// The paper ranks by the number of mapped methods, then by the sum of their scores, then by the field map likewise.
class PaperRanking final : public RankingModel {
 public:
  explicit PaperRanking(int methods) : methods_(methods) {}

  /// Any method may map to any other, so every candidate must be mapped.
  [[nodiscard]] double bound(const RankingSignals& /*best_case*/) const override {
    return std::numeric_limits<double>::infinity();
  }

  [[nodiscard]] RankKey key(const MappedCandidate& candidate) const override {
    RankKey key{.fields = static_cast<int>(candidate.map.fields.size())};
    for (const auto& term : explain(candidate)) key.score += term.value * term.weight;
    for (const auto& field : candidate.map.fields) key.field_scores += field.score;
    return key;
  }

  /// A method's score is in [-1, 1], so with these weights no sum of scores makes up for one method fewer.
  [[nodiscard]] std::vector<Term> explain(const MappedCandidate& candidate) const override {
    const double step = 1.0 / (methods_ + 1);
    return {{"mapped", static_cast<double>(candidate.coverage.mapped), step},
            {"method_scores", candidate.coverage.scores, step / (2 * methods_ + 1)}};
  }

  [[nodiscard]] bool is_credible(const Candidate& result) const override { return result.mapped > 0 || methods_ == 0; }

 private:
  int methods_;
};

}  // namespace

std::unique_ptr<RankingModel> make_ranking_model(const Settings& settings, const RequiredMethods& required,
                                                 const java::Class& query) {
  if (settings.preset == Preset::kPaper) return std::make_unique<PaperRanking>(required.total());
  auto task = settings.to.empty() && is(query, java::kDeprecated) ? RankingTask::kSuccessor : RankingTask::kMigration;
  if (required.is_narrowed()) task = RankingTask::kNamedMethods;
  return std::make_unique<DefaultRanking>(settings, task);
}

match::Formula<RankingSignals> ranking_formula(const Settings& settings, RankingTask task) {
  std::vector<match::Formula<RankingSignals>::Summand> summands;
  for (const auto& [name, signal, successor, migration, named_methods] : kWeights) {
    const std::array by_task{successor, migration, named_methods};
    summands.push_back({name, signal, by_task.at(static_cast<std::size_t>(task))});
  }
  return {std::move(summands), settings.without};
}

}  // namespace classfinder::search
