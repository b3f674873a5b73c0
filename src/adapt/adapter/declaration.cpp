#include "adapt/adapter/declaration.h"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "adapt/java_text.h"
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

/// An abstract class of the JDK that is there to be extended, such as `Number` or `InputStream`; or an exception class,
/// since `throw` and `catch` need it. Any other superclass would bring state of its own, beside the delegate's.
bool is_open_base(const java::Class& type, const java::TypeRules& rules) {
  const auto is_open = [](const java::Method& method) {
    return method.is_constructor() && method.parameters.empty() && method.exceptions.empty() &&
           is(method, java::kPublic | java::kProtected);
  };
  const bool stateless = (type.package == "java.lang" || type.package == "java.io") && is(type, java::kAbstract) &&
                         type.superclass.erased == java::kObject;
  return (stateless || rules.is_subtype(type.name, std::string(kThrowable))) &&
         std::ranges::any_of(type.methods, is_open);
}

/// An exception's adapter is what gets thrown, so it keeps its own stack trace and suppressed exceptions. Only its
/// message and cause are the delegate's.
bool stays_with_throwable(const java::MemberMethod& method, const java::Members& query) {
  if (!contains(query.supertypes, kThrowable)) return false;
  const auto& name = method.declared->name;
  if (name == "fillInStackTrace") return true;  // `Throwable`'s constructor calls it, before there is a delegate.
  return method.owner->name == kThrowable && name != "getMessage" && name != "getCause" && name != "initCause";
}

const AdapterMethod* implementation_of(const java::Method& method, const java::MethodType& wanted,
                                       const AdapterDeclaration& adapter) {
  const auto theirs = adapter.rules.within(wanted.variables);
  for (const auto& own : adapter.methods) {
    const auto same = [&](const std::string& a, const std::string& b) {
      return adapter.rules.within(own.signature.variables).erasure(a) == theirs.erasure(b);
    };
    if (own.declared().name == method.name && std::ranges::equal(own.signature.parameters, wanted.parameters, same)) {
      return &own;
    }
  }
  return nullptr;
}

/// Type arguments are the query's, and so fit, unless the adapter is among them: it may lack a supertype that they
/// need.
bool result_overrides(const std::string& own, const std::string& wanted, const java::TypeRules& scope,
                      const AdapterDeclaration& adapter) {
  const auto holds_adapter = [&](const std::string& argument) { return java::mentions(argument, adapter.name); };
  return std::ranges::any_of(java::type_arguments(own), holds_adapter) ? scope.is_subtype(own, wanted)
                                                                       : scope.is_raw_subtype(own, wanted);
}

/// Whether the adapter may inherit a method from `supertype`, or overrides it rightly.
bool honours(const java::Method& method, const java::Class& owner, const std::string& supertype,
             const AdapterDeclaration& adapter) {
  if (method.is_constructor() || is(method, java::kStatic | java::kPrivate)) return true;
  auto wanted = java::method_type_on(supertype, owner, method, adapter.rules);
  bool foreign = false;
  wanted.for_each_type([&](const std::string& type) {
    foreign = foreign || java::mentions(type, adapter.mapping.query.type().name) ||
              !adapter.can_name(type, adapter.rules.within(wanted.variables));
  });
  if (foreign) return false;
  const auto* own = implementation_of(method, wanted, adapter);
  if (own == nullptr) return !is(method, java::kAbstract);
  const auto scope = adapter.rules.within(own->signature.variables).within(wanted.variables);
  const auto allowed = [&](const std::string& thrown) {
    return scope.is_unchecked_exception(thrown) || scope.is_subtype_of_any(thrown, wanted.exceptions) ||
           scope.is_variable(thrown);
  };
  return !is(method, java::kFinal) && !is(own->declared(), java::kStatic) &&
         result_overrides(own->signature.result, wanted.result, scope, adapter) &&
         std::ranges::all_of(own->signature.exceptions, allowed);
}

bool can_have(const std::string& supertype, const AdapterDeclaration& adapter) {
  const auto& rules = adapter.rules;
  if (java::mentions(supertype, adapter.mapping.query.type().name)) return false;
  for (const auto& name : adapter.mapping.query.supertypes) {
    if (!rules.view_as(supertype, name)) continue;
    const auto* owner = rules.find(name);
    if (owner == nullptr) return false;
    const auto is_honoured = [&](const java::Method& method) { return honours(method, *owner, supertype, adapter); };
    if (!std::ranges::all_of(owner->methods, is_honoured)) return false;
  }
  return true;
}

