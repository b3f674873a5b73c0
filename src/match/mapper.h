// Maps the members of a query onto those of a candidate: the fields by optimal assignment, and then each public method
// onto the method that scores best for it. From `Vector` to `ArrayList`, the field map has `elementCount -> size`, and
// the method map has `insertElementAt(Object, int) -> $this.add($1, $0)`.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "java/expr/expr.h"
#include "match/score/member_scorer.h"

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

/// For one query and one thread. It keeps what it works out about the query, for the next candidate.
class Mapper {
 public:
  virtual ~Mapper() = default;

  [[nodiscard]] virtual ClassMap map(const AnalyzedClass& candidate) = 0;
  /// Why a method that is not mapped has no replacement, in a few words.
  [[nodiscard]] virtual std::string reason_unmapped(const AnalyzedClass& candidate, MethodId from) = 0;

  /// The scorer that `map` uses, for pairs that it would not choose.
  [[nodiscard]] virtual std::unique_ptr<MemberScorer> scorer(const AnalyzedClass& candidate) = 0;
  [[nodiscard]] virtual const Formula<MethodSignals>& formula() const = 0;
};

/// The mapper of the context's preset. The query and what the context refers to must outlive it.
[[nodiscard]] std::unique_ptr<Mapper> make_mapper(const AnalyzedClass& query, const MatchContext& context);

/// What the pair's first method becomes.
[[nodiscard]] java::Replacement replacement_of(const MethodPair& pair, const AnalyzedClass& query,
                                               const AnalyzedClass& candidate);

}  // namespace classfinder::match
