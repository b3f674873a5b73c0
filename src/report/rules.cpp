#include "report/rules.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>

#include "base/text/display.h"
#include "base/text/strings.h"
#include "report/common/json.h"
#include "report/common/text.h"
#include "report/rule_json.h"

namespace classfinder::report {
namespace {

/// With simple class names. Text in quotes stays as it is.
std::string short_expression(const java::Expr& expression) {
  static const std::regex package(
      R"(("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|(^|[^\w$.])(?:[a-z][a-z0-9_]*\.){2,}(?=[A-Z]))");
  return std::regex_replace(java::to_java(expression), package, "$1$2");
}

std::string difference_text(const rules::Difference& difference) {
  const std::string when = difference.when.empty() ? "" : " when " + difference.when;
  if (difference.kind == "message") {
    return fmt::format("{} has {}{}", java::simple_name(difference.original), difference.replacement, when);
  }
  if (difference.kind != "throws") {
    return fmt::format("{}{}: before, {}; now, {}", difference.kind, when, difference.original, difference.replacement);
  }
  if (difference.original.empty()) return fmt::format("declares {}", java::simple_name(difference.replacement));
  const std::string instead =
      difference.replacement.empty() ? "returns" : fmt::format("throws {}", java::simple_name(difference.replacement));
  return fmt::format("{} instead of throwing {}{}", instead, java::simple_name(difference.original), when);
}

std::string choice_text(std::string_view lead, const rules::Choice& choice) {
  std::string text = fmt::format("      {} {}   [{}; {}]\n", lead, printable(short_expression(choice.expression)),
                                 name_of(choice.verdict), name_of(choice.found_by));
  const auto add = [&](const std::string& line) { text += fmt::format("            {}\n", printable(line)); };
  for (const auto& [placeholder, type] : choice.required_types) {
    add(fmt::format("only if {} is a {}", placeholder, type));
  }
  for (const auto& caveat : choice.caveats) add("not when " + caveat.when);
  if (!choice.detail.empty()) add(choice.detail);
  if (!choice.counterexample.empty()) add(escape(choice.counterexample, {{'\n', " "}}));
  for (const auto& difference : choice.differences) add(difference_text(difference));
  return text;
}

std::string class_rules_text(std::span<const rules::Rule> of_class) {
  std::string text = fmt::format("\n{}\n", printable(of_class.front().owner));
  std::map<std::string, std::vector<std::string>> without;
  for (const auto& rule : of_class) {
    if (rule.choices.empty()) {
      without[rule.reason].push_back(short_signature(rule.member));
      continue;
    }
    text += fmt::format("   {}\n", printable(short_signature(rule.member)));
    for (const auto& choice : rule.choices) text += choice_text(&choice == rule.choices.data() ? "->" : "or", choice);
  }
  for (const auto& [reason, members] : without) {
    text += fmt::format("   No rule, since {}:\n{}", printable(reason), wrapped("      ", members));
  }
  return text;
}

std::string rule_totals(const std::vector<rules::Rule>& all) {
  std::map<verify::Verdict, int> verdicts;
  int with_caveats = 0;
  for (const auto& rule : all) {
    const auto verdict = rule.choices.empty() ? verify::Verdict::kUnmapped : rule.choices.front().verdict;
    ++verdicts[verdict];
    with_caveats += verdict == verify::Verdict::kAgrees && !rule.choices.front().caveats.empty();
  }
  using enum verify::Verdict;
  return fmt::format("{}: {} agree ({} with caveats), {} differ, {} untested, {} with no rule.\n",
                     counted(all.size(), "member"), verdicts[kAgrees], with_caveats, verdicts[kDiffers],
                     verdicts[kUntested], verdicts[kUnmapped]);
}

Json rule_json(const rules::Rule& rule) {
  Json entry{{"class", rule.owner}, {"member", rule.member}};
  if (rule.choices.empty()) {
    entry["expression"] = nullptr;
    entry["reason"] = rule.reason;
    return entry;
  }
  add_choice(entry, rule.choices.front());
  for (const auto& choice : std::span(rule.choices).subspan(1)) {
    add_choice(entry["alternatives"].emplace_back(Json::object()), choice);
  }
  return entry;
}

}  // namespace

std::string rules_text(const rules::RuleSet& set) {
  std::string text = rule_totals(set.rules) + notes_text("Note: ", set.notes);
  if (!set.types.empty()) text += "\nTypes\n";
  for (const auto& type : set.types) {
    text += fmt::format("   {} -> {}\n", printable(type.from), printable(type.to));
    for (const auto& each : type.differences) text += fmt::format("            {}\n", printable(difference_text(each)));
  }
  for (auto first = set.rules.begin(); first != set.rules.end();) {
    const auto last =
        std::find_if(first, set.rules.end(), [&](const auto& rule) { return rule.owner != first->owner; });
    text += class_rules_text({first, last});
    first = last;
  }
  return text;
}

std::string rules_json(const rules::RuleSet& set) {
  Json body{{"types", Json::array()}, {"rules", Json::array()}, {"notes", set.notes}};
  for (const auto& type : set.types) {
    Json& entry = body["types"].emplace_back(Json{{"from", type.from}, {"to", type.to}});
    if (!type.differences.empty()) entry["differences"] = differences_json(type.differences);
  }
  for (const auto& rule : set.rules) body["rules"].push_back(rule_json(rule));
  return json_document(std::move(body));
}

}  // namespace classfinder::report
