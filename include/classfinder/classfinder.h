// ClassFinder as a library: build or open an index, search it, map a pair, and find rules. It needs no MPI
// launcher. docs/library.md has an example. Failures are thrown as `Error`.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "classfinder/embedder.h"
#include "classfinder/error.h"
#include "classfinder/results.h"
#include "classfinder/rules.h"
#include "classfinder/settings.h"
#include "classfinder/tokenizer.h"

namespace classfinder {

struct Corpus {
  std::vector<std::string> paths{};  ///< Folders, archives, `.java` and `.class` files, `@lists` and the word `jdk`.
  bool include_tests = false;
  std::string encoding{};  ///< Of source files; empty to detect it.
};

struct FinderOptions {
  int threads = 0;                               ///< 0 for all the cores that this process may use.
  std::shared_ptr<const Embedder> embedder{};    ///< Null for fastText. An index is opened with the one that built it.
  std::shared_ptr<const Tokenizer> tokenizer{};  ///< Null for the default one.
};

/// An open index. It may be shared by threads, whose calls then take turns.
class Finder {
 public:
  /// Builds the index, or brings it up to date, and opens it.
  static Finder build(const Corpus& corpus, const std::string& index, const FinderOptions& options = {});

  explicit Finder(const std::string& index, const FinderOptions& options = {});
  ~Finder();
  Finder(Finder&& other) noexcept;
  Finder& operator=(Finder&& other) noexcept;

  /// The number of classes.
  [[nodiscard]] std::size_t size() const;

  /// The replacements for a class, best first. `query` is a name or a `.java` or `.class` file, as for `cf_mpi`.
  [[nodiscard]] QueryResult search(const std::string& query, const Settings& settings = {}) const;

  /// One result for each query, faster than one by one. A query that fails has its `error`, and stops no other.
  [[nodiscard]] std::vector<QueryResult> search_all(const std::vector<std::string>& queries,
                                                    const Settings& settings = {}) const;

  /// One pair in full, as a result with one candidate.
  [[nodiscard]] QueryResult map(const std::string& query, const std::string& candidate,
                                const Settings& settings = {}) const;

  /// What each member becomes in `settings.to`. A name is a class, a package or `CLASS#member`. It runs their code in
  /// a sandboxed JVM, and throws if none starts.
  [[nodiscard]] Rules rules(const std::vector<std::string>& names, const Settings& settings,
                            const RuleOptions& options = {}) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Results as `cf_mpi search` prints them.
[[nodiscard]] std::string to_text(const std::vector<QueryResult>& results);
[[nodiscard]] std::string to_json(const std::vector<QueryResult>& results);

}  // namespace classfinder