void register_adapter(const std::vector<std::string>& supertypes, AdapterDeclaration& adapter) {
  java::Class stub{.name = adapter.name, .package = adapter.package, .modifiers = java::kPublic};
  for (const auto& variable : adapter.variables) stub.type_parameters.push_back({variable.name, {}});
  for (const auto& type : supertypes) stub.interfaces.push_back({java::head_of(type), type});
  adapter.classes.add(std::make_shared<const java::Class>(std::move(stub)));
}

std::vector<std::string> wanted_supertypes(const AdapterDeclaration& adapter) {
  const auto& query = adapter.mapping.query;
  std::vector<std::string> wanted;
  for (const auto& name : query.supertypes) {
    const auto* type = adapter.rules.find(name);
    if (type == nullptr || !adapter.can_name(name, adapter.rules)) continue;
    if (is(*type, java::kSealed)) continue;  // It does not permit the adapter.
    if (type->kind != java::Kind::kInterface && !is_open_base(*type, adapter.rules)) continue;
    const auto view = adapter.rules.view_as(java::generic_type(query.type()), name).value_or(name);
    const auto shown = adapter.adapted(view, adapter.rules);
    if (java::type_arguments(shown).size() == java::type_arguments(view).size()) wanted.push_back(shown);
  }
  return wanted;
}

/// Gives the adapter those of the query's supertypes that it can honour, so that it goes where the query went.
void choose_supertypes(AdapterDeclaration& adapter) {
  // A method that returns the adapter may honour one interface only while the adapter has another.
  auto kept = wanted_supertypes(adapter);
  do {
    register_adapter(kept, adapter);
  } while (std::erase_if(kept, [&](const std::string& type) { return !can_have(type, adapter); }) > 0);

  for (const auto& type : kept) {
    const auto implies = [&](const std::string& other) {
      return other != type && adapter.rules.view_as(other, java::head_of(type));
    };
    if (std::ranges::any_of(kept, implies)) continue;
    if (adapter.rules.find(java::head_of(type))->kind == java::Kind::kInterface) {
      adapter.interfaces.push_back(type);
    } else {
      adapter.superclass = type;
    }
  }
}

}  // namespace

AdapterDeclaration::AdapterDeclaration(const ClassMapping& pair, std::string adapter_name)
    : mapping(pair),
      name(std::move(adapter_name)),
      package(package_of(name)),
      classes(pair.classes),
      variables(java::variables_of(pair.query.type().type_parameters)),
      rules(classes, variables) {
  add_methods();
  adapt_variables(variables, rules);
  rules = java::TypeRules(classes, variables);
  choose_supertypes(*this);
  infer_delegate_type();
}

bool AdapterDeclaration::can_name(const std::string& type, const java::TypeRules& scope) const {
  return !java::mentions_any(type, [&](const std::string& part) {
    if (part == name || part == "void" || java::is_primitive(part)) return false;
    if (!is_qualified_name(part)) return true;
    if (scope.is_variable(part)) return false;
    const auto* known = classes.find(part);
    // A simple name that no class has is a variable of an enclosing class.
    if (known == nullptr) return part.find('.') == std::string::npos && !mapping.query.type().package.empty();
    if (known->package == package) return is(*known, java::kPrivate);
    const bool internal = is_internal_to_jdk(part) && known->package != mapping.candidate.type().package;
    return internal || known->package.empty() || !is(*known, java::kPublic) || is(*known, java::kHidden);
  });
}

std::string AdapterDeclaration::adapted(const std::string& type, const java::TypeRules& scope) const {
  if (type == "?") return type;
  if (java::is_wildcard(type)) {
    return std::string(java::variance_of(type)) + adapted(type.substr(java::variance_of(type).size()), scope);
  }
  const auto& query = mapping.query.type().name;
  const auto head = java::head_of(type);
  if (head != query && !can_name(head, scope)) return std::string(java::kObject) + java::dimensions_of(type);
  const auto* declared = classes.find(head);
  auto arguments = java::type_arguments(type);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    // The adapter may not meet a bound that the query meets.
    const bool bounded =
        declared != nullptr && i < declared->type_parameters.size() && !declared->type_parameters[i].bounds.empty();
    if (!can_name(java::substitute(arguments[i], {{query, bounded ? query : name}}), scope)) {
      arguments.clear();
    } else if (!bounded) {
      arguments[i] = adapted(arguments[i], scope);
    }
  }
  return java::parameterized(head == query ? name : head, arguments) + java::dimensions_of(type);
}

