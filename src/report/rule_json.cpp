#include "report/rule_json.h"

namespace classfinder::report {

Json differences_json(const std::vector<rules::Difference>& differences) {
  Json list = Json::array();
  for (const auto& each : differences) {
    Json& entry = list.emplace_back(Json{{"kind", each.kind}});
    if (!each.when.empty()) entry["when"] = each.when;
    entry["original"] = each.original.empty() ? Json(nullptr) : Json(each.original);
    entry["replacement"] = each.replacement.empty() ? Json(nullptr) : Json(each.replacement);
  }
  return list;
}

void add_choice(Json& entry, const rules::Choice& choice) {
  const bool is_statement = choice.expression.as<java::ThrowIfExpr>() != nullptr;
  entry["expression"] = nullptr;
  entry[is_statement ? "statement" : "expression"] = java::to_java(choice.expression);
  if (is_statement) entry["reason"] = "only a statement does the same";
  entry["found_by"] = name_of(choice.found_by);
  entry["verdict"] = name_of(choice.verdict);
  entry["caveats"] = Json::array();
  for (const auto& each : choice.caveats) {
    entry["caveats"].push_back({{"when", each.when}, {"counterexample", each.counterexample}});
  }
  if (!choice.differences.empty()) entry["differences"] = differences_json(choice.differences);
  if (!choice.required_types.empty()) entry["requires"] = choice.required_types;
  if (choice.keeps_types) entry["keeps_types"] = true;
  if (choice.calls > 0) entry["calls"] = choice.calls;
  if (!choice.detail.empty()) entry["detail"] = choice.detail;
  if (!choice.counterexample.empty()) entry["counterexample"] = choice.counterexample;
}

}  // namespace classfinder::report
