#include "java/types/type_rules.h"

#include <algorithm>
#include <set>

#include "java/model/platform.h"

namespace classfinder::java {
namespace {

// Bounds and supertypes may form cycles, or grow with each step.
constexpr int kDeepestTypeRule = 12;

std::string element_of(const std::string& array) { return std::string(component(array)); }

}  // namespace

TypeVariables variables_of(const std::vector<TypeParameter>& parameters) {
  TypeVariables variables;
  for (const auto& parameter : parameters) {
    variables.push_back({parameter.name, {}});
    for (const auto& bound : parameter.bounds) variables.back().bounds.push_back(bound.spelled());
  }
  return variables;
}

std::vector<std::string> names_of(const TypeVariables& variables) {
  std::vector<std::string> names;
  for (const auto& variable : variables) names.push_back(variable.name);
  return names;
}

const TypeVariable* find_variable(const TypeVariables& variables, std::string_view name) {
  const auto found = std::ranges::find(variables, name, &TypeVariable::name);
  return found == variables.end() ? nullptr : &*found;
}

const Class* LoadedClasses::find(const std::string& name) const {
  const auto [entry, added] = loaded_.try_emplace(name);
  if (added) entry->second = path_.find(name);
  if (added && !entry->second) entry->second = platform_interface(name);
  return entry->second.get();
}

void LoadedClasses::add(const Members& members) {
  for (const auto& type : members.hierarchy) add(type);
}

TypeRules TypeRules::within(const TypeVariables& inner) const {
  TypeRules rules = *this;
  rules.scope_.insert(rules.scope_.begin(), inner.begin(), inner.end());
  return rules;
}

std::string TypeRules::erasure(const std::string& type) const {
  auto name = head_of(type);
  for (int depth = 0; const auto* variable = find_variable(scope_, name); ++depth) {
    name = variable->bounds.empty() || depth > kDeepestTypeRule ? std::string(kObject) : head_of(variable->bounds[0]);
  }
  return name + dimensions_of(type);
}

std::vector<std::string> TypeRules::direct_supertypes(const std::string& type) const {
  if (const auto* variable = find_variable(scope_, type)) return variable->bounds;
  const auto* declared = find(head_of(type));
  if (declared == nullptr) {
    const auto known = platform_supertypes(head_of(type));
    return {known.begin(), known.end()};
  }
  const auto arguments = type_arguments(type);
  const bool raw = arguments.size() != declared->type_parameters.size();
  Substitution given;
  for (std::size_t i = 0; !raw && i < arguments.size(); ++i) given[declared->type_parameters[i].name] = arguments[i];
  std::vector<std::string> parents;
  const auto add = [&](const Type& parent) {
    const auto& spelled = parent.spelled();
    // A wildcard can take a variable's place only where that is a whole argument.
    const bool captures = std::ranges::any_of(arguments, is_wildcard) && std::ranges::count(spelled, '<') > 1;
    const auto seen = raw || captures ? parent.erased : substitute(spelled, given);
    if (!seen.empty()) parents.push_back(seen.size() > kLongestType ? parent.erased : seen);
  };
  add(declared->superclass);
  std::ranges::for_each(declared->interfaces, add);
  return parents;
}

std::optional<std::string> TypeRules::view_as(const std::string& type, const std::string& ancestor) const {
  if (is_array(type)) return std::nullopt;
  std::vector<std::string> queue{type};
  std::set<std::string> seen{head_of(type)};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    if (head_of(queue[i]) == ancestor) return queue[i];
    for (auto& parent : direct_supertypes(queue[i])) {
      if (seen.insert(head_of(parent)).second) queue.push_back(std::move(parent));
    }
  }
  return std::nullopt;
}

bool TypeRules::is_subtype(const std::string& type, const std::string& of, int depth) const {
  if (depth > kDeepestTypeRule) return type == of;
  return is_subtype_by(type, of, [&](std::string_view narrow, std::string_view wide) {
    const auto view = view_as(std::string(narrow), head_of(wide));
    if (!view) return false;
    const auto wanted = type_arguments(wide);
    return wanted.empty() ||
           std::ranges::equal(wanted, type_arguments(*view), [&](const auto& outer, const auto& inner) {
             return contains_argument(outer, inner, depth + 1);
           });
  });
}

