// Searches an index of inline Java.
#pragma once

#include <string>
#include <vector>

#include "search/searcher.h"
#include "support/indexed.h"

namespace classfinder::search {

class SearchedIndex : public test::Indexed {
 public:
  using Indexed::Indexed;

  QueryResult search(const std::string& query, const Settings& settings = {}) {
    Progress silent;
    return searcher_.search(std::vector{query}, settings, silent).at(0);
  }

  /// The names of the results, best first.
  std::vector<std::string> ranking(const std::string& query, const Settings& settings = {}) {
    const auto result = search(query, settings);
    if (!result.error.empty()) return {result.error};
    std::vector<std::string> names;
    names.reserve(result.candidates.size());
    for (const auto& candidate : result.candidates) names.push_back(candidate.type.name);
    return names;
  }

  Candidate map(const std::string& query, const std::string& candidate, const Settings& settings = {}) {
    return searcher_.map(query, candidate, settings).candidates.at(0);
  }

  Searcher& searcher() { return searcher_; }

 private:
  Searcher searcher_{index(), {}, 2};
};

/// A public class with a counter and two methods; `head` is its package and declaration.
inline std::string counter(const std::string& head, const std::string& more = "") {
  return head + " { int count; public void increment() { count++; } public int current() { return count; } " + more +
         "}";
}

}  // namespace classfinder::search
