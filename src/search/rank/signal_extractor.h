// Compares one query with candidates by their sketches alone, in a few microseconds each.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "index/index.h"
#include "search/query/required_methods.h"
#include "search/query/resolved_class.h"
#include "search/rank/ranking_signals.h"

namespace classfinder::search {

/// The little that is read of a class.
struct ClassSummary {
  ClassSummary(const index::Index& index, index::Row row);
  ClassSummary(const index::Index& index, const ResolvedClass& subject, embed::SketchView sketch);

  std::string_view name;
  std::string_view package;
  std::string_view project;  ///< Empty for a file.
  embed::SketchView sketch;
  std::vector<std::string_view> supertypes;  ///< The indexed ones.
  std::vector<embed::ShortKey> methods;      ///< For a row, the names of its public methods, inherited too; sorted.
};

/// Immutable, so threads may share one.
class RankingSignalExtractor {
 public:
  /// `methods` is the number that a replacement is asked for.
  RankingSignalExtractor(const index::Index& index, const ResolvedClass& query, int methods, const Settings& settings);

  [[nodiscard]] RankingSignals operator()(const ClassSummary& candidate, double cosine,
                                          const RequiredMethods::Coverage& tally) const;

 private:
  [[nodiscard]] float vocabulary(const embed::SketchView& candidate) const;
  [[nodiscard]] bool is_family(const ClassSummary& candidate) const;
  [[nodiscard]] bool is_copy(const ClassSummary& candidate) const;

  int methods_;
  bool firm_advice_;
  embed::Sketch sketch_;
  ClassSummary query_;
  std::vector<float> word_weights_;  ///< [sketch_.words], each rarity squared.
  std::vector<std::string> recommended_;
};

}  // namespace classfinder::search
