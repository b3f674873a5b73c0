#include "search/rank/ranking_model.h"

#include <limits>

namespace classfinder::search {
namespace {

/// A weighted sum of the signals.
class DefaultRanking final : public RankingModel {
 public:
  DefaultRanking(const Settings& settings, bool narrowed) : formula_(ranking_formula(settings, narrowed)) {}

  [[nodiscard]] double bound(const RankingSignals& best_case) const override { return formula_(best_case); }
  [[nodiscard]] RankKey key(const MappedCandidate& candidate) const override { return {formula_(candidate.signals)}; }
  [[nodiscard]] std::vector<Term> explain(const MappedCandidate& candidate) const override {
    return formula_.explain(candidate.signals);
  }

 private:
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

 private:
  int methods_;
};

}  // namespace

std::unique_ptr<RankingModel> make_ranking_model(const Settings& settings, const RequiredMethods& required) {
  if (settings.preset == Preset::kPaper) return std::make_unique<PaperRanking>(required.total());
  return std::make_unique<DefaultRanking>(settings, required.is_narrowed());
}

match::Formula<RankingSignals> ranking_formula(const Settings& settings, bool narrowed) {
  using S = RankingSignals;
  // bench/fit fits these weights, but for those that its POLICY table sets by hand.
  // Someone who names their methods cares about those above any likeness.
  const double likeness = narrowed ? 0.4 : 1;
  return {{{"coverage", &S::coverage, narrowed ? 0.60 : 0.30},
           {"platform", &S::platform, 0.25},
           {"state", &S::state, 0.09 * likeness},
           {"embedding", &S::embedding, 0.20 * likeness},
           {"vocabulary", &S::vocabulary, 0.15 * likeness},
           {"namesake", &S::namesake, 0.10 * likeness},
           {"family_name", &S::family_name, 0.28 * likeness},
           {"package", &S::package, 0.23 * likeness},
           {"useless", &S::useless, -0.15},
           {"deprecated", &S::deprecated, -0.32},
           {"inaccessible", &S::inaccessible, -0.25},
           {"internal", &S::internal, -0.15},
           {"form", &S::form, -0.20},
           {"subclass", &S::subclass, -0.20},
           {"copy", &S::copy, -0.60},
           {"hint", &S::hint, 10}},
          settings.without};
}

}  // namespace classfinder::search
