// Computes the signals by which a candidate is ranked. All but those of `Coverage` come from the class's summary in the
// index, in a few microseconds, so they are known for every candidate before any is mapped.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "index/index.h"
#include "search/query/required_methods.h"
#include "search/query/resolved_class.h"

namespace classfinder::search {

/// What is known about one candidate. `--explain` prints it.
struct RankingSignals {
  float coverage = 0;    ///< The share of the query's methods that are mapped, by IDF.
  float platform = 0;    ///< The same for a class of the platform, which costs no new dependency; otherwise 0.
  float state = 0;       ///< How well the query's own fields are mapped, in [0, 1].
  float embedding = 0;   ///< Cosine of the two classes' vectors.
  float vocabulary = 0;  ///< TF-IDF cosine of their words.
  float namesake = 0;    ///< 1 if they have one name, since classes move.

  // How the authors of a deprecated class name and place its successor. 0 for a query that is not deprecated.
  float family_name = 0;  ///< Likeness of the two names' spelling, within one project.
  float package = 0;      ///< The share of their package names that they have in common.

  // What makes an answer less useful. Each is 0 or 1.
  float useless = 0;  ///< It replaces under a fifth of the query's methods.
  float deprecated = 0;
  float inaccessible = 0;  ///< It is not public.
  float internal = 0;      ///< Its package is not meant for users: internal, shaded, a test or an example.
  float form = 0;          ///< It is another kind of type, or cannot be instantiated as the query can.
  float subclass = 0;      ///< It inherits from the query, so it cannot outlive it.
  float copy = 0;          ///< It is a shaded or vendored copy of the query.

  float hint = 0;  ///< Over 0 if the query's `@deprecated` note names it; most for the first that it names.
};

/// What the index says of a class without decoding it.
struct ClassOverview {
  ClassOverview(const index::Index& index, index::Row row);
  ClassOverview(const index::Index& index, const ResolvedClass& resolved, index::ClassSummaryView sketch);

  std::string_view name;
  std::string_view package;
  std::string_view project;  ///< Empty for a file.
  index::ClassSummaryView sketch;
  std::vector<std::string_view> supertypes;  ///< The indexed ones.
  std::vector<index::ShortKey> methods;      ///< For a row, the names of its public methods, inherited too; sorted.
};

/// Immutable, so threads may share one.
class RankingSignalExtractor {
 public:
  /// `methods` is the number that a replacement is asked for.
  RankingSignalExtractor(const index::Index& index, const ResolvedClass& query, int methods, const Settings& settings);

  [[nodiscard]] RankingSignals operator()(const ClassOverview& candidate, double cosine,
                                          const Coverage& coverage) const;

 private:
  [[nodiscard]] float vocabulary(const index::ClassSummaryView& candidate) const;
  [[nodiscard]] bool is_family(const ClassOverview& candidate) const;
  [[nodiscard]] bool is_copy(const ClassOverview& candidate) const;

  int methods_;
  bool note_recommends_;
  index::ClassSummary sketch_;
  ClassOverview query_;
  std::vector<float> word_weights_;  ///< [sketch_.words], each IDF squared.
  std::vector<std::string> recommended_;
};

}  // namespace classfinder::search
