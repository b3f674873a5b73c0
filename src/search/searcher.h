// Answers queries against an index, on all ranks of a world.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "classfinder/results.h"
#include "classfinder/settings.h"
#include "classfinder/tokenizer.h"
#include "cluster/world.h"
#include "index/index.h"
#include "java/members.h"

namespace classfinder::search {

/// A class that the user named.
struct Subject {
  ClassRef ref;
  std::optional<index::Row> row;                             ///< Absent for a file.
  std::shared_ptr<const java::Class> type;                   ///< Linked.
  std::vector<std::shared_ptr<const java::Class>> siblings;  ///< For a file, all its classes.
  std::vector<std::string> notes;                            ///< Such as which of several origins was taken.
};

struct Hit {
  index::Row row = 0;
  double cosine = 0;
};

/// The candidates of one query, nearest first.
using Retrieval = std::vector<Hit>;

/// Whether two settings give the same `Retrieval`, so that a sweep can share it.
[[nodiscard]] bool same_retrieval(const Settings& a, const Settings& b);

/// The names that `Settings::without` takes, for the ranking and for the method map.
[[nodiscard]] std::vector<std::string> ranking_signals();
[[nodiscard]] std::vector<std::string> method_signals();

/// Throws a `UsageError` if a setting is out of range.
void validate(const Settings& settings);

/// Collective members are called by every rank with the same arguments, and return the same on every rank. To spread
/// whole queries over ranks instead, give each a `Searcher` on `World{}`. One call at a time.
class Searcher {
 public:
  /// `tokenizer` is null for the default one.
  Searcher(const index::Index& index, cluster::World world, int threads,
           std::shared_ptr<const Tokenizer> tokenizer = nullptr);
  ~Searcher();

  [[nodiscard]] const index::Index& index() const;

  /// Collective. One result for each query, in order; a query that fails has its `error`.
  [[nodiscard]] std::vector<QueryResult> search(std::span<const std::string> queries, const Settings& settings,
                                                Progress& progress);
  /// One pair in full, as a result with one candidate. Throws if either is unknown.
  [[nodiscard]] QueryResult map(const std::string& query, const std::string& candidate, const Settings& settings);

  /// The class that a name, `name@origin` or file stands for. Throws, with suggestions, if there is none.
  [[nodiscard]] Subject resolve(const std::string& query) const;
  /// Its members, inherited ones included.
  [[nodiscard]] java::Members members(const Subject& subject) const;
  /// The first step of `search`. Collective.
  [[nodiscard]] std::vector<Retrieval> retrieve(std::span<const Subject> queries, const Settings& settings);
  /// The second step of `search`. Collective.
  [[nodiscard]] std::vector<QueryResult> rank(std::span<const Subject> queries, std::span<const Retrieval> retrievals,
                                              const Settings& settings);

  /// For one method of the query, up to `count` methods of the candidate whose parameters fit, with each argument order
  /// that fits, best first, whatever their score.
  [[nodiscard]] std::vector<MethodMatch> alternatives(const Subject& query, const Subject& candidate,
                                                      const std::string& method, const Settings& settings, int count);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace classfinder::search
