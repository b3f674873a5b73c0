// Computes the signals by which a candidate is ranked. Most come from its overview, in a few microseconds, so they are
// known for every candidate before any is mapped. The rest come from the `Coverage` of its map, or from a bound on
// that.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "index/index.h"
#include "search/query/query.h"
#include "search/query/required_methods.h"
#include "search/signals/library_signals.h"

namespace classfinder::search {

/// A set of words, each weighted by its IDF squared, as the dot product of two TF-IDF vectors needs.
class WeightedWords {
 public:
  WeightedWords(std::span<const std::string> words, const embed::Statistics& statistics);

  [[nodiscard]] float total() const { return total_; }
  /// The weight of those that are among `others`, which is sorted.
  [[nodiscard]] float weight_in(std::span<const index::ShortKey> others) const;

 private:
  std::vector<index::ShortKey> keys_;
  std::vector<float> weights_;
  float total_ = 0;
};

/// For one query. Immutable, so threads may share one.
class SignalExtractor {
 public:
  /// `members` are the query's, and `methods` is the number of them that a replacement is asked for.
  SignalExtractor(const index::Index& index, const Query& query, const java::Members& members, int methods,
                  const Settings& settings, const TypeMap& type_map);

  /// All but `outdated`, which takes longer to tell. It only counts against, so a bound can do without it.
  [[nodiscard]] RankingSignals operator()(const ClassOverview& candidate, double cosine,
                                          const Coverage& coverage) const;

 private:
  void add_quality(QualitySignals& signals, const ClassOverview& candidate) const;
  void add_likeness(RankingSignals& signals, const ClassOverview& candidate) const;
  void add_static_members(RankingSignals& signals, const ClassOverview& candidate) const;
  void add_direction(RankingSignals& signals, const ClassOverview& candidate) const;
  void add_obstacles(RankingSignals& signals, const ClassOverview& candidate) const;
  [[nodiscard]] float hint(const ClassOverview& candidate, const Coverage& coverage) const;
  [[nodiscard]] bool is_copy(const ClassOverview& candidate, const RankingSignals& signals) const;
  [[nodiscard]] bool is_specialized(index::Row candidate) const;
  [[nodiscard]] bool is_inaccessible(const ClassOverview& candidate) const;

  const index::Index& index_;
  ClassOverview query_;
  std::vector<std::string> required_supertypes_;
  int methods_;
  bool has_target_;
  bool is_utility_;
  ApiTypes api_types_;
  LibrarySignals library_;
  index::ClassTraits most_used_;
  WeightedWords class_words_;
  WeightedWords member_words_;
  std::vector<index::ShortKey> name_as_doc_words_;

  bool note_recommends_ = false;
  std::vector<std::string> named_by_note_;
  std::vector<std::string> recommended_;
};

}  // namespace classfinder::search
