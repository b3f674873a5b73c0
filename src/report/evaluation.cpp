#include "report/evaluation.h"

#include "report/json.h"
#include "report/measures.h"

namespace classfinder::report {
namespace {

Json place_or_null(int place) { return place == 0 ? Json() : Json(place); }

Json placing_json(const Placing& placing) {
  Json json = {{"system", placing.system},
               {"rank", place_or_null(placing.rank)},
               {"embedding_rank", place_or_null(placing.embedding_rank)},
               {"first", placing.first.name.empty() ? Json() : json_of(placing.first)}};
  if (placing.total != 0) json["first"].update({{"mapped", placing.mapped}, {"total", placing.total}});
  return json;
}

Json scored_class_json(const Candidate& candidate) {
  Json json = json_of(candidate);
  for (const char* const key : {"rank", "embedding_rank", "fields", "methods"}) json.erase(key);
  return json;
}

Json ranking_outcome_json(const RankingOutcome& outcome) {
  Json json = {{"file", outcome.file},
               {"line", outcome.line},
               {"kind", outcome.kind},
               {"query", json_of(outcome.query)},
               {"expected", outcome.expected.empty() ? Json() : Json(outcome.expected)}};
  for (const Placing& placing : outcome.systems) json["systems"].push_back(placing_json(placing));
  if (!outcome.miss.empty()) {
    json["miss"] = {{"first", scored_class_json(outcome.miss.front())},
                    {"expected", scored_class_json(outcome.miss.back())}};
  }
  return json;
}

Json method_outcome_json(const MethodOutcome& method) {
  Json json = {{"line", method.line}, {"kind", method.kind}, {"method", method.method}, {"accepted", method.accepted}};
  for (const MethodAnswer& answer : method.systems) {
    Json entry = {{"system", answer.system},
                  {"category", kCategoryNames.at(static_cast<std::size_t>(answer.category))}};
    entry.update(json_of(answer.match));
    entry.erase("from");
    json["systems"].push_back(std::move(entry));
  }
  if (method.expected) json["expected"] = json_of(*method.expected);
  return json;
}

Json map_outcome_json(const MapOutcome& pair) {
  Json json = {{"file", pair.file},
               {"query", json_of(pair.query)},
               {"candidate", json_of(pair.candidate)},
               {"scores", json_of(pair.scores)}};
  for (const MethodOutcome& method : pair.methods) json["methods"].push_back(method_outcome_json(method));
  return json;
}

}  // namespace

std::string evaluation_json(const Evaluation& evaluation) {
  Json json = {{"notes", evaluation.notes},
               {"problems", problems_json(evaluation.problems)},
               {"groups", groups_json(evaluation.groups)},
               {"rankings", Json::array()},
               {"maps", Json::array()}};
  for (const RankingOutcome& outcome : evaluation.rankings) json["rankings"].push_back(ranking_outcome_json(outcome));
  for (const MapOutcome& pair : evaluation.maps) json["maps"].push_back(map_outcome_json(pair));
  return json_document(std::move(json));
}

std::string evaluation_csv(const Evaluation& evaluation) {
  return measures_csv_header({}) + measures_csv({}, evaluation.groups);
}

}  // namespace classfinder::report
