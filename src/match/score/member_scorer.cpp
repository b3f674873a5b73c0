#include "match/score/member_scorer.h"

#include <algorithm>

#include "base/sets.h"
#include "match/score/assignment.h"

namespace classfinder::match {
namespace {

/// The weight of each signal of usage that is present.
double usage_weight(const FieldSignals& signals, const Settings& settings) {
  const int present = (signals.readers ? 1 : 0) + (signals.writers ? 1 : 0) + (signals.name ? 1 : 0);
  return settings.field_weight / std::max(1, present);
}

std::vector<FieldPair> best_pairs(const std::vector<FieldPair>& allowed, float unpaired) {
  std::vector<FieldId> rows;
  std::vector<FieldId> columns;
  for (const auto& pair : allowed) {
    rows.push_back(pair.from);
    columns.push_back(pair.to);
  }
  sort_unique(rows);
  sort_unique(columns);
  if (rows.size() == allowed.size() && columns.size() == allowed.size()) return allowed;
  const auto index_of = [](const auto& ids, FieldId id) {
    return std::lower_bound(ids.begin(), ids.end(), id) - ids.begin();
  };
  std::vector<float> scores(rows.size() * columns.size(), unpaired);
  for (const auto& pair : allowed) {
    scores[index_of(rows, pair.from) * columns.size() + index_of(columns, pair.to)] = static_cast<float>(pair.score);
  }
  const auto column_of = assign(scores, rows.size(), columns.size());
  std::vector<FieldPair> chosen;
  for (const auto& pair : allowed) {
    if (column_of[index_of(rows, pair.from)] == index_of(columns, pair.to)) chosen.push_back(pair);
  }
  return chosen;
}

}  // namespace

double score(const FieldSignals& signals, const Settings& settings) {
  const double usage = double{signals.readers.value_or(0)} + signals.writers.value_or(0) + signals.name.value_or(0);
  return usage_weight(signals, settings) * usage + (1 - settings.field_weight) * signals.type;
}

std::vector<Term> explain(const FieldSignals& signals, const Settings& settings) {
  const double weight = usage_weight(signals, settings);
  std::vector<Term> terms;
  if (signals.readers) terms.push_back({"readers", *signals.readers, weight});
  if (signals.writers) terms.push_back({"writers", *signals.writers, weight});
  if (signals.name) terms.push_back({"name", *signals.name, weight});
  terms.push_back({"type", signals.type, 1 - settings.field_weight});
  return terms;
}

MemberScorer::MemberScorer(FeatureCache& query, const AnalyzedClass& candidate, const MatchContext& context,
                           FeatureOptions options)
    : query_(query), candidate_(candidate, context.words, options), context_(context) {}

// Under the paper's weights, equal words with parameters that half fit and half clash land exactly on the threshold.
bool MemberScorer::passes(const MethodPair& pair) const {
  const double threshold = context_.settings.method_threshold;
  return pair.score > threshold || (pair.score == threshold && pair.signals.parameters > 0);
}

bool MemberScorer::modifiers_fit(FieldId from, FieldId to) const {
  const auto& original = query().declared_field(from);
  const auto& replacement = candidate().declared_field(to);
  return is(original, java::kStatic) == is(replacement, java::kStatic) &&
         (is(original, java::kFinal) || !is(replacement, java::kFinal));
}

void MemberScorer::assign_fields(const std::vector<FieldPair>& allowed, float unpaired) {
  fields_ = best_pairs(allowed, unpaired);
  std::erase_if(fields_, [&](const FieldPair& pair) { return pair.score < context_.settings.field_threshold; });
  for (const auto& pair : fields_) candidate_.rename_field(pair.to, query().declared_field(pair.from).name);
}

}  // namespace classfinder::match
