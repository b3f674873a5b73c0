#include "report/evaluation.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/strings.h"
#include "report/common/change.h"
#include "report/common/json.h"
#include "report/common/search.h"
#include "report/common/text.h"
#include "report/measures.h"

namespace classfinder::report {
namespace {

Json position_or_null(int position) { return position == 0 ? Json() : Json(position); }

Json expected_rank_json(const eval::ExpectedRank& found) {
  Json json = {{"system", found.system},
               {"rank", position_or_null(found.rank)},
               {"embedding_rank", position_or_null(found.embedding_rank)},
               {"first", found.first.name.empty() ? Json() : json_of(found.first)}};
  if (found.total != 0) json["first"].update({{"mapped", found.mapped}, {"total", found.total}});
  return json;
}

Json scored_class_json(const Candidate& candidate) {
  Json json = json_of(candidate);
  for (const char* const key : {"rank", "embedding_rank", "fields", "methods"}) json.erase(key);
  return json;
}

Json ranking_outcome_json(const eval::RankingOutcome& outcome) {
  Json json = {{"file", outcome.file},
               {"line", outcome.line},
               {"kind", outcome.kind},
               {"query", json_of(outcome.query)},
               {"expected", outcome.accepted.empty() ? Json() : Json(outcome.expected())}};
  if (outcome.migration) json.update({{"accepted", outcome.accepted}, {"target", outcome.target}});
  if (!outcome.family.empty()) json["family"] = outcome.family;
  for (const eval::ExpectedRank& found : outcome.systems) json["systems"].push_back(expected_rank_json(found));
  if (!outcome.miss.empty()) {
    json["miss"] = {{"first", scored_class_json(outcome.miss.front())},
                    {"expected", scored_class_json(outcome.miss.back())}};
  }
  return json;
}

Json method_outcome_json(const eval::MethodOutcome& method) {
  Json json = {{"line", method.line}, {"kind", method.kind}, {"method", method.method}, {"accepted", method.accepted}};
  for (const eval::MethodAnswer& answer : method.systems) {
    Json entry = {{"system", answer.system},
                  {"category", eval::kCategoryNames.at(static_cast<std::size_t>(answer.category))}};
    entry.update(json_of(answer.match));
    entry.erase("from");
    json["systems"].push_back(std::move(entry));
  }
  if (method.expected) json["expected"] = json_of(*method.expected);
  return json;
}

Json map_outcome_json(const eval::MapOutcome& pair) {
  Json json = {{"file", pair.file},
               {"query", json_of(pair.query)},
               {"candidate", json_of(pair.candidate)},
               {"scores", json_of(pair.scores)}};
  for (const eval::MethodOutcome& method : pair.methods) json["methods"].push_back(method_outcome_json(method));
  return json;
}

std::string group_text(const eval::LabelGroup& group) {
  std::vector<std::vector<std::string>> leads;
  leads.reserve(group.systems.size());
  for (const eval::SystemScores& scores : group.systems) leads.push_back({scores.system});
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

  TextTable table("lrrr");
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

std::string ranking_miss_text(const eval::RankingOutcome& outcome) {
  const eval::ExpectedRank& found = outcome.systems.front();
  std::string position = fmt::format("rank {}, embedding rank {}", found.rank, found.embedding_rank);
  if (found.embedding_rank == 0 && found.rank == 0) position = "did not reach the mapper";
  if (found.embedding_rank != 0 && found.rank == 0) position = "reached the mapper, but is far down the ranking";
  std::string text = printable(fmt::format("  {}:{}: {}{}{}", outcome.file, outcome.line, outcome.query.name,
                                           outcome.target.empty() ? "" : " --to " + join(outcome.target, ","),
                                           outcome.kind.empty() ? "" : " (" + outcome.kind + ")"));
  text += fmt::format("\n    expected {}: {}\n", printable(outcome.expected()), position);
  if (outcome.miss.empty()) return text;
  return fmt::format("{}    first    {}\n{}", text, printable(found.first.name),
                     terms_side_by_side(outcome.miss.front(), outcome.miss.back()));
}

std::string scored_match_text(const MethodMatch& match) {
  if (match.to.empty()) return match.reason.empty() ? "nothing" : "nothing: " + printable(match.reason);
  std::vector<Term> terms = match.terms;
  std::erase_if(terms, [](const Term& term) { return term.value == 0; });
  const std::string text = fmt::format("{}, score {:.2f}", printable(replacement_text(match)), match.score);
  return terms.empty() ? text : fmt::format("{}\n{:18}{}", text, "", terms_text(terms));
}

std::string map_misses_text(const eval::MapOutcome& pair) {
  std::string text;
  for (const eval::MethodOutcome& method : pair.methods) {
    const eval::MethodAnswer& answer = method.systems.front();
    if (answer.category == eval::MapCategory::kC1 || answer.category == eval::MapCategory::kC2) continue;
    const std::string accepted = method.accepted.empty() ? "nothing" : printable(join(method.accepted, " | "));
    text += fmt::format("    {} {}, line {}\n      mapped to {}\n      expected  {}\n",
                        eval::kCategoryNames.at(static_cast<std::size_t>(answer.category)),
                        printable(short_signature(method.method)), method.line, scored_match_text(answer.match),
                        method.expected ? scored_match_text(*method.expected) : accepted);
  }
  if (text.empty()) return text;
  return printable(fmt::format("  {}: {} -> {}", pair.file, pair.query.name, pair.candidate.name)) + '\n' + text;
}

}  // namespace

std::string evaluation_json(const eval::Evaluation& evaluation) {
  Json json = {{"notes", evaluation.notes},
               {"problems", problems_json(evaluation.problems)},
               {"groups", groups_json(evaluation.groups)},
               {"rankings", Json::array()},
               {"maps", Json::array()}};
  for (const eval::RankingOutcome& outcome : evaluation.rankings) {
    json["rankings"].push_back(ranking_outcome_json(outcome));
  }
  for (const eval::MapOutcome& pair : evaluation.maps) json["maps"].push_back(map_outcome_json(pair));
  return json_document(std::move(json));
}

std::string evaluation_csv(const eval::Evaluation& evaluation) {
  return measures_csv_header({}) + measures_csv({}, evaluation.groups);
}

std::string evaluation_text(const eval::Evaluation& evaluation) {
  TextTable unlabelled("llr");
  std::string rankings;
  for (const eval::RankingOutcome& outcome : evaluation.rankings) {
    const eval::ExpectedRank& found = outcome.systems.front();
    if (outcome.accepted.empty()) {
      unlabelled.add({outcome.query.name, found.first.name, fmt::format("{}/{}", found.mapped, found.total)});
    } else if (found.rank != 1) {
      rankings += ranking_miss_text(outcome);
    }
  }
  std::string maps;
  for (const eval::MapOutcome& pair : evaluation.maps) maps += map_misses_text(pair);

  std::vector<std::string> sections;
  sections.reserve(evaluation.groups.size());
  for (const eval::LabelGroup& group : evaluation.groups) sections.push_back(group_text(group));
  if (!sections.empty()) sections.emplace_back("95% intervals are in brackets.\n");
  if (!unlabelled.empty()) {
    sections.push_back("Queries without a successor: first result and methods mapped\n" + unlabelled.text());
  }
  if (!rankings.empty()) sections.push_back("Misses in rankings\n" + rankings);
  if (!maps.empty()) sections.push_back("Misses in method maps\n" + maps);
  return remarks_text(evaluation.notes, evaluation.problems) + join(sections, "\n");
}

}  // namespace classfinder::report
