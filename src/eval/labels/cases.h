// Turns labels into cases that can be run, by finding their classes and methods in the index.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "eval/labels/label_file.h"
#include "eval/results.h"
#include "search/searcher.h"

namespace classfinder::eval {

struct RankingCase {
  RankingOutcome blank;  ///< With no system yet.
  search::ResolvedClass query;
};

struct MapCase {
  std::string file;
  search::ResolvedClass query;
  search::ResolvedClass candidate;
  std::vector<MethodLabel> methods;  ///< The scored ones, with qualified type names.
};

struct EvalCases {
  /// Those of the ranking labels, and for each labelled pair where `search` ranks its candidate.
  std::vector<RankingCase> rankings;
  std::vector<MapCase> maps;
  std::vector<LabelProblem> problems;
};

/// Without `targets`, migrations lose theirs. Throws if not one label can be measured.
[[nodiscard]] EvalCases find_cases(std::span<const LabelFile> files, const search::Searcher& searcher,
                                   bool targets = true);

}  // namespace classfinder::eval
