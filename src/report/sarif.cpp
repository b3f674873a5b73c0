// `scan_sarif`: findings in the Static Analysis Results Interchange Format, which code hosts and editors show.
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/text/strings.h"
#include "report/change.h"
#include "report/json.h"
#include "report/scan.h"
#include "report/text.h"

namespace classfinder::report {
namespace {

std::string uri_of(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                       std::string_view("/-._~$").find(c) != std::string_view::npos;
    uri += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

/// In SARIF, brackets start a link and braces a placeholder.
Json sarif_message(std::string_view text) {
  return {{"text", escape(printable(text), {{'[', "\\["}, {']', "\\]"}, {'\\', "\\\\"}, {'{', "{{"}, {'}', "}}"}})}};
}

std::string verdict_sentence(const Finding& finding) {
  return finding.result.query.name + (finding.deprecated ? " is deprecated." : " is to be replaced.");
}

Json sarif_rule(const Finding& finding) {
  std::vector<std::string> sentences{verdict_sentence(finding)};
  if (!finding.advice.empty()) sentences.push_back(finding.advice);
  std::vector<std::string> names;
  for (const auto& candidate : finding.result.candidates) names.push_back(candidate.type.name);
  if (!names.empty()) sentences.push_back("Replacements, best first: " + join(names, ", ") + '.');
  return {{"id", (finding.deprecated ? "deprecated/" : "replace/") + finding.result.query.name},
          {"shortDescription", sarif_message(sentences.front())},
          {"fullDescription", sarif_message(join(sentences, " "))},
          {"help", sarif_message(join(sentences, " "))},
          {"defaultConfiguration", {{"level", "warning"}}}};
}

/// For the uses on one line.
std::string advice_sentences(const Finding& finding, std::span<const Use> uses) {
  std::string text = verdict_sentence(finding);
  if (finding.result.candidates.empty()) return text;
  const Candidate& best = finding.result.candidates.front();
  text += fmt::format(" The best replacement is {}.", best.type.name);
  for (const MethodMatch& method : best.methods) {
    if (std::none_of(uses.begin(), uses.end(), [&](const Use& use) { return use.target == method.from; })) continue;
    text += method.to.empty()
                ? fmt::format(" It has nothing for {}.", short_signature(method.from))
                : fmt::format(" For {}, use its {}.", short_signature(method.from), replacement_text(method));
  }
  return text;
}

Json sarif_location(const Use& use) {
  Json physical = {{"artifactLocation", {{"uri", uri_of(use.source)}}}};
  if (use.line > 0) physical["region"] = {{"startLine", use.line}};
  const Json logical = {{"fullyQualifiedName", use.member.empty() ? use.type : use.type + '.' + use.member},
                        {"kind", use.member.empty() ? "type" : "member"}};
  return {{"physicalLocation", physical}, {"logicalLocations", Json::array({logical})}};
}

}  // namespace

std::string scan_sarif(const Scan& scan, std::string_view program_version) {
  Json rules = Json::array();
  Json results = Json::array();
  for (const Finding& finding : scan.findings) {
    rules.push_back(sarif_rule(finding));
    for (auto first = finding.uses.begin(); first != finding.uses.end();) {
      const auto last = std::find_if(first, finding.uses.end(), [&](const Use& use) {
        return std::tie(use.type, use.line, use.member) != std::tie(first->type, first->line, first->member);
      });
      results.push_back({{"ruleId", rules.back()["id"]},
                         {"ruleIndex", rules.size() - 1},
                         {"level", "warning"},
                         {"message", sarif_message(advice_sentences(finding, {first, last}))},
                         {"locations", Json::array({sarif_location(*first)})}});
      first = last;
    }
  }
  Json notifications = Json::array();
  for (const auto& note : scan.notes) notifications.push_back({{"level", "note"}, {"message", sarif_message(note)}});
  const Json invocation = {{"executionSuccessful", true}, {"toolExecutionNotifications", notifications}};
  const Json run = {{"tool", {{"driver", {{"name", "ClassFinder"}, {"version", program_version}, {"rules", rules}}}}},
                    {"invocations", Json::array({invocation})},
                    {"results", results}};
  const Json log = {{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/os/schemas/sarif-schema-2.1.0.json"},
                    {"version", "2.1.0"},
                    {"runs", Json::array({run})}};
  return log.dump(2, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace) + '\n';
}

}  // namespace classfinder::report
