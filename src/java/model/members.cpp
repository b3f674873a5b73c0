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

struct Ancestor {
  std::shared_ptr<const Class> type;
  Substitution arguments;  ///< For its type variables, in terms of the class whose members are collected.
  int superclasses = 0;    ///< Between it and that class.
};

/// What the type variables of `parent` stand for, where `child` names it as `supertype`. A raw supertype erases them.
Substitution arguments_for(const Class& parent, const Type& supertype, const Ancestor& child, const Class& root) {
  const auto given = type_arguments(supertype.generic);
  Substitution arguments;
  for (std::size_t i = 0; i < parent.type_parameters.size(); ++i) {
    const auto& parameter = parent.type_parameters[i];
    auto type = i < given.size() ? type_in(*child.type, given[i]) : erasure_of(parameter);
    if (type.generic.size() <= kLongestType) type = substitute(type, child.arguments, root);
    arguments.emplace(parameter.name, type.generic.size() <= kLongestType ? type.spelled() : type.erased);
  }
  return arguments;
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
    auto arguments = arguments_for(*parent, supertype, ancestors[child], *ancestors.front().type);
    ancestors.push_back({std::move(parent), std::move(arguments), ancestors[child].superclasses + step});
  };
  for (std::size_t i = 0; i < ancestors.size(); ++i) visit(ancestors[i].type->superclass, i, 1);
  for (std::size_t i = 0; i < ancestors.size(); ++i) {
    const Class& child = *ancestors[i].type;
    for (const auto& interface : child.interfaces) visit(interface, i, 0);
  }
  return ancestors;
}

MemberMethod member_of(const Method& method, const Ancestor& owner, const Class& root) {
  // A method's own variables hide those of its class.
  const bool generic = !method.type_parameters.empty();
  auto unhidden = generic ? owner.arguments : Substitution();
  for (const auto& own : method.type_parameters) unhidden.erase(own.name);
  const auto& arguments = generic ? unhidden : owner.arguments;
  MemberMethod member{
      .declared = &method, .owner = owner.type.get(), .result = substitute(method.result, arguments, root)};
  member.parameters.reserve(method.parameters.size());
  for (const auto& parameter : method.parameters)
    member.parameters.push_back(substitute(parameter.type, arguments, root));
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
      members.fields.push_back({&field, &owner, substitute(field.type, ancestor.arguments, members.type())});
    }
    for (const auto& method : owner.methods) {
      const bool stays = method.is_constructor() || (owner.kind == Kind::kInterface && is(method, kStatic));
      if (!inherited || !stays) members.methods.push_back(member_of(method, ancestor, members.type()));
    }
  }
  mark_overridden(members.methods);
  return members;
}

}  // namespace classfinder::java
