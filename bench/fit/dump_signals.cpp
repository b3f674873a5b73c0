// Prints the signals of every candidate of every label, without hints, for fit.py.
//
//   dump_signals INDEX LABELS...
//
// Each line is tab-separated: table (`ranking` or `method`), project, kind, case, answer, outcome, then
// `name:value:weight` for each signal. The outcome is `right` or `wrong`, and for a method that has no replacement
// `none`.
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "base/parallel.h"
#include "eval/labels/cases.h"

namespace classfinder {
namespace {

void print_line(const std::string& head, std::string_view answer, std::string_view outcome,
                const std::vector<Term>& terms) {
  fmt::print("{}\t{}\t{}", head, answer, outcome);
  for (const auto& term : terms) fmt::print("\t{}:{:.4g}:{:.4g}", term.name, term.value, term.weight);
  fmt::print("\n");
}

std::string project_of(const search::ResolvedClass& subject, const index::Index& index) {
  return subject.row ? index.origin(*subject.row).library.project : subject.ref.origin;
}

void dump_ranking(const eval::RankingCase& label, search::Searcher& searcher, Settings settings) {
  settings.top = 50;  // Those further down are too far behind to move the weights.
  const auto query = std::span(&label.query, 1);
  const auto head = fmt::format("ranking\t{}\t{}\t{} {}", project_of(label.query, searcher.index()), label.blank.kind,
                                label.query.ref.name, label.blank.expected);
  const auto results = searcher.rank(query, searcher.retrieve(query, settings), settings);
  for (const auto& candidate : results.front().candidates) {
    const auto is_expected = [&](const ClassRef& ref) { return ref.name == label.blank.expected; };
    const bool right =
        is_expected(candidate.type) || std::any_of(candidate.copies.begin(), candidate.copies.end(), is_expected);
    print_line(head, candidate.type.name, right ? "right" : "wrong", candidate.terms);
  }
}

void dump_map(const eval::MapCase& pair, search::Searcher& searcher, const Settings& settings) {
  const auto result = searcher.map(pair.query, pair.candidate, settings).result;
  for (const auto& label : pair.methods) {
    for (const auto& method : result.candidates.front().methods) {
      if (method.from != label.method) continue;
      // The reason of an unmapped method ends with the nearest one.
      const auto nearest =
          !method.to.empty() || method.terms.empty() ? method.to : method.reason.substr(method.reason.rfind(' ') + 1);
      const bool right = std::any_of(label.accepted.begin(), label.accepted.end(),
                                     [&](const auto& answer) { return answer.signature == nearest; });
      const auto head = fmt::format("method\t{}\tmap\t{} {} {}", project_of(pair.query, searcher.index()),
                                    pair.query.ref.name, pair.candidate.ref.name, method.from);
      print_line(head, nearest, right ? "right" : label.accepted.empty() ? "none" : "wrong", method.terms);
    }
  }
}

void dump(const std::string& path, const std::vector<std::string>& label_files) {
  const index::Index index(path);
  search::Searcher searcher(index, {}, available_cores());
  const Settings settings{.hints = false, .explain = true};
  const auto cases = eval::find_cases(eval::read_labels(label_files), searcher);
  for (const auto& pair : cases.maps) dump_map(pair, searcher, settings);
  for (const auto& label : cases.rankings) {
    if (!label.blank.expected.empty()) dump_ranking(label, searcher, settings);
  }
}

}  // namespace
}  // namespace classfinder

int main(int argc, char** argv) {
  if (argc < 3) {
    fmt::print(stderr, "usage: dump_signals INDEX LABELS...\n");
    return 2;
  }
  try {
    classfinder::dump(argv[1], {argv + 2, argv + argc});
  } catch (const std::exception& error) {
    fmt::print(stderr, "dump_signals: {}\n", error.what());
    return 1;
  }
}
