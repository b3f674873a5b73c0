#include "rules/rule_file.h"

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "base/file.h"
#include "base/sets.h"
#include "base/text/encoding.h"
#include "base/text/strings.h"
#include "java/expr/parser.h"
#include "rules/edited_json.h"

namespace classfinder::rules {
namespace {

constexpr std::uintmax_t kLargestRuleFile = std::uintmax_t{64} << 20;

class RuleFileReader {
 public:
  using Json = nlohmann::json;

  explicit RuleFileReader(std::string name) : name_(std::move(name)) {}

  RuleSet read(const Json& file) {
    if (!file.is_object() || (value_in(file, "rules") == nullptr && value_in(file, "types") == nullptr)) {
      throw Error(name_ + R"( is no rule file, which is like {"schema": 1, "types": [...], "rules": [...]}. )" +
                  "Write one with `cf_mpi rules --output FILE.json`.");
    }
    check_keys(file, {"schema", "$schema", "types", "rules", "notes"});
    if (const Json* schema = value_in(file, "schema"); schema != nullptr && *schema != 1 && *schema != "1") {
      fail(file, "schema",
           fmt::format("this ClassFinder reads the schema 1, not {}. Use a later one.", schema->dump().substr(0, 40)));
    }
    RuleSet set;
    for (const Json* entry : objects(file, "types")) set.types.push_back(type_rule(*entry));
    for (const Json* entry : objects(file, "rules")) set.rules.push_back(rule(*entry));
    return set;
  }

 private:
  [[nodiscard]] std::string place(const Json& object, const std::string& key) const {
    return fmt::format("{}, line {}", name_, line_in(object, key));
  }

  [[noreturn]] void fail(const Json& object, const std::string& key, std::string_view cause) const {
    throw Error(fmt::format("{}: {}", place(object, key), cause));
  }

  /// A misspelt key would silently drop what the user meant to say.
  void check_keys(const Json& object, const std::vector<std::string>& known) const {
    for (const auto& entry : object.items()) {
      const std::string key = lower(trim(entry.key()));
      if (entry.key() == kLinesKey || contains(known, key) || key == "comment") continue;
      const std::string near = closest(key, known);
      fail(object, key,
           fmt::format(
               "unknown key \"{}\". {}", key,
               near.empty() ? "The keys here are " + join(known, ", ") + "." : "Did you mean \"" + near + "\"?"));
    }
  }

  [[nodiscard]] std::vector<const Json*> objects(const Json& object, const std::string& key) const {
    const Json* list = value_in(object, key);
    std::vector<const Json*> entries;
    if (list == nullptr || list->is_null()) return entries;
    if (!list->is_array()) fail(object, key, fmt::format("\"{}\" must be a list, in [ and ].", key));
    for (const Json& entry : *list) {
      if (!entry.is_object()) {
        fail(object, key, fmt::format("each entry of \"{}\" must be an object, in {{ and }}.", key));
      }
      entries.push_back(&entry);
    }
    return entries;
  }

  /// Empty if the key is null or missing.
  [[nodiscard]] std::string text(const Json& object, const std::string& key) const {
    const Json* value = value_in(object, key);
    if (value == nullptr || value->is_null()) return {};
    if (!value->is_string()) fail(object, key, fmt::format("\"{}\" must be text, in double quotes.", key));
    return std::string(trim(value->get_ref<const std::string&>()));
  }

  [[nodiscard]] std::string required(const Json& object, const std::string& key) const {
    std::string value = text(object, key);
    if (value.empty()) fail(object, key, fmt::format("this entry needs \"{}\".", key));
    return value;
  }

  void refuse_repeat(const Json& entry, const std::string& subject) {
    if (const auto [earlier, is_new] = seen_.emplace(subject, line_in(entry)); !is_new) {
      fail(entry, "", fmt::format("{} has an entry on line {} already. Keep one.", subject, earlier->second));
    }
  }

  TypeRule type_rule(const Json& entry) {
    check_keys(entry, {"from", "to", "differences"});
    if (value_in(entry, "to") == nullptr) {
      fail(entry, "", "this entry needs \"to\": a class, or null to keep the type.");
    }
    TypeRule type{.from = escape(required(entry, "from"), {{'$', "."}}),
                  .to = escape(text(entry, "to"), {{'$', "."}}),
                  .place = place(entry, "to")};
    refuse_repeat(entry, type.from);
    return type;
  }