bool TypeRules::contains_argument(const std::string& outer, const std::string& inner, int depth) const {
  if (outer == inner || outer == "?" || outer == "? extends java.lang.Object") return true;
  const auto variance = variance_of(outer);
  if (variance.empty() || (is_wildcard(inner) && variance_of(inner) != variance)) return false;
  const auto limit = outer.substr(variance.size());
  const auto bound = inner.substr(variance_of(inner).size());
  return variance == "? extends " ? is_subtype(bound, limit, depth) : is_subtype(limit, bound, depth);
}

bool TypeRules::is_raw_subtype(const std::string& type, const std::string& of) const {
  return is_subtype(type, erasure(of));
}

bool TypeRules::is_subtype_of_any(const std::string& type, const std::vector<std::string>& others) const {
  return std::ranges::any_of(others, [&](const std::string& other) { return is_subtype(type, other); });
}

bool TypeRules::is_assignable(const std::string& type, const std::string& to) const {
  return is_primitive(to) ? primitive_converts(erasure(type), to) : is_subtype(as_reference(type), to);
}

bool TypeRules::are_unrelated(const std::string& a, const std::string& b, int depth) const {
  if (a == "?" || b == "?" || depth > kDeepestTypeRule) return false;
  const auto one = a.substr(variance_of(a).size());
  const auto other = b.substr(variance_of(b).size());
  const auto raw = [](const std::string& type) { return head_of(type) + dimensions_of(type); };
  const bool upwards = is_subtype(one, raw(other));
  if (!upwards && !is_subtype(other, raw(one))) return true;
  const auto& wide = upwards ? other : one;
  const auto seen = type_arguments(view_as(upwards ? one : other, head_of(wide)).value_or(""));
  const auto wanted = type_arguments(wide);
  const auto related = [&](const std::string& x, const std::string& y) { return !are_unrelated(x, y, depth + 1); };
  return seen.size() == wanted.size() && !std::ranges::equal(seen, wanted, related);
}

bool TypeRules::is_unchecked_exception(const std::string& type) const {
  return is_subtype_of_any(type, {"java.lang.RuntimeException", "java.lang.Error"});
}

std::vector<std::string> TypeRules::undeclared_exceptions(std::vector<std::string> thrown,
                                                          const std::vector<std::string>& declared) const {
  std::erase_if(thrown, [&](const std::string& type) {
    return is_unchecked_exception(type) || is_subtype_of_any(type, declared);
  });
  return thrown;
}

std::vector<std::string> TypeRules::exceptions_never_thrown(std::vector<std::string> caught,
                                                            const std::vector<std::string>& thrown) const {
  std::erase_if(caught, [&](const std::string& type) {
    const auto is_below = [&](const std::string& other) { return is_subtype(other, type); };
    return is_variable(type) || is_below("java.lang.RuntimeException") || std::ranges::any_of(thrown, is_below);
  });
  return undeclared_exceptions(std::move(caught), thrown);
}

void TypeRules::infer(const std::string& pattern, const std::string& actual, const TypeVariables& unknowns,
                      Substitution& found) const {
  if (actual == "?" || actual == "void") return;
  if (is_wildcard(pattern) || is_wildcard(actual)) {
    if (pattern == "?") return;
    return infer(pattern.substr(variance_of(pattern).size()), actual.substr(variance_of(actual).size()), unknowns,
                 found);
  }
  if (find_variable(unknowns, pattern) != nullptr) {
    found.try_emplace(pattern, as_reference(actual));
  } else if (is_array(pattern)) {
    if (!is_array(actual) || is_primitive(component(actual))) return;
    infer(element_of(pattern), element_of(actual), unknowns, found);
  } else if (pattern.ends_with('>')) {
    // Either may be the subtype.
    const auto ours = type_arguments(view_as(pattern, head_of(actual)).value_or(pattern));
    const auto theirs = type_arguments(view_as(actual, head_of(pattern)).value_or(actual));
    if (ours.size() != theirs.size() || !(view_as(actual, head_of(pattern)) || view_as(pattern, head_of(actual)))) {
      return;
    }
    for (std::size_t i = 0; i < ours.size(); ++i) {
      if (ours[i].size() < pattern.size()) infer(ours[i], theirs[i], unknowns, found);
    }
  }
}

bool TypeRules::within_bounds(const TypeVariables& unknowns, const Substitution& found) const {
  return std::ranges::all_of(unknowns, [&](const TypeVariable& unknown) {
    return std::ranges::all_of(unknown.bounds, [&](const std::string& bound) {
      return is_subtype(substitute(unknown.name, found), substitute(bound, found));
    });
  });
}

}  // namespace classfinder::java
