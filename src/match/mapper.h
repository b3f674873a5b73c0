// Maps one query onto candidates: the field map, then the method map.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "match/context.h"
#include "match/features/method_features.h"
#include "match/field_mapper.h"
#include "match/method_scorer.h"

namespace classfinder::match {

struct MethodChoice {
  MethodId from = 0;
  std::optional<MethodPair> best;  ///< The best method that could be called at all.
  bool mapped = false;             ///< Whether `best` is good enough.
  bool hinted = false;             ///< Whether `best` was taken because the method's `@deprecated` note names it.
};

struct ClassMap {
  std::vector<FieldPair> fields;
  std::vector<MethodChoice> methods;  ///< In the order of the query's `api()`.
};

/// For one thread. It keeps what it works out about the query, for the next candidate.
class Mapper {
 public:
  Mapper(const AnalyzedClass& query, const Context& context);

  [[nodiscard]] ClassMap map(const AnalyzedClass& candidate);

  /// Every method and argument order that `from`'s arguments convert to, whatever its result, best first.
  [[nodiscard]] std::vector<MethodPair> alternatives(const AnalyzedClass& candidate, MethodId from);

  /// Why a method that is not mapped has no replacement, in a few words.
  [[nodiscard]] std::string reason_unmapped(const AnalyzedClass& candidate, MethodId from);

 private:
  [[nodiscard]] bool passes(const MethodPair& pair) const;
  [[nodiscard]] std::vector<MethodPair> options(MethodScorer& scorer, const AnalyzedClass& candidate, MethodId from);

  const AnalyzedClass& query_;
  const Context& context_;
  std::vector<FieldUsage> usage_;
  MethodFeatureCache facts_;
};

}  // namespace classfinder::match
