#include "match/mapper.h"

#include <algorithm>
#include <span>

#include "base/sets.h"
#include "match/score/default_scorer.h"
#include "match/score/paper_scorer.h"

namespace classfinder::match {
namespace {

constexpr std::string_view kNoSimilarMethod = "no similar method";

/// The first of the pairs that score best, if there are any.
MethodChoice choose_best(const MemberScorer& scorer, MethodId from, std::vector<MethodPair> pairs) {
  if (pairs.empty()) return {.from = from};
  auto& best = *std::ranges::max_element(pairs, {}, &MethodPair::score);
  const bool mapped = scorer.passes(best);
  return {.from = from, .best = std::move(best), .mapped = mapped};
}

/// The reasons that need no look at types. Empty if none of them holds.
std::string plain_reason(const java::Method& method, const AnalyzedClass& candidate) {
  if (method.is_constructor()) return "no similar constructor";
  return candidate.api(method.name).empty() ? std::string(kNoSimilarMethod) : "";
}

/// The paper scores every method against every other, and takes the best for each.
class PaperMapper final : public Mapper {
 public:
  PaperMapper(const AnalyzedClass& query, const MatchContext& context)
      : context_(context),
        query_(query, context.words, paper_features(context)),
        formula_(paper_method_formula(context.settings)) {}

  ClassMap map(const AnalyzedClass& candidate) override {
    PaperScorer scorer(query_, candidate, context_, formula_);
    ClassMap map{.fields = scorer.fields()};
    for (const auto from : query_.type().api()) {
      std::vector<MethodPair> pairs;
      for (const auto to : candidate.api()) {
        if (scorer.is_eligible(from, to)) pairs.push_back(scorer.score_pair(from, to, scorer.paper_fit(from, to)));
      }
      map.methods.push_back(choose_best(scorer, from, std::move(pairs)));
    }
    return map;
  }

  std::string reason_unmapped(const AnalyzedClass& candidate, MethodId from) override {
    const auto& method = query_.type().declared(from);
    if (auto reason = plain_reason(method, candidate); !reason.empty()) return reason;
    const bool only_throws = std::ranges::any_of(candidate.api(method.name), [&](MethodId to) {
      const auto& other = candidate.declared(to);
      return other.parameters.size() == method.parameters.size() && is(other, java::kOnlyThrows);
    });
    return only_throws ? method.name + " only throws" : std::string(kNoSimilarMethod);
  }

  std::unique_ptr<MemberScorer> scorer(const AnalyzedClass& candidate) override {
    return std::make_unique<PaperScorer>(query_, candidate, context_, formula_);
  }

  [[nodiscard]] const Formula<MethodSignals>& formula() const override { return formula_; }

 private:
  MatchContext context_;
  FeatureCache query_;
  Formula<MethodSignals> formula_;
};

/// Tries the methods of the same name first. Tries the others only if none of those passes, and not at all if the one
/// of the same name only throws.
std::vector<MethodPair> options_for(DefaultScorer& scorer, MethodId from) {
  const auto& candidate = scorer.candidate();
  std::vector<MethodPair> pairs;
  const auto consider = [&](std::span<const MethodId> methods) {
    pairs.clear();
    for (const auto to : methods) {
      if (auto pair = scorer.compatible_pair(from, to)) pairs.push_back(std::move(*pair));
    }
  };
  const auto same_name = candidate.api(scorer.query().declared(from).name);
  consider(same_name);
  const auto only_throws = [&](MethodId to) {
    return is(candidate.declared(to), java::kOnlyThrows) && scorer.fitter().callable(from, to);
  };
  if (std::ranges::none_of(pairs, [&](const MethodPair& pair) { return scorer.passes(pair); }) &&
      std::ranges::none_of(same_name, only_throws)) {
    consider(scorer.of_same_arity(from));
  }
  return pairs;
}

/// Several methods may share a replacement, but a rename to one that suits another method better is suspect.
void penalize_shared_targets(DefaultScorer& scorer, std::vector<std::vector<MethodPair>>& options) {
  std::vector<const MethodPair*> strongest(scorer.candidate().methods().size());
  for (const auto& pairs : options) {
    for (const auto& pair : pairs) {
      auto& holder = strongest[pair.to];
      if (holder == nullptr || pair.score > holder->score) holder = &pair;
    }
  }
  for (auto& pairs : options) {
    for (auto& pair : pairs) {
      const auto& holder = *strongest[pair.to];
      if (holder.score > pair.score && !pair.same_name) scorer.penalize_shared_target(pair, holder);
    }
  }
}

/// The candidate's method that the `@deprecated` note of `from` names, if it can be called in its place.
std::optional<MethodPair> hinted_pair(DefaultScorer& scorer, MethodId from) {
  const auto& candidate = scorer.candidate();
  for (const std::string_view target : scorer.query().declared(from).deprecation.targets) {
    const auto mark = target.find('#');
    if (mark == std::string_view::npos) continue;
    const auto owner = target.substr(0, mark);
    if (owner != candidate.type().name && !contains(candidate.members().supertypes, owner)) continue;
    std::optional<MethodPair> best;
    for (const auto to : candidate.api(target.substr(mark + 1, target.find('(') - mark - 1))) {
      auto pair = scorer.compatible_pair(from, to);
      if (pair && (!best || pair->score > best->score)) best = std::move(pair);
    }
    if (best) return best;
  }
  return std::nullopt;
}

/// Maps a method only onto one that can be called in its place, and prefers one that keeps its name.
class DefaultMapper final : public Mapper {
 public:
  DefaultMapper(const AnalyzedClass& query, const MatchContext& context)
      : context_(context),
        query_(query, context.words, default_features(context)),
        formula_(default_method_formula(context.settings)) {}

