// Pairs the query's fields with the candidate's, by how they are used and by their types.
#pragma once

#include <optional>
#include <vector>

#include "classfinder/results.h"
#include "match/context.h"
#include "match/features/analyzed_class.h"

namespace classfinder::match {

/// What is known about one pair of fields.
struct FieldSignals {
  std::optional<float> readers;  ///< Cosine of the readers' names; absent where it says nothing.
  std::optional<float> writers;
  std::optional<float> name;  ///< Cosine of the fields' own names.
  float type = 0;
};

[[nodiscard]] double score(const FieldSignals& signals, const Settings& settings);
[[nodiscard]] std::vector<Term> explain(const FieldSignals& signals, const Settings& settings);

struct FieldPair {
  FieldId from = 0;
  FieldId to = 0;
  FieldSignals signals;
  double score = 0;
};

/// The words by which one field is compared.
struct FieldUsage {
  TermVector readers;
  TermVector writers;
  TermVector name;
};

/// [fields]
[[nodiscard]] std::vector<FieldUsage> usage_of_fields(const AnalyzedClass& profile, const Context& context);

/// In the order of the query's fields. `usage` is the query's.
[[nodiscard]] std::vector<FieldPair> map_fields(const AnalyzedClass& query, const std::vector<FieldUsage>& usage,
                                                const AnalyzedClass& candidate, TypeSimilarity& types,
                                                const Context& context);

}  // namespace classfinder::match
