// Labels whose classes have been found in the index.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "eval/labels.h"
#include "report/evaluation.h"
#include "search/searcher.h"

namespace classfinder::eval {

struct RankingCase {
  report::RankingOutcome blank;  ///< With no system yet.
  search::ResolvedClass query;
};

struct MapCase {
  std::string file;
  search::ResolvedClass query;
  search::ResolvedClass candidate;
  std::vector<MethodLabel> methods;  ///< The scored ones, with signatures as results spell them.
};

struct Cases {
  /// Those of the ranking labels, and for each labelled pair where `search` ranks its candidate.
  std::vector<RankingCase> rankings;
  std::vector<MapCase> maps;
  std::vector<report::LabelProblem> problems;
};

/// Throws if not one label can be measured.
[[nodiscard]] Cases find_cases(std::span<const LabelFile> files, const search::Searcher& searcher);

}  // namespace classfinder::eval