  ClassMap map(const AnalyzedClass& candidate) override {
    DefaultScorer scorer(query_, candidate, context_, formula_);
    const auto& api = query_.type().api();
    std::vector<std::vector<MethodPair>> options;
    options.reserve(api.size());
    for (const auto from : api) options.push_back(options_for(scorer, from));
    penalize_shared_targets(scorer, options);

    ClassMap map{.fields = scorer.fields()};
    map.methods.reserve(api.size());
    for (std::size_t i = 0; i < api.size(); ++i) {
      auto hinted = context_.settings.hints ? hinted_pair(scorer, api[i]) : std::nullopt;
      map.methods.push_back(hinted ? MethodChoice{api[i], std::move(hinted), true, true}
                                   : choose_best(scorer, api[i], std::move(options[i])));
    }
    return map;
  }

  std::string reason_unmapped(const AnalyzedClass& candidate, MethodId from) override {
    const auto& method = query_.type().declared(from);
    if (auto reason = plain_reason(method, candidate); !reason.empty()) return reason;
    TypeSimilarity types(query_.type(), candidate, context_.catalog, context_.settings);
    SignatureFitter fitter(query_.type(), candidate, types);
    bool callable = false;
    for (const auto to : candidate.api(method.name)) {
      const auto& other = candidate.declared(to);
      if (other.parameters.size() != method.parameters.size()) continue;
      if (is(other, java::kOnlyThrows)) return method.name + " only throws";
      if (is(method, java::kStatic) && !is(other, java::kStatic)) return method.name + " is not static";
      if (!fitter.callable(from, to)) continue;
      callable = true;
      if (!fitter.compatible_fit(from, to)) {
        const auto& result = candidate.members().methods[to].result;
        if (fitter.result_grade(from, to) != kWrongType) return method.name + " has other type arguments";
        return method.name + " returns " + std::string(java::simple_name(result.erased));
      }
    }
    return callable ? std::string(kNoSimilarMethod) : method.name + " takes other parameters";
  }

  std::unique_ptr<MemberScorer> scorer(const AnalyzedClass& candidate) override {
    return std::make_unique<DefaultScorer>(query_, candidate, context_, formula_);
  }

  [[nodiscard]] const Formula<MethodSignals>& formula() const override { return formula_; }

 private:
  MatchContext context_;
  FeatureCache query_;
  Formula<MethodSignals> formula_;
};

}  // namespace

std::unique_ptr<Mapper> make_mapper(const AnalyzedClass& query, const MatchContext& context) {
  if (context.settings.preset == Preset::kPaper) return std::make_unique<PaperMapper>(query, context);
  return std::make_unique<DefaultMapper>(query, context);
}

java::Replacement replacement_of(const MethodPair& pair, const AnalyzedClass& query, const AnalyzedClass& candidate) {
  return {java::ref_of(query.declared(pair.from)),
          java::single_call(candidate.type().name, candidate.declared(pair.to), pair.arguments)};
}

}  // namespace classfinder::match
