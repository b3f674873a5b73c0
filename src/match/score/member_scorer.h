// Scores the members of one query against those of one candidate. This is the part that both presets share: the records
// of a scored pair, and the choice of the field map. default_scorer.h and paper_scorer.h have the scores themselves.
#pragma once

#include <optional>
#include <vector>

#include "classfinder/results.h"
#include "classfinder/settings.h"
#include "classfinder/tokenizer.h"
#include "match/features/feature_cache.h"
#include "match/score/formula.h"
#include "match/score/signature_fit.h"
#include "match/score/type_similarity.h"

namespace classfinder::match {

/// What scoring needs besides the two classes. For one thread.
struct MatchContext {
  const Settings& settings;
  const Tokenizer* tokenizer;  ///< Null to split every identifier into its words.
  WordTable& words;
  TypeCatalog& catalog;
};

/// What is known about one pair of fields. A signal that says nothing is absent, and its weight goes to the others.
struct FieldSignals {
  std::optional<float> readers;  ///< Cosine of the readers' names.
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

/// What is known about one pair of methods. `--explain` prints it. The `paper` preset has only the first two.
struct MethodSignals {
  float body = 0;        ///< Cosine of the inlined bodies' words, after field renaming.
  float parameters = 0;  ///< How well the arguments convert.
  float result = 0;      ///< How well the result does.
  float spelling = 0;    ///< Similarity of the names, or of those of methods that plainly do the same; in [0, 1].
  float synonym = 0;     ///< How firmly the corpus says that the two names mean the same.
  float rival = 0;       ///< How much better the replacement suits a method of the query that does something else.
};

/// A pair of methods while it competes with others. Thousands are made for one candidate, so it holds only indices;
/// `replacement_of` in match/mapper.h turns one that is chosen into an expression.
struct MethodPair {
  MethodId from = 0;
  MethodId to = 0;
  std::vector<int> arguments;  ///< As in `SignatureFit`.
  MethodSignals signals;
  double score = 0;
  bool same_name = false;
};

class MemberScorer {
 public:
  virtual ~MemberScorer() = default;

  [[nodiscard]] const AnalyzedClass& query() const { return query_.type(); }
  [[nodiscard]] const AnalyzedClass& candidate() const { return candidate_.type(); }
  /// The field map, in the order of the query's fields.
  [[nodiscard]] const std::vector<FieldPair>& fields() const { return fields_; }

  [[nodiscard]] virtual SignatureFitter& fitter() = 0;
  /// Whether `to` is the right sort of member for `from`, and has an implementation.
  [[nodiscard]] virtual bool is_eligible(MethodId from, MethodId to) const = 0;
  /// The pair with its arguments in the order of `fit`. `rival` is left at 0.
  [[nodiscard]] virtual MethodPair score_pair(MethodId from, MethodId to, SignatureFit fit) = 0;

  /// Whether a pair is good enough to be in the map.
  [[nodiscard]] bool passes(const MethodPair& pair) const;

 protected:
  MemberScorer(FeatureCache& query, const AnalyzedClass& candidate, const MatchContext& context,
               FeatureOptions options);

  /// Whether a field could hold what another holds, going by their modifiers.
  [[nodiscard]] bool modifiers_fit(FieldId from, FieldId to) const;
  /// Makes the field map of the best one-to-one choice among `allowed`, where leaving a field out scores `unpaired`,
  /// less the pairs below the threshold. The candidate's mapped fields take the query's names.
  void assign_fields(const std::vector<FieldPair>& allowed, float unpaired);

  FeatureCache& query_;
  FeatureCache candidate_;
  const MatchContext& context_;

 private:
  std::vector<FieldPair> fields_;
};

}  // namespace classfinder::match
