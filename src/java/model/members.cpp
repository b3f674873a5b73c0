#include "java/model/members.h"

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "base/hash.h"
#include "base/sets.h"
#include "java/types/types.h"

namespace classfinder::java {
namespace {

/// Type arguments can double in length with each supertype. Past this length only the erasure is kept.
constexpr std::size_t kLongestTypeArgument = 1000;

struct Ancestor {
  std::shared_ptr<const Class> type;
  Bindings bindings;
  int superclasses = 0;  ///< Between it and the class whose members are collected.
};

Type capped(Type type) {
  if (type.generic.size() > kLongestTypeArgument) type.generic.clear();
  return type;
}

/// What the type variables of `parent` stand for, where `child` names it as `supertype`. A raw supertype erases them.
Bindings bindings_of(const Class& parent, const Type& supertype, const Ancestor& child) {
  const auto arguments = type_arguments(supertype.generic);
  Bindings bindings;
  for (std::size_t i = 0; i < parent.type_parameters.size(); ++i) {
    const auto& parameter = parent.type_parameters[i];
    auto type = i < arguments.size() ? substitute(capped(type_in(*child.type, arguments[i])), child.bindings)
                                     : erasure_of(parameter);
    bindings.emplace_back(parameter.name, capped(std::move(type)));
  }
  return bindings;
}

/// The class, its superclasses, then their interfaces breadth first, each once even where supertypes form a cycle.
std::vector<Ancestor> ancestors_of(std::shared_ptr<const Class> type, const ClassPath& path,
                                   std::vector<std::string>& names) {
  std::vector<Ancestor> ancestors{{.type = std::move(type)}};
  const auto visit = [&](const Type& supertype, std::size_t child, int step) {
    const auto& name = supertype.erased;
    if (name.empty() || name == kObject || name == ancestors.front().type->name || contains(names, name)) return;
    names.push_back(name);
    auto parent = path.find(name);
    if (!parent) return;
    auto bindings = bindings_of(*parent, supertype, ancestors[child]);
    ancestors.push_back({std::move(parent), std::move(bindings), ancestors[child].superclasses + step});
  };
  for (std::size_t i = 0; i < ancestors.size(); ++i) visit(ancestors[i].type->superclass, i, 1);
  for (std::size_t i = 0; i < ancestors.size(); ++i) {
    const Class& child = *ancestors[i].type;
    for (const auto& interface : child.interfaces) visit(interface, i, 0);
  }
  return ancestors;
}

MemberMethod member_of(const Method& method, const Ancestor& owner) {
  Bindings bindings = owner.bindings;
  for (const auto& own : method.type_parameters) {
    std::erase_if(bindings, [&](const auto& binding) { return binding.first == own.name; });
  }
  MemberMethod member{.declared = &method, .owner = owner.type.get(), .result = substitute(method.result, bindings)};
  member.parameters.reserve(method.parameters.size());
  for (const auto& parameter : method.parameters) member.parameters.push_back(substitute(parameter.type, bindings));
  return member;
}

bool extends(const Class& type, const Class& other) {
  return std::any_of(type.interfaces.begin(), type.interfaces.end(),
                     [&](const Type& interface) { return interface.erased == other.name; });
}

/// A method overrides one with the same erased parameters, before or after type arguments are filled in.
void mark_overridden(std::vector<MemberMethod>& methods) {
  std::unordered_map<std::uint64_t, MemberMethod*> visible;
  visible.reserve(2 * methods.size());
  for (auto& method : methods) {
    std::uint64_t declared = hash(method.declared->name);
    std::uint64_t inherited = declared;
    for (const auto& parameter : method.declared->parameters) declared = hash(parameter.type.erased, declared);
    for (const auto& parameter : method.parameters) inherited = hash(parameter.erased, inherited);
    for (const auto key : {declared, inherited}) {
      auto& holder = visible.emplace(key, &method).first->second;
      if (holder == &method) continue;
      // Breadth first, an interface may come before one that extends it.
      const bool more_specific = holder->owner->kind == Kind::kInterface && extends(*method.owner, *holder->owner);
      (more_specific ? std::exchange(holder, &method) : &method)->overridden = true;
    }
  }
}

}  // namespace

const MemberMethod* Members::find(const MethodRef& ref) const {
  const auto found = std::ranges::find_if(
      methods, [&](const MemberMethod& method) { return method.is_api() && refers_to(ref, *method.declared); });
  return found == methods.end() ? nullptr : &*found;
}

Members members_of(std::shared_ptr<const Class> type, const ClassPath& path, int depth) {
  Members members;
  for (const auto& ancestor : ancestors_of(std::move(type), path, members.supertypes)) {
    if (depth >= 0 && ancestor.superclasses > depth) continue;
    const Class& owner = *ancestor.type;
    const bool inherited = !members.hierarchy.empty();
    members.hierarchy.push_back(ancestor.type);
    for (const auto& field : owner.fields) {
      members.fields.push_back({&field, &owner, substitute(field.type, ancestor.bindings)});
    }
    for (const auto& method : owner.methods) {
      const bool stays = method.is_constructor() || (owner.kind == Kind::kInterface && is(method, kStatic));
      if (!inherited || !stays) members.methods.push_back(member_of(method, ancestor));
    }
  }
  mark_overridden(members.methods);
  return members;
}

}  // namespace classfinder::java
