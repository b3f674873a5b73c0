#include "report/scan.h"

#include <fmt/core.h>

#include <algorithm>

#include "report/json.h"
#include "report/search.h"
#include "report/text.h"

namespace classfinder::report {
namespace {

/// More would bury the replacements.
constexpr std::size_t kListedUses = 12;

std::string uses_text(const std::vector<Use>& uses) {
  Table table("llll");
  for (const Use& use : std::span(uses).first(std::min(uses.size(), kListedUses))) {
    const auto type = use.type.substr(use.type.rfind('.') + 1);
    // Without its parameters, which could make every row wider than a terminal.
    const std::string member = short_signature(use.member);
    table.add({use.line > 0 ? fmt::format("{}:{}", use.source, use.line) : use.source,
               use.member.empty() ? type : type + '.' + member.substr(0, member.find('(')),
               std::string(name_of(use.kind)), short_signature(use.target)});
  }
  const auto more = uses.size() > kListedUses
                        ? fmt::format("     and {} more, which --format json lists\n", uses.size() - kListedUses)
                        : "";
  return fmt::format("   {}:\n{}{}", counted(uses.size(), "use"), table.text(5), more);
}

std::string finding_text(const Finding& finding) {
  const QueryResult& result = finding.result;
  const auto* lead = finding.deprecated ? "Deprecated: " : "To replace: ";
  std::string text =
      result.query.origin.empty() ? lead + printable(result.query.name) + '\n' : heading_text(lead, result.query);
  text += uses_text(finding.uses);
  std::vector<std::string> methods;
  methods.reserve(finding.methods.size());
  for (const auto& [signature, uses] : finding.methods) {
    methods.push_back(short_signature(signature) + (uses > 1 ? fmt::format(" x{}", uses) : ""));
  }
  if (!methods.empty()) text += wrapped("   Methods in use: ", methods);
  text += notes_text("   Note: ", result.notes);
  if (!result.error.empty()) text += fmt::format("   No replacements: {}\n", printable(result.error));
  if (result.candidates.empty()) return text;
  return text + '\n' + ranking_text(result.candidates) + '\n' + changes_text(result.query, result.candidates.front());
}

Json use_json(const Use& use) {
  Json json = {{"class", use.type}};
  if (!use.member.empty()) json["member"] = use.member;
  json["source"] = use.source;
  if (use.line > 0) json["line"] = use.line;
  json["origin"] = use.origin;
  json["kind"] = name_of(use.kind);
  if (!use.target.empty()) json["target"] = use.target;
  return json;
}

Json finding_json(const Finding& finding) {
  const Json result = json_of(finding.result);
  Json json = {{"query", result["query"]}, {"deprecated", finding.deprecated}};
  if (!finding.advice.empty()) json["advice"] = finding.advice;
  json["called"] = Json::array();
  for (const auto& method : finding.methods) {
    json["called"].push_back({{"method", method.signature}, {"uses", method.uses}});
  }
  json["uses"] = Json::array();
  for (const auto& use : finding.uses) json["uses"].push_back(use_json(use));
  json.update(result);
  return json;
}

}  // namespace

std::string_view name_of(UseKind kind) {
  constexpr std::string_view kNames[] = {"call",       "override", "field", "supertype",    "declaration",
                                         "annotation", "catch",    "cast",  "member class", "mention"};
  return kNames[static_cast<std::size_t>(kind)];
}

std::string scan_text(const Scan& scan) {
  std::string text;
  std::size_t uses = 0;
  for (const auto& finding : scan.findings) {
    text += finding_text(finding) + "\n\n";
    uses += finding.uses.size();
  }
  const auto files = counted(scan.class_files, "class file");
  if (scan.findings.empty()) {
    text +=
        fmt::format("No use of {} in {}.\n", scan.requested ? "the classes to replace" : "a deprecated class", files);
  } else {
    text += fmt::format("Found {} of {} in {}.\n", counted(uses, "use"),
                        counted(scan.findings.size(), scan.requested ? "class" : "deprecated class"), files);
  }
  return text + notes_text("Note: ", scan.notes);
}

std::string scan_json(const Scan& scan) {
  Json findings = Json::array();
  for (const auto& finding : scan.findings) findings.push_back(finding_json(finding));
  return json_document({{"class_files", scan.class_files}, {"notes", scan.notes}, {"findings", findings}});
}

}  // namespace classfinder::report
