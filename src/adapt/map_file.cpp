#include "adapt/map_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>
#include <set>
#include <vector>

#include "base/text/encoding.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "java/expr/parser.h"
#include "java/model/method_pattern.h"
#include "rules/edited_json.h"

namespace classfinder::adapt {
namespace {

using MapJson = nlohmann::json;

/// The class that a string or an object with a `name` stands for; empty if it names none.
std::string class_name(const MapJson* value) {
  if (value != nullptr && value->is_object()) value = rules::value_in(*value, "name");
  std::string name(value != nullptr && value->is_string() ? trim(value->get_ref<const std::string&>()) : "");
  std::ranges::replace(name, '$', '.');
  return name;
}

bool may_be(const MapJson* value, std::string wanted) {
  std::ranges::replace(wanted, '$', '.');
  const auto name = class_name(value);
  return name.empty() || ("." + wanted).ends_with("." + name);
}

/// The entries of the list under `key`; or the value itself, if the file starts below that level.
std::vector<const MapJson*> entries(const MapJson& value, std::string_view key) {
  const auto* list = rules::value_in(value, key);
  if (list == nullptr || !list->is_array()) return {list != nullptr ? list : &value};
  std::vector<const MapJson*> found;
  for (const auto& entry : *list) found.push_back(&entry);
  return found;
}

const MapJson& methods_of_pair(const MapJson& document, const ClassMapping& mapping) {
  if (const auto* schema = rules::value_in(document, "schema");
      schema != nullptr && schema->is_number() && *schema > 1) {
    throw Error(fmt::format("it has schema {}, and this program reads schema 1; update ClassFinder", schema->dump()));
  }
  const auto& query = mapping.query.type().name;
  const auto& candidate = mapping.candidate.type().name;
  std::string other;
  for (const auto* result : entries(document, "results")) {
    for (const auto* row : entries(*result, "candidates")) {
      const auto* methods = row->is_array() ? row : rules::value_in(*row, "methods");
      if (methods == nullptr || !methods->is_array()) continue;
      const auto* named = rules::value_in(*row, "candidate") != nullptr ? rules::value_in(*row, "candidate") : row;
      if (may_be(rules::value_in(*result, "query"), query) && may_be(named, candidate)) return *methods;
      if (other.empty()) other = class_name(rules::value_in(*result, "query")) + " to " + class_name(named);
    }
  }
  if (other.empty()) throw Error("it has no list of \"methods\"; write one with `cf_mpi map --output FILE.json`");
  throw Error(fmt::format("it maps {}, not {} to {}; name those classes, or another file", other, query, candidate));
}

/// A misspelt key would silently leave its default in place.
void check_keys(const MapJson& entry) {
  static const std::vector<std::string> known{"from",  "to",      "arguments",      "score",         "reason",
                                              "terms", "verdict", "counterexample", "repaired_from", "expression"};
  for (auto item = entry.begin(); item != entry.end(); ++item) {
    if (item.key() == rules::kLinesKey) continue;
    const auto key = lower(trim(item.key()));
    const auto likely = key == "args" ? "arguments" : closest(key, known);
    if (key == likely || (likely != "from" && likely != "to" && likely != "arguments" && likely != "expression")) {
      continue;
    }
    throw Error(fmt::format(R"(unknown key "{}"; did you mean "{}"?)", item.key(), likely));
  }
}

int argument_position(const MapJson& value, int given) {
  const auto number = value.is_string() ? MapJson::parse(value.get<std::string>(), nullptr, false) : value;
  for (int position = -1; position < given; ++position) {
    if (number.is_number() && number.get<double>() == position) return position;
  }
  throw Error(fmt::format("\"arguments\" holds {}, but the method takes {}; they count from 0, and -1 stands for none",
                          value.dump(), given));
}

std::vector<int> read_arguments(const MapJson* list, const java::Method& from, const java::Method& to) {
  const auto given = static_cast<int>(from.parameters.size());
  std::vector<int> arguments;
  if (list != nullptr && !list->is_null()) {
    for (const auto& value : *list) arguments.push_back(argument_position(value, given));
  } else {
    arguments.resize(given);
    std::iota(arguments.begin(), arguments.end(), 0);
  }
  if (is(to, java::kVarargs) && arguments.size() + 1 == to.parameters.size()) arguments.push_back(java::kNoArgument);
  if (arguments.size() == to.parameters.size()) return arguments;
  throw Error(fmt::format("\"arguments\" must list {} for {}: for each parameter, the original argument that it takes",
                          to.parameters.size(), java::signature(to)));
}

std::vector<std::string> signatures_of(const std::vector<const java::MemberMethod*>& methods) {
  std::vector<std::string> signatures;
  signatures.reserve(methods.size());
  for (const auto* method : methods) signatures.push_back(java::signature(*method->declared));
  return signatures;
}

std::string similar_name(const java::Members& members, std::string_view name) {
  std::vector<std::string> names;
  for (const auto& method : members.methods) {
    if (method.is_api()) names.push_back(method.declared->name);
  }
  const auto likely = closest(name, names);
  return likely.empty() ? "`cf_mpi map` lists the signatures" : "did you mean " + likely + "?";
}

/// The public method that a person names. Throws, with the likely choices, if that is not one method.
const java::MemberMethod& find_method(const java::Members& members, std::string_view signature) {
  const auto& owner = members.type().name;
  const auto typed = java::parse_method_pattern(signature);
  const java::MethodPattern any_overload{.name = typed.name};
  std::vector<const java::MemberMethod*> named;
  std::vector<const java::MemberMethod*> fitting;
  for (const auto& method : members.methods) {
    const auto& declared = *method.declared;
    if (!method.is_api() || !matches(any_overload, declared, members.type())) continue;
    if (java::signature(declared) == signature) return method;
    named.push_back(&method);
    if (matches(typed, declared, members.type())) fitting.push_back(&method);
  }
  if (fitting.size() == 1) return *fitting.front();
  if (fitting.size() > 1) {
    throw Error(fmt::format("'{}' fits several methods of {}; write one of: {}", signature, owner,
                            join(signatures_of(fitting), ", ")));
  }
  throw Error(
      fmt::format("{} has no public method '{}'; {}", owner, signature,
                  named.empty() ? similar_name(members, typed.name) : "it has " + join(signatures_of(named), ", ")));
}

java::Expr read_expression(const std::string& text, const java::Method& from) {
  try {
    java::Expr expression = java::parse_expr(text);
    java::for_each_node(expression, [&](const java::Expr& node) {
      const auto* argument = node.as<java::ArgumentExpr>();
      const bool lacks_this =
          node.as<java::ThisExpr>() != nullptr && (from.is_constructor() || is(from, java::kStatic));
      if (lacks_this || (argument != nullptr && argument->index >= std::ssize(from.parameters))) {
        throw Error(fmt::format("the method has no {}", java::to_java(node)));
      }
    });
    return expression;
  } catch (const java::ExprSyntaxError& error) {
    throw Error(fmt::format("at character {} of the expression: {}", error.offset() + 1, error.what()));
  }
}

void read_replacement(const MapJson& entry, const java::Method& from, ClassMapping& mapping) {
  const auto* to = rules::value_in(entry, "to");
  if (const auto* text = rules::value_in(entry, "expression");
      text != nullptr && text->is_string() && (to == nullptr || to->is_null())) {
    mapping.replacement_of(java::ref_of(from)).to = read_expression(text->get<std::string>(), from);
    return;
  }
  if (to == nullptr || !(to->is_string() || to->is_null())) throw Error("\"to\" must be a signature, or null for none");
  const auto signature = to->is_null() ? "" : trim(to->get_ref<const std::string&>());
  if (signature.empty() || signature == "-" || signature == "null") return;
  const auto& callee = *find_method(mapping.candidate, signature).declared;
  auto& replacement = mapping.replacement_of(java::ref_of(from));
  replacement.to = java::single_call(mapping.candidate.type().name, callee,
                                     read_arguments(rules::value_in(entry, "arguments"), from, callee));
  const auto* verdict = rules::value_in(entry, "verdict");
  if (verdict != nullptr && verdict->is_string() && lower(trim(verdict->get<std::string>())) == "differs") {
    mapping.differing.insert(replacement.from);
    replacement.to.reset();
  }
}

void read_replacements(const MapJson& methods, ClassMapping& mapping) {
  std::set<const java::MemberMethod*> seen;
  for (int number = 1; const auto& entry : methods) {
    const auto* from = rules::value_in(entry, "from");
    const bool named = from != nullptr && from->is_string();
    try {
      if (entry.is_object()) check_keys(entry);
      if (!named) throw Error(R"msg(expected an entry like {"from": "a(int)", "to": "b(int)"})msg");
      const auto& method = find_method(mapping.query, from->get<std::string>());
      if (!seen.insert(&method).second) throw Error("the method is listed twice; keep one entry");
      read_replacement(entry, *method.declared, mapping);
      const auto* incidental = rules::value_in(entry, "incidental");
      if (incidental != nullptr && *incidental == true) mapping.unasked.insert(java::ref_of(*method.declared));
    } catch (const Error& error) {
      throw Error(fmt::format("method {}{}: {}", number, named ? ", " + from->get<std::string>() : "", error.what()));
    }
    ++number;
  }
  for (const auto& replacement : mapping.replacements) {
    if (!seen.contains(&mapping.original(replacement))) mapping.unasked.insert(replacement.from);
  }
}

}  // namespace

void read_map(std::string_view bytes, const std::string& file_name, ClassMapping& mapping) {
  try {
    std::string text = decode_text(bytes);
    if (trim(text).empty()) throw Error("the file is empty; write one with `cf_mpi map --output FILE.json`");
    const auto document = rules::parse_edited_json(std::move(text));
    read_replacements(methods_of_pair(document, mapping), mapping);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", file_name, error.what()));
  }
}

}  // namespace classfinder::adapt
