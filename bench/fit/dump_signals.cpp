// Prints the signals of the candidates of every label, for fit.py.
//
//   dump_signals [--top N] [--no-targets] INDEX LABELS...
//
// Each line is tab-separated: table, project, kind, case, answer, outcome, then `name:value:weight` for each signal.
// The outcome is `right` or `wrong`, and for a method that has no replacement `none`. A label's family, if it has one,
// stands for its project. Candidates come best first, 100 or --top of them, and then the right ones. The tables are:
//
//   method      method maps, without hints
//   ranking     successors, without hints
//   migration   migrations within their targets, with hints
//   untargeted  the same with no target, which is what --no-targets prints instead
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "base/parallel.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "eval/expected_rank.h"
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

struct DumpOptions {
  int top = 0;  ///< 0 for the default.
  bool targets = true;
};

void dump_ranking(const eval::RankingCase& ranking, search::Searcher& searcher, const DumpOptions& options) {
  constexpr int kCandidates = 100;  // Those further down are too far behind to move the weights.
  const eval::RankingOutcome& label = ranking.blank;
  Settings settings{.hints = label.migration, .explain = true};
  if (options.targets) settings.to = label.target;
  const auto query = std::span(&ranking.query, 1);
  const auto hits = searcher.retrieve(query, settings);
  settings.top = options.top > 0 ? options.top : kCandidates;
  const char* const table = !label.migration ? "ranking" : options.targets ? "migration" : "untargeted";
  const auto head = fmt::format("{}\t{}\t{}\t{} {}", table,
                                label.family.empty() ? project_of(ranking.query, searcher.index()) : label.family,
                                label.kind, label.query.name, join(label.accepted, "|"));
  const auto results = searcher.rank(query, hits, settings);
  bool found = false;
  for (const auto& candidate : results.front().candidates) {
    const bool right = eval::accepted_class(candidate, label.accepted) != nullptr;
    print_line(head, candidate.type.name, right ? "right" : "wrong", candidate.terms);
    found = found || right;
  }
  // An answer that is further down says most about what the weights lack.
  for (const auto& hit : hits.front()) {
    const auto name = searcher.index().name(hit.row);
    if (found || hit.other_version || !contains(label.accepted, name)) continue;
    const auto answer = searcher.resolve(std::string(name) + '@' + searcher.index().origin(hit.row).location);
    print_line(head, name, "right", searcher.map(ranking.query, answer, settings).result.candidates.front().terms);
  }
}

void dump_map(const eval::MapCase& pair, search::Searcher& searcher) {
  const auto map = searcher.map(pair.query, pair.candidate, {.hints = false, .explain = true});
  for (const auto& label : pair.methods) {
    const auto found = std::ranges::find(map.replacements, label.method, &java::Replacement::from);
    if (found == map.replacements.end()) continue;
    const MethodMatch& method = map.result.candidates.front().methods.at(found - map.replacements.begin());
    // The reason of an unmapped method ends with the nearest one.
    const auto nearest =
        !method.to.empty() || method.terms.empty() ? method.to : method.reason.substr(method.reason.rfind(' ') + 1);
    const bool right = std::ranges::any_of(label.accepted, [&](const java::Expr& answer) {
      return java::signature(answer.as<java::CallExpr>()->method) == nearest;
    });
    const auto head = fmt::format("method\t{}\tmap\t{} {} {}", project_of(pair.query, searcher.index()),
                                  pair.query.ref.name, pair.candidate.ref.name, method.from);
    print_line(head, nearest, right ? "right" : label.accepted.empty() ? "none" : "wrong", method.terms);
  }
}

void dump(const std::string& path, std::span<const std::string> label_files, const DumpOptions& options) {
  const index::Index index(path);
  search::Searcher searcher(index, {}, available_cores());
  const auto cases = eval::find_cases(eval::read_labels(label_files), searcher);
  for (const auto& [file, line, message] : cases.problems) fmt::print(stderr, "{}:{}: {}\n", file, line, message);
  for (const auto& pair : cases.maps) dump_map(pair, searcher);
  for (const auto& ranking : cases.rankings) {
    if (!ranking.blank.accepted.empty()) dump_ranking(ranking, searcher, options);
  }
}

}  // namespace
}  // namespace classfinder

int main(int argc, char** argv) {
  try {
    classfinder::DumpOptions options;
    std::vector<std::string> files;
    for (int i = 1; i < argc; ++i) {
      const std::string_view word = argv[i];
      if (word == "--no-targets") {
        options.targets = false;
      } else if (word == "--top" && i + 1 < argc) {
        options.top = std::stoi(argv[++i]);
      } else {
        files.emplace_back(word);
      }
    }
    if (files.size() < 2) {
      fmt::print(stderr, "usage: dump_signals [--top N] [--no-targets] INDEX LABELS...\n");
      return 2;
    }
    classfinder::dump(files.front(), std::span(files).subspan(1), options);
  } catch (const std::exception& error) {
    fmt::print(stderr, "dump_signals: {}\n", error.what());
    return 1;
  }
}
