#include "search/rank/query_scorer.h"

#include <algorithm>
#include <limits>

#include "search/explain/notes.h"

namespace classfinder::search {
namespace {

MethodMatch method_match(const match::AnalyzedClass& query, const match::AnalyzedClass& candidate,
                         const match::MethodPair& pair, const Settings& settings) {
  return {.from = java::signature(query.declared(pair.from)),
          .to = java::signature(candidate.declared(pair.to)),
          .arguments = pair.arguments,
          .score = pair.score,
          .terms = settings.explain ? match::method_formula(settings).explain(pair.signals) : std::vector<Term>()};
}

std::vector<FieldMatch> field_matches(const match::AnalyzedClass& query, const match::AnalyzedClass& candidate,
                                      const match::ClassMap& map, const Settings& settings) {
  std::vector<FieldMatch> fields;
  for (const auto& pair : map.fields) {
    fields.push_back({query.declared_field(pair.from).name, candidate.declared_field(pair.to).name, pair.score});
    if (settings.explain) fields.back().terms = explain(pair.signals, settings);
  }
  return fields;
}

/// More mapped methods always score higher, and the sum of their scores, each in [-1, 1], decides among equals.
std::vector<Term> published_terms(const RequiredMethods::Coverage& tally, int total) {
  const double step = 1.0 / (total + 1);
  return {{"mapped", static_cast<double>(tally.mapped), step}, {"method_scores", tally.scores, step / (2 * total + 1)}};
}

}  // namespace

QueryScorer::QueryScorer(const ResolvedClass& query, SearchContext& workers, const Settings& settings)
    : query_(query),
      workers_(workers),
      settings_(settings),
      profile_(workers.store().members(query, settings.inherit_depth)),
      demand_(profile_, workers.index().statistics(), settings),
      appraiser_(workers.index(), query, demand_.total(), settings),
      formula_(ranking_formula(settings)),
      states_(workers.threads()) {}

double QueryScorer::bound(Hit hit) const {
  if (settings_.preset == Preset::kPaper) return std::numeric_limits<double>::infinity();
  const ClassSummary candidate(workers_.index(), hit.row);
  return formula_(appraiser_(candidate, hit.cosine, demand_.bound(candidate.methods)));
}

RankKey QueryScorer::merit(Hit hit, int thread) {
  const match::AnalyzedClass candidate(workers_.store().members(hit.row, settings_.inherit_depth));
  return judge(candidate, ClassSummary(workers_.index(), hit.row), hit.cosine, thread).merit;
}

Candidate QueryScorer::describe(Hit hit, int thread) {
  const match::AnalyzedClass candidate(workers_.store().members(hit.row, settings_.inherit_depth));
  return describe(class_ref(workers_.index(), hit.row), candidate, ClassSummary(workers_.index(), hit.row), hit.cosine,
                  thread);
}

Candidate QueryScorer::describe(const ResolvedClass& candidate, double cosine) {
  if (candidate.row) return describe(Hit{*candidate.row, cosine}, 0);
  const match::AnalyzedClass profile(workers_.store().members(candidate, settings_.inherit_depth));
  const auto sketch = embed::sketch_of(*candidate.type, workers_.index().statistics());
  return describe(candidate.ref, profile, ClassSummary(workers_.index(), candidate, sketch.view()), cosine, 0);
}

std::vector<MethodMatch> QueryScorer::alternatives(const ResolvedClass& candidate, const std::string& method,
                                                   int count) {
  const match::AnalyzedClass profile(workers_.store().members(candidate, settings_.inherit_depth));
  std::vector<MethodMatch> matches;
  for (const auto from : profile_.api(method.substr(0, method.find('(')))) {
    if (java::signature(profile_.declared(from)) != method) continue;
    for (const auto& pair : state(0).mapper.alternatives(profile, from)) {
      if (std::ssize(matches) < count) matches.push_back(method_match(profile_, profile, pair, settings_));
    }
  }
  return matches;
}

std::vector<std::string> QueryScorer::notes(const std::vector<Candidate>& ranking) const {
  auto notes = query_notes(profile_.members(), demand_.total(), ranking, settings_);
  notes.insert(notes.begin(), query_.notes.begin(), query_.notes.end());
  return notes;
}

QueryScorer::ThreadState& QueryScorer::state(int thread) {
  auto& state = states_[thread];
  if (!state) state = std::make_unique<ThreadState>(profile_, workers_.context(thread, settings_));
  return *state;
}

QueryScorer::Verdict QueryScorer::judge(const match::AnalyzedClass& candidate, const ClassSummary& outline,
                                        double cosine, int thread) {
  Verdict verdict{.map = state(thread).mapper.map(candidate)};
  verdict.tally = demand_.tally(verdict.map);
  verdict.signals = appraiser_(outline, cosine, verdict.tally);
  if (settings_.preset == Preset::kDefault) {
    verdict.merit.score = formula_(verdict.signals);
    return verdict;
  }
  for (const auto& term : published_terms(verdict.tally, demand_.total())) {
    verdict.merit.score += term.value * term.weight;
  }
  verdict.merit.fields = static_cast<int>(verdict.map.fields.size());
  for (const auto& field : verdict.map.fields) verdict.merit.field_scores += field.score;
  return verdict;
}

Candidate QueryScorer::describe(ClassRef ref, const match::AnalyzedClass& candidate, const ClassSummary& outline,
                                double cosine, int thread) {
  auto verdict = judge(candidate, outline, cosine, thread);
  Candidate result{.type = std::move(ref),
                   .score = verdict.merit.score,
                   .cosine = cosine,
                   .mapped = verdict.tally.mapped,
                   .total = demand_.total(),
                   .fields = field_matches(profile_, candidate, verdict.map, settings_)};
  std::vector<match::MethodPair> mapped;
  for (std::size_t place = 0; place < verdict.map.methods.size(); ++place) {
    if (!demand_.wants(place)) continue;
    const auto& choice = verdict.map.methods[place];
    MethodMatch method{.from = java::signature(profile_.declared(choice.from))};
    if (choice.mapped) {
      method = method_match(profile_, candidate, mapped.emplace_back(*choice.best), settings_);
      if (choice.hinted) method.reason = "named by the method's @deprecated note";
    } else {
      method.reason = state(thread).mapper.reason_unmapped(candidate, choice.from);
    }
    if (settings_.explain && choice.best && !choice.mapped) {
      auto nearest = method_match(profile_, candidate, *choice.best, settings_);
      method.terms = std::move(nearest.terms);
      method.reason += "; the nearest is " + nearest.to;
    }
    result.methods.push_back(std::move(method));
  }
  if (settings_.preset == Preset::kPaper) verdict.signals.hint = 0;
  result.notes = candidate_notes(profile_, candidate, mapped, verdict.signals, state(thread).context.catalog);
  if (settings_.explain) {
    result.terms = settings_.preset == Preset::kPaper ? published_terms(verdict.tally, demand_.total())
                                                      : formula_.explain(verdict.signals);
  }
  return result;
}

}  // namespace classfinder::search
