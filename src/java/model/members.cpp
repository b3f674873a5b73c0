#include "java/model/members.h"

#include <algorithm>
#include <cstdint>
#include <memory_resource>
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
    // Most variables are handed up under their own name, and then the members need no rewriting.
    if (type.generic == parameter.name && type.erased == erasure_of(parameter).erased) continue;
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
  for (const auto& parameter : method.parameters) {
    member.parameters.push_back(substitute(parameter.type, arguments, root));
  }
  return member;
}

bool extends(const Class& type, const Class& other) {
  return std::any_of(type.interfaces.begin(), type.interfaces.end(),
                     [&](const Type& interface) { return interface.erased == other.name; });
}

/// A method overrides one with the same erased parameters, before or after type arguments are filled in.
void mark_overridden(std::vector<MemberMethod>& methods) {
  // This runs for every candidate, so the map's nodes come from one block.
  constexpr std::size_t kBytesPerMethod = 64;
  std::pmr::monotonic_buffer_resource block(kBytesPerMethod * (methods.size() + 1));
  std::pmr::unordered_map<std::uint64_t, MemberMethod*> visible(2 * methods.size(), &block);
  for (auto& method : methods) {
    std::uint64_t declared = hash(method.declared->name);
    std::uint64_t inherited = declared;
    for (const auto& parameter : method.declared->parameters) declared = hash(parameter.type.erased, declared);
    for (const auto& parameter : method.parameters) inherited = hash(parameter.erased, inherited);
    for (const auto key : {declared, inherited}) {
      auto& holder = visible.try_emplace(key, &method).first->second;
      if (holder == &method) continue;
      // Breadth first, an interface may come before one that extends it.
      const bool more_specific = holder->owner->kind == Kind::kInterface && extends(*method.owner, *holder->owner);
      (more_specific ? std::exchange(holder, &method) : &method)->overridden = true;
    }
  }
}

/// Whether the call goes to this class, and `holds` for each method that it may reach.
template <class Predicate>
bool all_own_callees(const Members& members, const Call& call, Predicate holds) {
  if (call.receiver != Receiver::kSelf) return false;
  bool found = false;
  for (const auto& callee : members.methods) {
    const auto& declared = *callee.declared;
    if (callee.overridden || declared.name != call.name) continue;
    if (declared.parameters.size() != call.arity && !is(declared, kVarargs)) continue;
    if (!holds(callee)) return false;
    found = true;
  }
  return found;
}

/// For a body whose returns were not recorded, as in an index of format 1.
std::optional<ReturnedOperand> deduce_operand(const Members& members, const Method& method) {
  const auto& body = method.body;
  // After an assignment, or a call without a result, these patterns allow only `return this`.
  if (body.pattern == BodyPattern::kSetter) return ReturnedOperand{};
  const auto gives_nothing = [&](const Call& call) {
    return all_own_callees(members, call, [](const MemberMethod& callee) { return callee.result.erased == "void"; });
  };
  if (body.calls.empty() || !std::ranges::all_of(body.calls, gives_nothing)) return std::nullopt;
  if (body.pattern == BodyPattern::kForward) return ReturnedOperand{};
  // With no field to read and no call that gives anything, the only `T` that a body has is its parameter, or null.
  const bool only_source = is_variable(method.result) && !is_array(method.result.erased) && body.reads.empty() &&
                           method.parameters.size() == 1 && method.parameters[0].type == method.result;
  return only_source ? std::optional(ReturnedOperand{.index = 0, .certain = false}) : std::nullopt;
}

}  // namespace

const MemberMethod* Members::find(const MethodRef& ref) const {
  const auto found = std::ranges::find_if(
      methods, [&](const MemberMethod& method) { return method.is_api() && refers_to(ref, *method.declared); });
  return found == methods.end() ? nullptr : &*found;
}

Members members_of(std::shared_ptr<const Class> type, const ClassPath& path, int depth) {
  Members members;
  const auto ancestors = ancestors_of(std::move(type), path, members.supertypes);
  std::size_t most_methods = 0;
  for (const auto& ancestor : ancestors) most_methods += ancestor.type->methods.size();
  members.methods.reserve(most_methods);
  for (const auto& ancestor : ancestors) {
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

bool is_object_method(const Method& method) {
  if (method.parameters.empty()) return method.name == "toString" || method.name == "hashCode";
  return method.name == "equals" && method.parameters.size() == 1 && method.parameters[0].type.erased == kObject;
}

std::optional<ReturnedOperand> returned_operand(const Members& members, const MemberMethod& method) {
  const auto& declared = *method.declared;
  const auto& body = declared.body;
  if (declared.result.erased == "void") return std::nullopt;
  if (body.returned == kReturnsUnknown) return deduce_operand(members, declared);
  if (body.returned != kReturnsOther) return ReturnedOperand{body.returned};
  // An overload such as `return add(item, 1)` returns `this` if the method that it calls does.
  const auto returns_this = [&](const MemberMethod& callee) {
    return &callee == &method || callee.declared->body.returned == kReturnsThis;
  };
  const auto is_itself = [&](const MemberMethod& callee) { return &callee == &method; };
  const bool forwards = body.pattern == BodyPattern::kForward && body.calls.size() == 1 &&
                        all_own_callees(members, body.calls[0], returns_this) &&
                        !all_own_callees(members, body.calls[0], is_itself);
  return forwards ? std::optional(ReturnedOperand{}) : std::nullopt;
}

}  // namespace classfinder::java