void AdapterDeclaration::adapt_variables(java::TypeVariables& list, const java::TypeRules& scope) const {
  for (auto& variable : list) {
    for (auto& bound : variable.bounds) bound = adapted(bound, scope);
    if (variable.bounds.size() > 1) {
      variable.bounds.erase(std::remove(variable.bounds.begin() + 1, variable.bounds.end(), java::kObject),
                            variable.bounds.end());
    }
  }
}

void AdapterDeclaration::add_methods() {
  const auto receiver = java::generic_type(mapping.query.type());
  std::set<std::string> declared;
  for (const auto& replacement : mapping.replacements) {
    const auto& original = mapping.original(replacement);
    if (stays_with_throwable(original, mapping.query)) continue;
    const auto& method = *original.declared;
    const java::TypeRules outer = is(method, java::kStatic) ? java::TypeRules(classes) : rules;
    auto signature = java::method_type_on(receiver, *original.owner, method, outer);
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
                          std::ranges::all_of(java::names_of(signature.variables), is_identifier);
    if (!nameable) left_out.push_back(replacement.from);
    if (!nameable || !declared.insert(key).second) continue;
    methods.push_back(
        {&replacement, &original, std::move(signature), parameter_names_of(method, mapping.candidate.type().name)});
  }
}

/// Each mapped method votes for what the candidate's variables stand for.
void AdapterDeclaration::infer_delegate_type() {
  const auto& candidate = mapping.candidate.type();
  delegate_type = candidate.name;
  java::Substitution fresh;  // No name in Java starts with a digit, so these cannot be mistaken for the query's.
  for (const auto& parameter : candidate.type_parameters) fresh[parameter.name] = "0" + parameter.name;
  auto unknowns = java::variables_of(candidate.type_parameters);
  for (auto& unknown : unknowns) {
    unknown.name = fresh[unknown.name];
    for (auto& bound : unknown.bounds) bound = java::substitute(bound, fresh);
  }
  const auto receiver = java::parameterized(candidate.name, java::names_of(unknowns));

  std::map<std::string, std::map<std::string, int>> votes;
  for (const auto& method : methods) {
    const auto* call = call_of(*method.replacement);
    if (call == nullptr || is(method.declared(), java::kStatic)) continue;
    const auto& callee = mapping.callee(*call);
    const auto target = java::method_type_on(receiver, *callee.owner, *callee.declared, rules);
    java::Substitution found;
    for (std::size_t i = 0; i < target.parameters.size(); ++i) {
      if (const auto* given = call->arguments[i].as<java::ArgumentExpr>()) {
        rules.infer(target.parameters[i], method.signature.parameters[given->index], unknowns, found);
      }
    }
    rules.infer(target.result, method.signature.result, unknowns, found);
    for (const auto& [unknown, type] : found) {
      const auto is_local = [&](const std::string& part) {
        return java::find_variable(method.signature.variables, part) != nullptr;
      };
      if (!java::mentions_any(type, is_local) && !java::mentions(type, name)) ++votes[unknown][type];
    }
  }
  java::Substitution chosen;
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    const auto& tally = votes[unknowns[i].name];
    // Where the query passes `Object` at all, only a variable of its own is as safe.
    const auto best = std::ranges::max_element(tally, {}, [&](const auto& vote) {
      return std::tuple(rules.is_variable(vote.first), vote.first == java::kObject, vote.second);
    });
    const auto fallback = variables.size() == unknowns.size() ? variables[i].name : std::string(java::kObject);
    chosen[unknowns[i].name] = best != tally.end() ? best->first : fallback;
  }
  if (rules.within_bounds(unknowns, chosen)) delegate_type = java::substitute(receiver, chosen);
}

std::string AdapterDeclaration::delegate_type_of(const std::string& adapter_type) const {
  const auto arguments = java::type_arguments(adapter_type);
  const bool captures = std::ranges::any_of(arguments, java::is_wildcard) && std::ranges::count(delegate_type, '<') > 1;
  if (arguments.size() != variables.size() || captures) return java::head_of(delegate_type);
  java::Substitution given;
  for (std::size_t i = 0; i < arguments.size(); ++i) given[variables[i].name] = arguments[i];
  return java::substitute(delegate_type, given);
}

}  // namespace classfinder::adapt
