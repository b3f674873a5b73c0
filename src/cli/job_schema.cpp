// The JSON Schema of job files, for editors. It has the plain spellings; the reader forgives more.
#include "cli/generate.h"
#include "cli/options.h"
#include "report/json.h"

namespace classfinder::cli {
namespace {

using report::Json;

Json value_schema(const Option& option) {
  if (option.is_switch()) return {{"type", "boolean"}};
  if (!option.choices.empty()) return {{"enum", option.choices}};
  if (option.is_list()) return {{"type", Json::array({"string", "array"})}, {"items", {{"type", "string"}}}};
  if (std::holds_alternative<std::string*>(option.target)) return {{"type", "string"}};
  Json number = {{"type", std::holds_alternative<double*>(option.target) ? "number" : "integer"},
                 {"minimum", static_cast<int>(option.least)}};
  if (option.most != kUnbounded) number["maximum"] = static_cast<int>(option.most);
  return option.fallback == "all" ? Json{{"anyOf", Json::array({number, {{"const", "all"}}})}} : number;
}

Json closed_object(Json properties) {
  return {{"type", "object"}, {"additionalProperties", false}, {"properties", std::move(properties)}};
}

Json grid_schema() {
  Json axes;
  for (const auto& option : default_options()) {
    if (option.group == Group::kScoring) {
      axes[key_of(option.name)] = {{"type", "array"}, {"items", value_schema(option)}};
    }
  }
  return closed_object(std::move(axes));
}

}  // namespace

std::string job_schema() {
  Json keys = {{"job", {{"enum", command_names()}, {"description", "The command; search by default"}}}};
  for (const auto& option : default_options()) {
    Json& key = keys[key_of(option.name)] = option.name == "grid" ? grid_schema() : value_schema(option);
    key["description"] = (flag_of(option).starts_with("--no-") ? "If false: " : "") + std::string(option.help);
  }
  Json schema = {{"$schema", "https://json-schema.org/draft/2020-12/schema"}, {"title", "A ClassFinder job file"}};
  schema.update(closed_object(std::move(keys)));
  return schema.dump(2) + "\n";
}

}  // namespace classfinder::cli
