#include "report/scan.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/file.h"
#include "base/text/strings.h"
#include "java/model/method_pattern.h"
#include "report/common/change.h"
#include "report/common/json.h"
#include "report/common/search.h"
#include "report/common/text.h"
#include "report/rule_json.h"
#include "report/sarif.h"

namespace classfinder::report {
namespace {

/// More would bury the replacements.
constexpr std::size_t kListedUses = 12;

std::string uses_text(const std::vector<scan::ClassUse>& uses) {
  TextTable table("llll");
  for (const scan::ClassUse& use : std::span(uses).first(std::min(uses.size(), kListedUses))) {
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

std::string finding_text(const scan::ScanFinding& finding) {
  const QueryResult& result = finding.result;
  const auto* lead = finding.deprecated ? "Deprecated: " : "To replace: ";
  std::string text =
      result.query.origin.empty() ? lead + printable(result.query.name) + '\n' : heading_text(lead, result.query);
  text += uses_text(finding.uses);
  std::vector<std::string> methods;
  methods.reserve(finding.methods.size());
  for (const auto& [method, uses] : finding.methods) {
    methods.push_back(java::short_signature(method) + (uses > 1 ? fmt::format(" x{}", uses) : ""));
  }
  if (!methods.empty()) text += wrapped("   Methods in use: ", methods);
  if (!finding.used_as.empty()) text += wrapped("   Used as: ", finding.used_as);
  text += notes_text("   Note: ", result.notes);
  if (!result.error.empty()) text += fmt::format("   No replacements: {}\n", printable(result.error));
  return text + candidates_text(result, 1);
}

std::string member_name(const scan::MemberFinding& finding) {
  return finding.owner + '.' + short_signature(finding.member);
}

std::string rule_sentence(const scan::MemberFinding& finding) {
  if (!finding.rule) return {};
  std::string text = fmt::format("It becomes {}", java::to_java(finding.rule->expression));
  for (const auto& caveat : finding.rule->caveats) text += ", unless " + caveat.when;
  return fmt::format("{} ({}).", text, name_of(finding.rule->verdict));
}

std::string member_text(const scan::MemberFinding& finding) {
  std::string text = fmt::format("Deprecated: {}\n{}", printable(member_name(finding)), uses_text(finding.uses));
  for (const auto& line : {finding.advice, rule_sentence(finding)}) {
    text += line.empty() ? "" : fmt::format("   {}\n", printable(line));
  }
  return text + "\n";
}

Json use_json(const scan::ClassUse& use) {
  Json json = {{"class", use.type}};
  if (!use.member.empty()) json["member"] = use.member;
  json["source"] = use.source;
  if (use.line > 0) json["line"] = use.line;
  json["origin"] = use.origin;
  json["kind"] = name_of(use.kind);
  if (!use.target.empty()) json["target"] = use.target;
  return json;
}

Json member_json(const scan::MemberFinding& finding) {
  Json json = {{"class", finding.owner}, {"member", finding.member}};
  if (!finding.advice.empty()) json["advice"] = finding.advice;
  if (finding.rule) add_choice(json["rule"], *finding.rule);
  for (const auto& use : finding.uses) json["uses"].push_back(use_json(use));
  return json;
}

Json finding_json(const scan::ScanFinding& finding) {
  const Json result = json_of(finding.result);
  Json json = {{"query", result["query"]}, {"deprecated", finding.deprecated}};
  if (!finding.advice.empty()) json["advice"] = finding.advice;
  json["called"] = Json::array();
  for (const auto& method : finding.methods) {
    json["called"].push_back({{"method", java::signature(method.method)}, {"uses", method.uses}});
  }
  json["used_as"] = finding.used_as;
  json["uses"] = Json::array();
  for (const auto& use : finding.uses) json["uses"].push_back(use_json(use));
  json.update(result);
  return json;
}

std::string verdict_sentence(const scan::ScanFinding& finding) {
  return finding.result.query.name + (finding.deprecated ? " is deprecated." : " is to be replaced.");
}

Json sarif_rule(const scan::ScanFinding& finding) {
  std::vector<std::string> sentences{verdict_sentence(finding)};
  if (!finding.advice.empty()) sentences.push_back(finding.advice);
  std::vector<std::string> names;
  for (const auto& candidate : finding.result.candidates) names.push_back(candidate.type.name);
  if (finding.result.nothing_fits) names.clear();
  if (!names.empty()) sentences.push_back("Replacements, best first: " + join(names, ", ") + '.');
  return {{"id", (finding.deprecated ? "deprecated/" : "replace/") + finding.result.query.name},
          {"shortDescription", sarif_message(sentences.front())},
          {"fullDescription", sarif_message(join(sentences, " "))},
          {"help", sarif_message(join(sentences, " "))},
          {"defaultConfiguration", {{"level", "warning"}}}};
}

/// For the uses on one line.
std::string advice_sentences(const scan::ScanFinding& finding, std::span<const scan::ClassUse> uses) {
  std::string text = verdict_sentence(finding);
  if (finding.result.candidates.empty() || finding.result.nothing_fits) return text;
  const Candidate& best = finding.result.candidates.front();
  text += fmt::format(" The best replacement is {}.", best.type.name);
  for (const MethodMatch& method : best.methods) {
    if (method.incidental) continue;
    if (std::none_of(uses.begin(), uses.end(), [&](const scan::ClassUse& use) { return use.target == method.from; })) {
      continue;
    }
    text += method.to.empty()
                ? fmt::format(" It has nothing for {}.", short_signature(method.from))
                : fmt::format(" For {}, use its {}.", short_signature(method.from), replacement_text(method));
  }
  return text;
}

Json sarif_location(const scan::ClassUse& use) {
  // Code hosts want a path from the repository's root, and drop a result without a line.
  std::error_code missing;
  const auto file = std::filesystem::canonical(use.source, missing);
  const auto root = repository_root(file.parent_path());
  const bool in_repository = !missing && std::filesystem::exists(root / ".git", missing);
  const Json physical = {
      {"artifactLocation", sarif_artifact(in_repository ? file.lexically_relative(root).string() : use.source)},
      {"region", {{"startLine", std::max(use.line, 1)}}}};
  const Json logical = {{"fullyQualifiedName", use.member.empty() ? use.type : use.type + '.' + use.member},
                        {"kind", use.member.empty() ? "type" : "member"}};
  return {{"physicalLocation", physical}, {"logicalLocations", Json::array({logical})}};
}

}  // namespace

std::string_view name_of(scan::UseKind kind) {
  constexpr std::string_view kNames[] = {"call",       "override", "field", "supertype",    "declaration",
                                         "annotation", "catch",    "cast",  "member class", "mention"};
  return kNames[static_cast<std::size_t>(kind)];
}

std::string scan_text(const scan::ScanResult& found) {
  std::string text;
  std::size_t uses = 0;
  for (const auto& finding : found.findings) {
    text += finding_text(finding) + "\n\n";
    uses += finding.uses.size();
  }
  std::size_t member_uses = 0;
  for (const auto& member : found.members) {
    text += member_text(member);
    member_uses += member.uses.size();
  }
  const auto files = counted(found.class_files, "class file");
  if (found.findings.empty()) {
    text +=
        fmt::format("No use of {} in {}.\n", found.requested ? "the classes to replace" : "a deprecated class", files);
  } else {
    text += fmt::format("Found {} of {} in {}.\n", counted(uses, "use"),
                        counted(found.findings.size(), found.requested ? "class" : "deprecated class"), files);
  }
  if (!found.members.empty()) {
    text += fmt::format("Found {} of {} of other classes.\n", counted(member_uses, "use"),
                        counted(found.members.size(), "deprecated member"));
  }
  return text + notes_text("Note: ", found.notes);
}

std::string scan_json(const scan::ScanResult& found) {
  Json findings = Json::array();
  for (const auto& finding : found.findings) findings.push_back(finding_json(finding));
  Json members = Json::array();
  for (const auto& member : found.members) members.push_back(member_json(member));
  return json_document(
      {{"class_files", found.class_files}, {"notes", found.notes}, {"findings", findings}, {"members", members}});
}

std::string scan_sarif(const scan::ScanResult& found, std::string_view program_version) {
  Json rules = Json::array();
  Json results = Json::array();
  for (const scan::ScanFinding& finding : found.findings) {
    rules.push_back(sarif_rule(finding));
    for (auto first = finding.uses.begin(); first != finding.uses.end();) {
      const auto last = std::find_if(first, finding.uses.end(), [&](const scan::ClassUse& use) {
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
  for (const scan::MemberFinding& member : found.members) {
    const std::string sentence = member_name(member) + " is deprecated.";
    const Json message =
        sarif_message(trim(fmt::format("{} {}", sentence, member.rule ? rule_sentence(member) : member.advice)));
    rules.push_back({{"id", fmt::format("deprecated/{}#{}", member.owner, member.member)},
                     {"shortDescription", sarif_message(sentence)},
                     {"fullDescription", message},
                     {"help", message}});
    for (const auto& use : member.uses) {
      results.push_back({{"ruleId", rules.back()["id"]},
                         {"ruleIndex", rules.size() - 1},
                         {"level", "warning"},
                         {"message", message},
                         {"locations", Json::array({sarif_location(use)})}});
    }
  }
  return sarif_document(rules, results, found.notes, program_version);
}

}  // namespace classfinder::report
