#include "report/common/json.h"

#include <cmath>

#include "report/common/search.h"

namespace classfinder::report {
namespace {

constexpr int kJsonSchema = 1;

template <class Items>
Json array_of(const Items& items) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(json_of(item));
  return array;
}

Json fields_json(std::span<const FieldMatch> fields) {
  Json array = Json::array();
  for (const auto& field : fields) {
    Json json = {{"from", field.from}, {"to", field.to}, {"score", rounded(field.score)}};
    if (field.incidental) json["incidental"] = true;
    if (!field.terms.empty()) json["terms"] = json_of(field.terms);
    array.push_back(std::move(json));
  }
  return array;
}

}  // namespace

// Adding zero turns -0.0 into 0.0.
double rounded(double value) { return std::round(value * 1e4) / 1e4 + 0.0; }

Json json_of(const ClassRef& type) {
  Json json = {{"name", type.name}, {"origin", type.origin}};
  if (!type.coordinates.empty()) json["coordinates"] = type.coordinates;
  if (!type.license.empty()) json["license"] = type.license;
  return json;
}

Json json_of(std::span<const Term> terms) {
  Json array = Json::array();
  for (const auto& term : terms) {
    array.push_back({{"name", term.name}, {"value", rounded(term.value)}, {"weight", rounded(term.weight)}});
  }
  return array;
}

Json json_of(const MethodMatch& method) {
  Json json = {{"from", method.from}, {"to", nullptr}};
  if (!method.to.empty()) {
    json["to"] = method.to;
    json["arguments"] = method.arguments;
    json["score"] = rounded(method.score);
  }
  if (!method.reason.empty()) json["reason"] = method.reason;
  if (method.incidental) json["incidental"] = true;
  if (!method.terms.empty()) json["terms"] = json_of(method.terms);
  return json;
}

Json json_of(const Candidate& candidate) {
  Json json = {{"rank", candidate.rank}};
  json.update(json_of(candidate.type));
  json["copies"] = array_of(candidate.copies);
  json["score"] = rounded(candidate.score);
  if (!candidate.why.empty()) json["why"] = candidate.why;
  json["cosine"] = rounded(candidate.cosine);
  json["embedding_rank"] = candidate.embedding_rank;
  json["mapped"] = candidate.mapped;
  json["total"] = candidate.total;
  json["notes"] = candidate.notes;
  if (!candidate.terms.empty()) json["terms"] = json_of(candidate.terms);
  json["fields"] = fields_json(candidate.fields);
  json["methods"] = array_of(candidate.methods);
  return json;
}

Json json_of(const QueryResult& result) {
  Json json = {{"query", json_of(result.query)}};
  if (!result.notes.empty()) json["notes"] = result.notes;
  if (result.nothing_fits) json["nothing_fits"] = true;
  if (result.error.empty()) {
    json["candidates"] = array_of(result.candidates);
  } else {
    json["error"] = result.error;
  }
  return json;
}

std::string json_document(Json body) {
  Json document = {{"schema", kJsonSchema}};
  for (const auto& item : body.items()) document[item.key()] = std::move(item.value());
  return document.dump(2, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace) + "\n";
}

std::string search_json(std::span<const QueryResult> results) {
  Json body;
  body["results"] = array_of(results);
  return json_document(std::move(body));
}

}  // namespace classfinder::report
