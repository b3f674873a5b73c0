#include "adapt/supertypes.h"

#include <algorithm>
#include <memory>

namespace classfinder::adapt {
namespace {

/// An abstract class of the JDK that is there to be extended, such as `Number` or `InputStream`. Any other superclass
/// would bring state of its own, beside the delegate's.
bool is_open_base(const java::Class& type) {
  const auto is_open = [](const java::Method& method) {
    return method.is_constructor() && method.parameters.empty() && is(method, java::kPublic | java::kProtected);
  };
  return (type.package == "java.lang" || type.package == "java.io") && is(type, java::kAbstract) &&
         type.superclass.erased == java::kObject && std::ranges::any_of(type.methods, is_open);
}

const AdapterMethod* implementation_of(const java::Method& method, const Signature& wanted, const Outline& outline) {
  const auto theirs = outline.rules.within(wanted.variables);
  for (const auto& own : outline.methods) {
    const auto same = [&](const std::string& a, const std::string& b) {
      return outline.rules.within(own.signature.variables).erasure(a) == theirs.erasure(b);
    };
    if (own.declared().name == method.name && std::ranges::equal(own.signature.parameters, wanted.parameters, same)) {
      return &own;
    }
  }
  return nullptr;
}

/// Type arguments are the query's, and so fit, unless the adapter is among them: it may lack a supertype that they
/// need.
bool result_overrides(const std::string& own, const std::string& wanted, const TypeRules& scope,
                      const Outline& outline) {
  const auto holds_adapter = [&](const std::string& argument) { return mentions(argument, outline.name); };
  return std::ranges::any_of(arguments_of(own), holds_adapter) ? scope.is_subtype(own, wanted)
                                                               : scope.is_raw_subtype(own, wanted);
}

/// Whether the adapter may inherit a method from `supertype`, or overrides it rightly.
bool honours(const java::Method& method, const java::Class& owner, const std::string& supertype,
             const Outline& outline) {
  if (method.is_constructor() || is(method, java::kStatic | java::kPrivate)) return true;
  auto wanted = signature_on(supertype, owner, method, outline.rules);
  bool foreign = false;
  wanted.for_each_type([&](const std::string& type) {
    foreign = foreign || mentions(type, outline.pairing.query.type().name) ||
              !outline.can_name(type, outline.rules.within(wanted.variables));
  });
  if (foreign) return false;
  const auto* own = implementation_of(method, wanted, outline);
  if (own == nullptr) return !is(method, java::kAbstract);
  const auto scope = outline.rules.within(own->signature.variables).within(wanted.variables);
  const auto allowed = [&](const std::string& thrown) {
    return scope.is_unchecked_exception(thrown) || scope.is_subtype_of_any(thrown, wanted.exceptions) ||
           scope.is_variable(thrown);
  };
  return !is(method, java::kFinal) && !is(own->declared(), java::kStatic) &&
         result_overrides(own->signature.result, wanted.result, scope, outline) &&
         std::ranges::all_of(own->signature.exceptions, allowed);
}

bool can_have(const std::string& supertype, const Outline& outline) {
  const auto& rules = outline.rules;
  if (mentions(supertype, outline.pairing.query.type().name)) return false;
  for (const auto& name : outline.pairing.query.supertypes) {
    if (!rules.view_as(supertype, name)) continue;
    const auto* owner = rules.find(name);
    if (owner == nullptr) return false;
    const auto is_honoured = [&](const java::Method& method) { return honours(method, *owner, supertype, outline); };
    if (!std::ranges::all_of(owner->methods, is_honoured)) return false;
  }
  return true;
}

void register_adapter(const std::vector<std::string>& supertypes, Outline& outline) {
  java::Class adapter{.name = outline.name, .package = outline.package, .modifiers = java::kPublic};
  for (const auto& variable : outline.variables) adapter.type_parameters.push_back({variable.name, {}});
  for (const auto& type : supertypes) adapter.interfaces.push_back({head_of(type), type});
  outline.classes.add(std::make_shared<const java::Class>(std::move(adapter)));
}

std::vector<std::string> wanted_supertypes(const Outline& outline) {
  const auto& query = outline.pairing.query;
  std::vector<std::string> wanted;
  for (const auto& name : query.supertypes) {
    const auto* type = outline.rules.find(name);
    if (type == nullptr || !outline.can_name(name, outline.rules)) continue;
    if (is(*type, java::kSealed)) continue;  // It does not permit the adapter.
    if (type->kind != java::Kind::kInterface && !is_open_base(*type)) continue;
    const auto view = outline.rules.view_as(generic_type(query.type()), name).value_or(name);
    const auto shown = outline.adapted(view, outline.rules);
    if (arguments_of(shown).size() == arguments_of(view).size()) wanted.push_back(shown);
  }
  return wanted;
}

}  // namespace

void choose_supertypes(Outline& outline) {
  // A method that returns the adapter may honour one interface only while the adapter has another.
  auto kept = wanted_supertypes(outline);
  do {
    register_adapter(kept, outline);
  } while (std::erase_if(kept, [&](const std::string& type) { return !can_have(type, outline); }) > 0);

  for (const auto& type : kept) {
    const auto implies = [&](const std::string& other) {
      return other != type && outline.rules.view_as(other, head_of(type));
    };
    if (std::ranges::any_of(kept, implies)) continue;
    if (outline.rules.find(head_of(type))->kind == java::Kind::kInterface) {
      outline.interfaces.push_back(type);
    } else {
      outline.superclass = type;
    }
  }
}

}  // namespace classfinder::adapt
