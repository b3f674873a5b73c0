#include <fmt/format.h>

#include <algorithm>

#include "base/text/strings.h"
#include "report/change.h"
#include "report/evaluation.h"
#include "report/measures.h"
#include "report/search.h"
#include "report/text.h"

namespace classfinder::report {
namespace {

std::string group_text(const LabelGroup& group) {
  std::vector<std::vector<std::string>> leads;
  leads.reserve(group.systems.size());
  for (const Scores& scores : group.systems) leads.push_back({scores.system});
  return title_of(group) + '\n' + scores_text({""}, leads, group.systems);
}

/// The expected class's terms beside the winner's. One that is zero for both is left out.
std::string terms_side_by_side(const Candidate& winner, const Candidate& expected) {
  const auto value = [](const Candidate& candidate, const std::string& name) {
    const auto found = std::find_if(candidate.terms.begin(), candidate.terms.end(),
                                    [&](const Term& term) { return term.name == name; });
    return found == candidate.terms.end() ? std::string() : fmt::format("{:.3f}", found->value);
  };
  const auto mapped = [](const Candidate& candidate) {
    return fmt::format("{}/{}", candidate.mapped, candidate.total);
  };
  std::vector<Term> terms = expected.terms;
  std::copy_if(winner.terms.begin(), winner.terms.end(), std::back_inserter(terms),
               [&](const Term& term) { return value(expected, term.name).empty(); });

  Table table("lrrr");
  table.add({"", "expected", "first", "weight"});
  table.add({"score", fmt::format("{:.3f}", expected.score), fmt::format("{:.3f}", winner.score)});
  table.add({"mapped", mapped(expected), mapped(winner)});
  for (const Term& term : terms) {
    if (term.value == 0 && value(winner, term.name) == value(expected, term.name)) continue;
    table.add({term.name, value(expected, term.name), value(winner, term.name),
               term.weight == 0 ? "" : fmt::format("{:.2f}", term.weight)});
  }
  return table.text(4);
}

std::string ranking_miss_text(const RankingOutcome& outcome) {
  const Placing& placing = outcome.systems.front();
  const std::string place = placing.rank == 0
                                ? "did not reach the mapper"
                                : fmt::format("rank {}, embedding rank {}", placing.rank, placing.embedding_rank);
  std::string text = fmt::format(
      "  {}:{}: {}{}\n    expected {}: {}\n", printable(outcome.file), outcome.line, printable(outcome.query.name),
      outcome.kind.empty() ? "" : " (" + printable(outcome.kind) + ")", printable(outcome.expected), place);
  if (outcome.miss.empty()) return text;
  return fmt::format("{}    first    {}\n{}", text, printable(placing.first.name),
                     terms_side_by_side(outcome.miss.front(), outcome.miss.back()));
}

std::string scored_match_text(const MethodMatch& match) {
  if (match.to.empty()) return match.reason.empty() ? "nothing" : "nothing: " + printable(match.reason);
  std::vector<Term> terms = match.terms;
  std::erase_if(terms, [](const Term& term) { return term.value == 0; });
  const std::string text = fmt::format("{}, score {:.2f}", printable(replacement_text(match)), match.score);
  return terms.empty() ? text : fmt::format("{}\n{:18}{}", text, "", terms_text(terms));
}

std::string map_misses_text(const MapOutcome& pair) {
  std::string text;
  for (const MethodOutcome& method : pair.methods) {
    const MethodAnswer& answer = method.systems.front();
    if (answer.category == Category::kC1 || answer.category == Category::kC2) continue;
    const std::string accepted = method.accepted.empty() ? "nothing" : printable(join(method.accepted, " | "));
    text += fmt::format("    {} {}, line {}\n      mapped to {}\n      expected  {}\n",
                        kCategoryNames.at(static_cast<std::size_t>(answer.category)),
                        printable(short_signature(method.method)), method.line, scored_match_text(answer.match),
                        method.expected ? scored_match_text(*method.expected) : accepted);
  }
  if (text.empty()) return text;
  return printable(fmt::format("  {}: {} -> {}", pair.file, pair.query.name, pair.candidate.name)) + '\n' + text;
}

}  // namespace

std::string evaluation_text(const Evaluation& evaluation) {
  Table unlabelled("llr");
  std::string rankings;
  for (const RankingOutcome& outcome : evaluation.rankings) {
    const Placing& placing = outcome.systems.front();
    if (outcome.expected.empty()) {
      unlabelled.add({outcome.query.name, placing.first.name, fmt::format("{}/{}", placing.mapped, placing.total)});
    } else if (placing.rank != 1) {
      rankings += ranking_miss_text(outcome);
    }
  }
  std::string maps;
  for (const MapOutcome& pair : evaluation.maps) maps += map_misses_text(pair);

  std::vector<std::string> sections;
  sections.reserve(evaluation.groups.size());
  for (const LabelGroup& group : evaluation.groups) sections.push_back(group_text(group));
  if (!sections.empty()) sections.emplace_back("95% intervals are in brackets.\n");
  if (!unlabelled.empty()) {
    sections.push_back("Queries without a successor: first result and methods mapped\n" + unlabelled.text());
  }
  if (!rankings.empty()) sections.push_back("Misses in rankings\n" + rankings);
  if (!maps.empty()) sections.push_back("Misses in method maps\n" + maps);
  return remarks_text(evaluation.notes, evaluation.problems) + join(sections, "\n");
}

}  // namespace classfinder::report
