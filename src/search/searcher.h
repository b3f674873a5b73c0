// Answers queries against an index, on all ranks of a world.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "classfinder/results.h"
#include "classfinder/settings.h"
#include "classfinder/tokenizer.h"
#include "cluster/world.h"
#include "index/index.h"
#include "java/model/members.h"
#include "search/query/resolved_class.h"
#include "search/retrieve/retrieval.h"

namespace classfinder::search {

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
  [[nodiscard]] QueryResult map(const ResolvedClass& query, const ResolvedClass& candidate, const Settings& settings);

  /// The class that a name, `name@origin` or file stands for. Throws, with suggestions, if there is none.
  [[nodiscard]] ResolvedClass resolve(const std::string& query) const;
  /// Its members, inherited ones included.
  [[nodiscard]] java::Members members(const ResolvedClass& subject) const;
  /// [rows], 1 for each that the settings' filters let through; empty if there are no filters.
  [[nodiscard]] std::vector<std::uint8_t> allowed(const Settings& settings) const;
  /// The first step of `search`. Collective.
  [[nodiscard]] std::vector<Retrieval> retrieve(std::span<const ResolvedClass> queries, const Settings& settings);
  /// The second step of `search`. Collective.
  [[nodiscard]] std::vector<QueryResult> rank(std::span<const ResolvedClass> queries,
                                              std::span<const Retrieval> retrievals, const Settings& settings);

  /// For one method of the query, up to `count` methods of the candidate whose parameters fit, with each argument order
  /// that fits, best first, whatever their score.
  [[nodiscard]] std::vector<MethodMatch> alternatives(const ResolvedClass& query, const ResolvedClass& candidate,
                                                      const std::string& method, const Settings& settings, int count);

 private:
  std::unique_ptr<SearchContext> workers_;
};

}  // namespace classfinder::search