  Rule rule(const Json& entry) {
    check_keys(entry, with_choice_keys({"class", "member", "alternatives", "reason"}));
    Rule rule{.owner = escape(required(entry, "class"), {{'$', "."}}),
              .member = escape(required(entry, "member"), {{' ', ""}}),
              .place = place(entry, value_in(entry, "statement") == nullptr ? "expression" : "statement")};
    refuse_repeat(entry, rule.owner + "#" + rule.member);
    if (value_in(entry, "expression") == nullptr && value_in(entry, "statement") == nullptr) {
      fail(entry, "", "this entry needs \"expression\": Java in double quotes, or null to leave the member alone.");
    }
    if (!text(entry, "expression").empty() || !text(entry, "statement").empty()) rule.choices.push_back(choice(entry));
    for (const Json* alternative : objects(entry, "alternatives")) {
      check_keys(*alternative, with_choice_keys({}));
      if (!rule.choices.empty()) rule.choices.push_back(choice(*alternative));
    }
    if (rule.choices.empty()) {
      rule.reason = text(entry, "reason").empty() ? "your rule file leaves it alone" : text(entry, "reason");
    }
    return rule;
  }

  static std::vector<std::string> with_choice_keys(std::vector<std::string> keys) {
    keys.insert(keys.end(), {"expression", "statement", "found_by", "verdict", "caveats", "differences", "requires",
                             "keeps_types", "calls", "detail", "counterexample"});
    return keys;
  }

  [[nodiscard]] java::Expr expression(const Json& entry) const {
    const std::string key = text(entry, "statement").empty() ? "expression" : "statement";
    if (key == "statement" && !text(entry, "expression").empty()) {
      fail(entry, key, "give an expression or a statement, not both.");
    }
    const std::string source = required(entry, key);
    try {
      return java::parse_expr(source);
    } catch (const java::ExprSyntaxError& error) {
      fail(entry, key, fmt::format("at character {} of the {}: {}", error.offset() + 1, key, error.what()));
    }
  }

  [[nodiscard]] Choice choice(const Json& entry) const {
    Choice choice{.expression = expression(entry)};
    for (const Json* caveat : objects(entry, "caveats")) {
      check_keys(*caveat, {"when", "counterexample"});
      // One with a counterexample was found by running another expression, perhaps.
      if (text(*caveat, "counterexample").empty()) choice.caveats.push_back({required(*caveat, "when"), ""});
    }
    if (const Json* types = value_in(entry, "requires"); types != nullptr && !types->is_null()) {
      if (!types->is_object()) fail(entry, "requires", R"("requires" must be like {"$0": "java.lang.String"}.)");
      for (const auto& each : types->items()) {
        if (each.key() != kLinesKey) choice.required_types[each.key()] = required(*types, lower(trim(each.key())));
      }
    }
    if (const Json* keeps = value_in(entry, "keeps_types")) {
      if (!keeps->is_boolean()) fail(entry, "keeps_types", "\"keeps_types\" must be true or false, without quotes.");
      choice.keeps_types = *keeps;
    }
    return choice;
  }

  std::string name_;
  std::map<std::string, int> seen_;
};

}  // namespace

RuleSet parse_rule_file(std::string_view bytes, const std::string& name) {
  if (bytes.size() > kLargestRuleFile) {
    throw Error(name + " is larger than 64 MiB, the limit of a rule file. Split it.");
  }
  std::string text = decode_text(bytes);
  if (trim(text).empty()) throw Error(name + " is empty. Write a rule file with `cf_mpi rules --output FILE.json`.");
  nlohmann::json file;
  try {
    file = parse_edited_json(std::move(text));
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", name, error.what()));
  }
  return RuleFileReader(name).read(file);
}

RuleSet read_rule_files(std::span<const std::string> paths) {
  RuleSet all;
  for (const auto& path : paths) {
    RuleSet file = parse_rule_file(read_file(path), path);
    std::ranges::move(file.types, std::back_inserter(all.types));
    std::ranges::move(file.rules, std::back_inserter(all.rules));
  }
  return all;
}

}  // namespace classfinder::rules
