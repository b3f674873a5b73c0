#include "match/mapper.h"

#include <algorithm>
#include <span>

#include "base/sets.h"

namespace classfinder::match {
namespace {

bool scores_less(const MethodPair& a, const MethodPair& b) { return a.score < b.score; }

/// The candidate's method that the `@deprecated` note of `from` names, if it can be called in its place.
std::optional<MethodPair> hinted_pair(MethodScorer& scorer, const AnalyzedClass& query, const AnalyzedClass& candidate,
                                      MethodId from) {
  for (const std::string_view target : query.declared(from).deprecation.targets) {
    const auto mark = target.find('#');
    if (mark == std::string_view::npos) continue;
    const auto owner = target.substr(0, mark);
    if (owner != candidate.type().name && !contains(candidate.members().supertypes, owner)) continue;
    std::optional<MethodPair> best;
    for (const auto to : candidate.api(target.substr(mark + 1, target.find('(') - mark - 1))) {
      auto pair = scorer.pair(from, to);
      if (pair && (!best || pair->score > best->score)) best = std::move(pair);
    }
    if (best) return best;
  }
  return std::nullopt;
}

/// Several methods may share a replacement, but one that another method claims more strongly is suspect.
void contest_shared(MethodScorer& scorer, std::vector<std::vector<MethodPair>>& options, std::size_t replacements) {
  std::vector<const MethodPair*> strongest(replacements);
  for (const auto& pairs : options) {
    for (const auto& pair : pairs) {
      auto& holder = strongest[pair.to];
      if (holder == nullptr || pair.score > holder->score) holder = &pair;
    }
  }
  for (auto& pairs : options) {
    for (auto& pair : pairs) {
      const auto& holder = *strongest[pair.to];
      if (holder.score > pair.score && !pair.same_name) scorer.contest(pair, holder);
    }
  }
}

}  // namespace

Mapper::Mapper(const AnalyzedClass& query, const Context& context)
    : query_(query), context_(context), usage_(usage_of_fields(query, context)), facts_(query, context) {}

ClassMap Mapper::map(const AnalyzedClass& candidate) {
  TypeSimilarity types(query_, candidate, context_.catalog, context_.settings);
  ClassMap map{.fields = map_fields(query_, usage_, candidate, types, context_)};
  MethodScorer scorer(facts_, candidate, map.fields, types, context_);

  std::vector<std::vector<MethodPair>> all_options;
  for (const auto from : query_.api()) all_options.push_back(options(scorer, candidate, from));
  if (!context_.is_paper()) contest_shared(scorer, all_options, candidate.methods().size());

  for (std::size_t i = 0; i < all_options.size(); ++i) {
    MethodChoice choice{.from = query_.api()[i]};
    if (!context_.is_paper() && context_.settings.hints) {
      choice.best = hinted_pair(scorer, query_, candidate, choice.from);
    }
    choice.hinted = choice.best.has_value();
    auto& pairs = all_options[i];
    if (!choice.hinted && !pairs.empty()) {
      choice.best = std::move(*std::max_element(pairs.begin(), pairs.end(), scores_less));
    }
    choice.mapped = choice.hinted || (choice.best && passes(*choice.best));
    map.methods.push_back(std::move(choice));
  }
  return map;
}

/// Under the published weights, equal words with parameters that half fit and half clash land exactly on the threshold.
bool Mapper::passes(const MethodPair& pair) const {
  const double threshold = context_.settings.method_threshold;
  return pair.score > threshold || (pair.score == threshold && pair.signals.parameters > 0);
}

std::vector<MethodPair> Mapper::options(MethodScorer& scorer, const AnalyzedClass& candidate, MethodId from) {
  std::vector<MethodPair> pairs;
  const auto consider = [&](std::span<const MethodId> methods) {
    pairs.clear();
    for (const auto to : methods) {
      if (auto pair = scorer.pair(from, to)) pairs.push_back(std::move(*pair));
    }
  };
  // A call that can stay as it is needs no new name, and one that the candidate refuses has none.
  const auto namesakes = context_.is_paper() ? std::span<const MethodId>() : candidate.api(query_.declared(from).name);
  consider(namesakes);
  const auto refuses = [&](MethodId to) {
    return is(candidate.declared(to), java::kOnlyThrows) && scorer.fitter().callable(from, to);
  };
  if (std::none_of(pairs.begin(), pairs.end(), [&](const MethodPair& pair) { return passes(pair); }) &&
      std::none_of(namesakes.begin(), namesakes.end(), refuses)) {
    consider(candidate.api());
  }
  return pairs;
}

std::vector<MethodPair> Mapper::alternatives(const AnalyzedClass& candidate, MethodId from) {
  TypeSimilarity types(query_, candidate, context_.catalog, context_.settings);
  const auto fields = map_fields(query_, usage_, candidate, types, context_);
  MethodScorer scorer(facts_, candidate, fields, types, context_);
  std::vector<MethodPair> pairs;
  for (const auto to : candidate.api()) {
    auto fit = scorer.fitter().callable(from, to);
    if (!fit || !scorer.is_eligible(from, to)) continue;
    fit->result = types.result(query_.methods()[from].result, candidate.methods()[to].result);
    pairs.push_back(scorer.pair(from, to, *fit));
    for (auto& order : scorer.fitter().other_orders(from, to, *fit)) {
      pairs.push_back(scorer.pair(from, to, {std::move(order), fit->parameters, fit->result}));
    }
  }
  std::stable_sort(pairs.rbegin(), pairs.rend(), scores_less);
  return pairs;
}

std::string Mapper::reason_unmapped(const AnalyzedClass& candidate, MethodId from) {
  const auto& method = query_.declared(from);
  if (method.is_constructor()) return "no similar constructor";
  const auto namesakes = candidate.api(method.name);
  if (namesakes.empty()) return "no similar method";
  TypeSimilarity types(query_, candidate, context_.catalog, context_.settings);
  SignatureFitter fitter(query_, candidate, types);
  bool callable = context_.is_paper();
  for (const auto to : namesakes) {
    const auto& namesake = candidate.declared(to);
    if (namesake.parameters.size() != method.parameters.size()) continue;
    if (is(namesake, java::kOnlyThrows)) return method.name + " only throws";
    if (context_.is_paper()) continue;
    if (is(method, java::kStatic) && !is(namesake, java::kStatic)) return method.name + " is not static";
    if (!fitter.callable(from, to)) continue;
    callable = true;
    if (!fitter.drop_in(from, to)) {
      return method.name + " returns " + std::string(java::simple_name(candidate.members().methods[to].result.erased));
    }
  }
  return callable ? "no similar method" : method.name + " takes other parameters";
}

}  // namespace classfinder::match
