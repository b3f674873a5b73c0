// The search, from a class's name to its ranked replacements: resolve (query/), retrieve (retrieve/), rank (rank/) and
// describe (explain/). It runs on all MPI ranks of a `World`.
#pragma once

#include <initializer_list>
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
#include "match/alternatives.h"
#include "search/explain/describe.h"
#include "search/query/query.h"
#include "search/query/settings.h"
#include "search/retrieve/retrieval.h"

namespace classfinder::search {

/// One pair in full.
struct PairMap {
  QueryResult result;                           ///< With one candidate.
  std::vector<java::Replacement> replacements;  ///< One for each of that candidate's `methods`.
};

/// Something that could stand in for a method, whether or not the mapper chose it.
struct ScoredReplacement {
  java::Replacement replacement;
  double score = 0;
  std::vector<Term> terms;  ///< With `Settings::explain`.
};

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
  /// The same for classes that are resolved already, each with its own needs.
  [[nodiscard]] std::vector<QueryResult> search(std::span<const Query> queries, const Settings& settings,
                                                Progress& progress);
  /// One pair in full, as a result with one candidate. Throws if either is unknown.
  [[nodiscard]] QueryResult map(const std::string& query, const std::string& candidate, const Settings& settings);
  [[nodiscard]] PairMap map(const ResolvedClass& query, const ResolvedClass& candidate, const Settings& settings);

  /// The class that a name, `name@origin` or file stands for. Throws, with suggestions, if there is none.
  [[nodiscard]] ResolvedClass resolve(const std::string& query) const;
  /// Its members, inherited ones included.
  [[nodiscard]] java::Members members(const ResolvedClass& subject) const;
  /// The classes that these may mention, in the versions that go with them. It must not outlive the searcher.
  [[nodiscard]] std::unique_ptr<java::ClassPath> class_path(std::initializer_list<const ResolvedClass*> users) const;
  /// [rows], 1 for each that the settings' filters let through; empty if there are no filters.
  [[nodiscard]] std::vector<std::uint8_t> allowed(const Settings& settings) const;
  /// The first step of `search`. Collective.
  [[nodiscard]] std::vector<Retrieval> retrieve(std::span<const ResolvedClass> queries, const Settings& settings);
  /// The second step of `search`. Collective.
  [[nodiscard]] std::vector<QueryResult> rank(std::span<const ResolvedClass> queries,
                                              std::span<const Retrieval> retrievals, const Settings& settings);

  /// For each public method of the query in turn, all that `match::find_alternatives` finds, best first.
  [[nodiscard]] std::vector<ScoredReplacement> alternatives(
      const ResolvedClass& query, const ResolvedClass& candidate, const Settings& settings,
      match::AlternativeKind kind = match::AlternativeKind::kCallable);

 private:
  std::unique_ptr<SearchContext> context_;
};

}  // namespace classfinder::search
