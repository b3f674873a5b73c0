#include "match/field_mapper.h"

#include <algorithm>

#include "base/sets.h"
#include "match/assignment.h"

namespace classfinder::match {
namespace {

FieldUsage usage_of(const AnalyzedClass& profile, FieldId id, const Context& context) {
  const auto names = [&](const std::vector<MethodId>& methods) {
    Words words;
    for (const auto method : methods) append(words, context.lexicon.split(profile.declared(method).name));
    return context.meaning(std::move(words));
  };
  FieldUsage usage{names(profile.fields()[id].readers), names(profile.fields()[id].writers)};
  if (!context.is_paper()) usage.name = context.meaning(context.lexicon.split(profile.declared_field(id).name));
  return usage;
}

bool may_pair(const java::Field& from, const java::Field& to, const Context& context) {
  if (is(from, java::kStatic) != is(to, java::kStatic)) return false;
  if (!is(from, java::kFinal) && is(to, java::kFinal)) return false;
  // Constants hold no state, and those of one class are all used alike.
  return context.is_paper() || !is(from, java::kStatic) || !is(from, java::kFinal) || from.name == to.name;
}

FieldSignals signals_of(const FieldUsage& from, const FieldUsage& to, float type, const Context& context) {
  const auto compare = [&](const TermVector& a, const TermVector& b) -> std::optional<float> {
    if (!a.empty() || !b.empty()) return cosine(a, b);
    return context.is_paper() ? std::optional(1.0F) : std::nullopt;
  };
  return {.readers = compare(from.readers, to.readers),
          .writers = compare(from.writers, to.writers),
          .name = context.is_paper() ? std::nullopt : std::optional(cosine(from.name, to.name)),
          .type = type};
}

/// The weight of each signal of usage that is present.
double usage_weight(const FieldSignals& signals, const Settings& settings) {
  const int present = (signals.readers ? 1 : 0) + (signals.writers ? 1 : 0) + (signals.name ? 1 : 0);
  return settings.field_weight / std::max(1, present);
}

/// The best one-to-one choice among the allowed pairs, where leaving a field out scores `unpaired`.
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
  const auto place = [](const auto& ids, FieldId id) {
    return std::lower_bound(ids.begin(), ids.end(), id) - ids.begin();
  };
  std::vector<float> scores(rows.size() * columns.size(), unpaired);
  for (const auto& pair : allowed) {
    scores[place(rows, pair.from) * columns.size() + place(columns, pair.to)] = static_cast<float>(pair.score);
  }
  const auto column_of = assign(scores, rows.size(), columns.size());
  std::vector<FieldPair> chosen;
  for (const auto& pair : allowed) {
    if (column_of[place(rows, pair.from)] == place(columns, pair.to)) chosen.push_back(pair);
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

std::vector<FieldUsage> usage_of_fields(const AnalyzedClass& profile, const Context& context) {
  std::vector<FieldUsage> usage;
  for (FieldId id = 0; id < profile.fields().size(); ++id) usage.push_back(usage_of(profile, id, context));
  return usage;
}

std::vector<FieldPair> map_fields(const AnalyzedClass& query, const std::vector<FieldUsage>& usage,
                                  const AnalyzedClass& candidate, TypeSimilarity& types, const Context& context) {
  const auto& settings = context.settings;
  // The published method assigns first and drops weak pairs after, so a pair that is dropped can spoil a good one.
  const auto too_weak = [&](double value) { return !context.is_paper() && value < settings.field_threshold; };
  std::vector<std::optional<FieldUsage>> candidate_usage(candidate.fields().size());
  std::vector<FieldPair> allowed;
  for (FieldId from = 0; from < query.fields().size(); ++from) {
    for (FieldId to = 0; to < candidate.fields().size(); ++to) {
      if (!may_pair(query.declared_field(from), candidate.declared_field(to), context)) continue;
      const float type = types.argument(query.fields()[from].type, candidate.fields()[to].type);
      if (too_weak(score({.name = 1, .type = type}, settings))) continue;
      auto& other = candidate_usage[to];
      if (!other) other = usage_of(candidate, to, context);
      const auto signals = signals_of(usage[from], *other, type, context);
      if (const double value = score(signals, settings); !too_weak(value)) {
        allowed.push_back({from, to, signals, value});
      }
    }
  }
  auto pairs = best_pairs(allowed, context.is_paper() ? -1 : 0);
  std::erase_if(pairs, [&](const FieldPair& pair) { return pair.score < settings.field_threshold; });
  return pairs;
}

}  // namespace classfinder::match
