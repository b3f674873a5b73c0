#include "adapt/outline.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "adapt/java_text.h"
#include "adapt/supertypes.h"
#include "base/sets.h"
#include "java/types/types.h"

namespace classfinder::adapt {
namespace {

std::string package_of(const std::string& name) {
  return name.substr(0, name.find('.') == std::string::npos ? 0 : name.rfind('.'));
}

/// The JDK's modules do not export these.
bool is_internal_to_jdk(std::string_view name) { return name.starts_with("sun.") || name.starts_with("jdk.internal."); }

/// A parameter may not hide a name that bodies use: a package's first part, a class, or a caught exception.
std::vector<std::string> parameter_names_of(const java::Method& method, const std::string& candidate) {
  std::vector<std::string> taken{"java", "delegate", "thrown", candidate.substr(0, candidate.find('.'))};
  std::vector<std::string> names;
  for (const auto& parameter : method.parameters) {
    const bool usable = is_identifier(parameter.name) && (parameter.name[0] > 'Z' || parameter.name.size() == 1);
    auto name = usable ? parameter.name : "arg" + std::to_string(names.size());
    while (contains(taken, name)) name += '_';
    taken.push_back(name);
    names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

Outline::Outline(const Pairing& pair, std::string adapter_name)
    : pairing(pair),
      name(std::move(adapter_name)),
      package(package_of(name)),
      classes(pair.path),
      variables(variables_of(pair.query.type().type_parameters)),
      rules(classes, variables) {
  for (const auto& type : pair.query.hierarchy) classes.add(type);
  for (const auto& type : pair.candidate.hierarchy) classes.add(type);
  add_methods();
  adapt_variables(variables, rules);
  rules = TypeRules(classes, variables);
  choose_supertypes(*this);
  infer_delegate_type();
}

bool Outline::can_name(const std::string& type, const TypeRules& scope) const {
  return !mentions_any(type, [&](const std::string& part) {
    if (part == name || part == "void" || java::is_primitive(part)) return false;
    if (!is_qualified_name(part)) return true;
    if (scope.is_variable(part)) return false;
    const auto* known = classes.find(part);
    // A simple name that no class has is a variable of an enclosing class.
    if (known == nullptr) return part.find('.') == std::string::npos && !pairing.query.type().package.empty();
    if (known->package == package) return is(*known, java::kPrivate);
    const bool internal = is_internal_to_jdk(part) && known->package != pairing.candidate.type().package;
    return internal || known->package.empty() || !is(*known, java::kPublic) || is(*known, java::kHidden);
  });
}

std::string Outline::adapted(const std::string& type, const TypeRules& scope) const {
  if (type == "?") return type;
  if (is_wildcard(type)) return std::string(variance_of(type)) + adapted(type.substr(variance_of(type).size()), scope);
  const auto& query = pairing.query.type().name;
  const auto head = head_of(type);
  if (head != query && !can_name(head, scope)) return std::string(java::kObject) + dimensions_of(type);
  const auto* declared = classes.find(head);
  auto arguments = arguments_of(type);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    // The adapter may not meet a bound that the query meets.
    const bool bounded =
        declared != nullptr && i < declared->type_parameters.size() && !declared->type_parameters[i].bounds.empty();
    if (!can_name(substituted(arguments[i], {{query, bounded ? query : name}}), scope)) {
      arguments.clear();
    } else if (!bounded) {
      arguments[i] = adapted(arguments[i], scope);
    }
  }
  return parameterized(head == query ? name : head, arguments) + dimensions_of(type);
}

void Outline::adapt_variables(Variables& list, const TypeRules& scope) const {
  for (auto& variable : list) {
    for (auto& bound : variable.bounds) bound = adapted(bound, scope);
    if (variable.bounds.size() > 1) {
      variable.bounds.erase(std::remove(variable.bounds.begin() + 1, variable.bounds.end(), java::kObject),
                            variable.bounds.end());
    }
  }
}

void Outline::add_methods() {
  const auto receiver = generic_type(pairing.query.type());
  std::set<std::string> declared;
  for (const auto& link : pairing.links) {
    const auto& method = *link.from->declared;
    const TypeRules outer = is(method, java::kStatic) ? TypeRules(classes) : rules;
    auto signature = signature_on(receiver, *link.from->owner, method, outer);
    const auto scope = outer.within(signature.variables);
    adapt_variables(signature.variables, scope);
    for (auto& type : signature.parameters) type = adapted(type, scope);
    // An adapter of `String` must still override `toString`.
    if (java::signature(method) != "toString()") signature.result = adapted(signature.result, scope);
    for (auto& type : signature.exceptions) {
      if (!can_name(type, scope)) {
        type = scope.is_unchecked_exception(type) ? "java.lang.RuntimeException" : "java.lang.Exception";
      }
    }
    std::string key = method.name;
    for (const auto& type : signature.parameters) key += ',' + outer.within(signature.variables).erasure(type);
    const bool nameable = (method.is_constructor() || is_identifier(method.name)) &&
                          std::ranges::all_of(names_of(signature.variables), is_identifier);
    if (!nameable) left_out.push_back(&link);
    if (!nameable || !declared.insert(key).second) continue;
    methods.push_back({&link, std::move(signature), parameter_names_of(method, pairing.candidate.type().name)});
  }
}

/// Each mapped method votes for what the candidate's variables stand for.
void Outline::infer_delegate_type() {
  const auto& candidate = pairing.candidate.type();
  delegate_type = candidate.name;
  Substitution fresh;  // No name in Java starts with a digit, so these cannot be mistaken for the query's.
  for (const auto& parameter : candidate.type_parameters) fresh[parameter.name] = "0" + parameter.name;
  auto unknowns = variables_of(candidate.type_parameters);
  for (auto& unknown : unknowns) {
    unknown.name = fresh[unknown.name];
    for (auto& bound : unknown.bounds) bound = substituted(bound, fresh);
  }
  const auto receiver = parameterized(candidate.name, names_of(unknowns));

  std::map<std::string, std::map<std::string, int>> votes;
  for (const auto& method : methods) {
    const Link& link = *method.link;
    if (link.to == nullptr || is(method.declared(), java::kStatic)) continue;
    const auto target = signature_on(receiver, *link.to->owner, *link.to->declared, rules);
    Substitution found;
    for (std::size_t i = 0; i < target.parameters.size(); ++i) {
      if (link.arguments[i] >= 0) {
        rules.infer(target.parameters[i], method.signature.parameters[link.arguments[i]], unknowns, found);
      }
    }
    rules.infer(target.result, method.signature.result, unknowns, found);
    for (const auto& [unknown, type] : found) {
      const auto is_local = [&](const std::string& part) {
        return find_variable(method.signature.variables, part) != nullptr;
      };
      if (!mentions_any(type, is_local) && !mentions(type, name)) ++votes[unknown][type];
    }
  }
  Substitution chosen;
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    const auto& tally = votes[unknowns[i].name];
    // Where the query passes `Object` at all, only a variable of its own is as safe.
    const auto best = std::ranges::max_element(tally, {}, [&](const auto& vote) {
      return std::tuple(rules.is_variable(vote.first), vote.first == java::kObject, vote.second);
    });
    const auto fallback = variables.size() == unknowns.size() ? variables[i].name : std::string(java::kObject);
    chosen[unknowns[i].name] = best != tally.end() ? best->first : fallback;
  }
  if (rules.within_bounds(unknowns, chosen)) delegate_type = substituted(receiver, chosen);
}

std::string Outline::delegate_type_of(const std::string& adapter_type) const {
  const auto arguments = arguments_of(adapter_type);
  const bool captures = std::ranges::any_of(arguments, is_wildcard) && std::ranges::count(delegate_type, '<') > 1;
  if (arguments.size() != variables.size() || captures) return head_of(delegate_type);
  Substitution given;
  for (std::size_t i = 0; i < arguments.size(); ++i) given[variables[i].name] = arguments[i];
  return substituted(delegate_type, given);
}

}  // namespace classfinder::adapt
