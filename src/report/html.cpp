#include "report/html.h"

#include <fmt/format.h>

#include <array>
#include <map>

#include "base/sets.h"
#include "base/text/strings.h"
#include "page_files.h"
#include "report/common/change.h"
#include "report/common/json.h"
#include "report/common/text.h"

namespace classfinder::report {
namespace {

/// Adds what the script must know of a method's replacement: `change`, which names a `CallChange`, and `moves`.
void classify(Json& method, const std::string& from, const Json& query, const Json& candidate) {
  constexpr std::array<std::string_view, 5> kNames = {"none", "renamed", "reordered", "retyped", "missing"};
  MethodMatch match{.from = from};
  if (method.at("to").is_string()) match = {from, method.at("to"), method.at("arguments")};
  const CallChange change = change_of(match, query.value("name", ""), candidate.value("name", ""));
  method["change"] = kNames.at(static_cast<std::size_t>(change));
  method["moves"] = moves_arguments(match);
}

/// The elements of an array that may be missing.
std::span<Json> elements(Json& object, const char* key) {
  return object.contains(key) ? object[key].get_ref<Json::array_t&>() : std::span<Json>();
}

void classify_methods(Json& report) {
  for (const char* key : {"results", "findings"}) {
    for (Json& result : elements(report, key)) {
      for (Json& candidate : elements(result, "candidates")) {
        for (Json& method : elements(candidate, "methods")) {
          classify(method, method.value("from", ""), result.at("query"), candidate);
        }
      }
    }
  }
  for (Json& pair : elements(report, "maps")) {
    for (Json& method : elements(pair, "methods")) {
      for (Json& answer : elements(method, "systems")) {
        classify(answer, method.value("method", ""), pair.at("query"), pair.at("candidate"));
      }
    }
  }
}

/// Takes each signature of a report apart, so that the script needs no parser of its own.
void collect_signatures(const Json& json, std::map<std::string, Json>& signatures) {
  constexpr std::array<std::string_view, 6> kKeys = {"from", "to", "repaired_from", "method", "member", "target"};
  for (const auto& item : json.items()) {
    if (item.value().is_structured()) collect_signatures(item.value(), signatures);
    if (!item.value().is_string() || !contains(kKeys, item.key())) continue;
    const auto& text = item.value().get_ref<const std::string&>();
    if (const auto method = parse_signature(text)) {
      signatures[text] = {{"name", method->is_constructor() ? "new" : method->name}, {"types", method->parameters}};
    }
  }
}

}  // namespace

std::string html_page(const HtmlPage& page) {
  Json report = Json::parse(page.json);
  classify_methods(report);
  std::map<std::string, Json> signatures;
  collect_signatures(report, signatures);
  Json data = {{"command", page.command}, {"signatures", signatures}, {"plots", page.svg}};
  data["report"] = std::move(report);
  // In JSON, `<` occurs only within strings. Without it, nothing can end the script element that holds the data.
  const auto json =
      escape(data.dump(-1, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace), {{'<', "\\u003c"}});
  return fmt::format(fmt::runtime(kPageHtml), fmt::arg("command", page.command), fmt::arg("style", kPageStyle),
                     fmt::arg("script", kPageScript), fmt::arg("text", markup_text(page.text)), fmt::arg("data", json));
}

}  // namespace classfinder::report
