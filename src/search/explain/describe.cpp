#include "search/explain/describe.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/sets.h"
#include "embed/words.h"
#include "search/explain/notes.h"
#include "search/explain/why.h"
#include "search/rank/query_scorer.h"
#include "search/signals/api_types.h"

namespace classfinder::search {
namespace {

/// A word of one letter, such as the `m` of `mCount`, does not count.
bool share_a_word(std::string_view a, std::string_view b) {
  const auto words = embed::words_of(a);
  return a == b || std::ranges::any_of(embed::words_of(b),
                                       [&](const auto& word) { return word.size() > 1 && contains(words, word); });
}

std::vector<FieldMatch> field_matches(const QueryScorer& scorer, const ScoredCandidate& scored) {
  std::vector<FieldMatch> fields;
  for (const auto& pair : scored.mapped.map.fields) {
    const java::Field& from = scorer.analyzed().declared_field(pair.from);
    const java::Field& to = scored.type.declared_field(pair.to);
    fields.push_back({from.name, to.name, pair.score});
    fields.back().incidental = !java::is(from, java::kPublic | java::kProtected) && !share_a_word(from.name, to.name);
    if (scorer.settings().explain) fields.back().terms = explain(pair.signals, scorer.settings());
  }
  return fields;
}

void add_method(QueryScorer& scorer, const match::AnalyzedClass& candidate, const match::MethodChoice& choice,
                int thread, DescribedCandidate& described) {
  const auto& query = scorer.analyzed();
  auto& mapper = scorer.mapper(thread);
  const match::MethodPair* best = choice.best ? &*choice.best : nullptr;
  const bool mapped = best != nullptr && choice.mapped;
  const auto& replacement = described.replacements.emplace_back(
      mapped ? replacement_of(*best, query, candidate) : java::Replacement{java::ref_of(query.declared(choice.from))});
  auto& method = described.candidate.methods.emplace_back(match_of(replacement));
  if (mapped) {
    method.score = best->score;
    if (choice.hinted) method.reason = "named by the method's @deprecated note";
  } else {
    method.reason = mapper.reason_unmapped(candidate, choice.from);
  }
  if (replacement.from.is_constructor() && !scorer.required().names_constructors()) {
    method.incidental = is_utility_class(query.members()) || (!mapped && scorer.required().is_narrowed());
  }
  if (!scorer.settings().explain || best == nullptr) return;
  method.terms = mapper.formula().explain(best->signals);
  if (!mapped) method.reason += "; the nearest is " + java::signature(candidate.declared(best->to));
}

}  // namespace

MethodMatch match_of(const java::Replacement& replacement) {
  MethodMatch match{.from = java::signature(replacement.from)};
  if (const auto* call = replacement.to ? java::as_single_call(*replacement.to) : nullptr) {
    match.to = java::signature(call->method);
    match.arguments = java::argument_order(*call);
  }
  return match;
}

DescribedCandidate describe(QueryScorer& scorer, const ScoredCandidate& scored, ClassRef ref, double cosine,
                            int thread) {
  const auto& [map, coverage, signals] = scored.mapped;
  DescribedCandidate described{.candidate = {.type = std::move(ref),
                                             .score = scored.key.score,
                                             .cosine = cosine,
                                             .mapped = coverage.mapped,
                                             .total = scorer.required().total(),
                                             .fields = field_matches(scorer, scored)}};
  std::vector<match::MethodPair> mapped;
  for (std::size_t i = 0; i < map.methods.size(); ++i) {
    if (!scorer.required().requires_member(i)) continue;
    const auto& choice = map.methods[i];
    add_method(scorer, scored.type, choice, thread, described);
    if (choice.mapped && choice.best) mapped.push_back(*choice.best);
  }
  auto& catalog = scorer.context().match_context(thread, scorer.settings()).catalog;
  auto& candidate = described.candidate;
  candidate.notes = obstacle_notes(scorer.query(), scored.type.members(), scored.visibility);
  std::ranges::move(candidate_notes(scorer.analyzed(), scored.type, mapped, signals, catalog),
                    std::back_inserter(candidate.notes));
  auto terms = scorer.model().explain(scored.mapped);
  candidate.why = why(terms);
  if (scorer.settings().explain) candidate.terms = std::move(terms);
  return described;
}

void annotate_ranking(const QueryScorer& scorer, QueryResult& result) {
  result.nothing_fits = std::ranges::none_of(
      result.candidates, [&](const Candidate& candidate) { return scorer.model().is_credible(candidate); });
  result.notes = scorer.query().original.notes;
  std::ranges::move(query_notes(scorer.analyzed().members(), scorer.required().total(), result.nothing_fits,
                                result.candidates, scorer.settings()),
                    std::back_inserter(result.notes));
}

}  // namespace classfinder::search
