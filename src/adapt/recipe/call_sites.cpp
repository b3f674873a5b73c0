#include "adapt/recipe/call_sites.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "adapt/java_text.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "java/model/method_pattern.h"
#include "java/types/method_type.h"

namespace classfinder::adapt {
namespace {

std::vector<int> unchanged_order(const java::MemberMethod& method) {
  std::vector<int> order(method.parameters.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::vector<std::string> erasures(const std::vector<java::Type>& types) {
  std::vector<std::string> names;
  names.reserve(types.size());
  for (const auto& type : types) names.push_back(type.erased);
  return names;
}

/// Why no renaming and reordering gives the call at all, or "".
std::string form_obstacle(const java::MemberMethod& original, const java::Method& to, const java::CallExpr& call) {
  const auto& from = *original.declared;
  const auto order = passed_arguments(call);
  if (from.is_constructor() != to.is_constructor() || is(from, java::kStatic) != is(to, java::kStatic)) {
    return "it is called in another way";
  }
  const bool empty_varargs =
      is(to, java::kVarargs) && !call.arguments.empty() && call.arguments.back().as<java::OmittedExpr>();
  if (order.size() + (empty_varargs ? 1 : 0) != to.parameters.size() ||
      !std::ranges::is_permutation(order, unchanged_order(original))) {
    return "it takes other arguments";
  }
  if (is(from, java::kVarargs) && (!is(to, java::kVarargs) || empty_varargs)) return "it does not take the varargs";
  if (from.is_constructor() || is(from, java::kVarargs)) {
    if (!std::ranges::is_sorted(order)) return "its arguments are in another order";
  }
  return from.is_constructor() || (is_identifier(from.name) && is_identifier(to.name)) ? "" : "Java cannot name it";
}

}  // namespace

std::string CallSiteCheck::obstacle(const java::MemberMethod& from, const java::CallExpr& call) const {
  const auto& to = mapping_.callee(call);
  if (auto why = form_obstacle(from, *to.declared, call); !why.empty()) return why;
  const auto order = passed_arguments(call);
  if (const auto* other = stray_callee(from, call.method.name, order, &to)) {
    return "some calls would reach " + java::short_signature(java::ref_of(*other->declared)) + " instead";
  }
  // A pattern matches the class that declares a method, whose other users must stay as they are.
  const bool changes = call.method.name != from.declared->name || !std::ranges::is_sorted(order);
  return changes && from.owner != &mapping_.query.type() ? "a pattern would change every user of " + from.owner->name
                                                         : "";
}

std::vector<std::string> CallSiteCheck::leftovers(const java::MemberMethod& from, const java::CallExpr& call) const {
  const auto& to = mapping_.callee(call);
  const auto order = passed_arguments(call);
  std::vector<std::string> notes;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const auto& given = from.parameters[order[i]];
    const auto& wanted = to.parameters[i];
    const bool element =
        is(*to.declared, java::kVarargs) && i + 1 == to.parameters.size() && !java::is_array(given.erased);
    if (element && given.erased == java::kObject) {
      notes.emplace_back("an argument that is an array or null becomes the varargs");
    }
    if (fits(given, element ? java::Type{std::string(java::component(wanted.erased)), ""} : wanted)) continue;
    notes.push_back(fmt::format("convert argument {} to {}", order[i] + 1, wanted.erased));
  }
  if (!std::ranges::is_sorted(order)) {
    notes.emplace_back("the arguments swap; check those with side effects, method references and overrides");
  }

  const auto operand = java::returned_operand(mapping_.query, from);
  const bool other_number =
      java::is_primitive(to.result.erased) && to.result.erased != java::as_primitive(from.result.erased);
  if (to.result.erased == "void" && operand) {
    const auto value =
        operand->index == java::kReturnsThis ? "the object itself" : fmt::format("argument {}", operand->index + 1);
    notes.push_back(fmt::format("the result becomes void; where it is read, use {}", value));
  } else if (from.result.erased != "void" &&
             (to.result.erased == "void" || other_number || !fits(to.result, from.result))) {
    notes.push_back("the result becomes " + to.result.erased);
  }

  const auto before = erasures(from.declared->exceptions);
  const auto after = erasures(to.declared->exceptions);
  if (const auto added = rules_.undeclared_exceptions(after, before); !added.empty()) {
    notes.push_back("handle " + join(added, ", "));
  }
  if (const auto lost = rules_.exceptions_never_thrown(before, after); !lost.empty()) {
    notes.push_back("it never throws " + join(lost, ", "));
  }
  if (call.method.name != from.declared->name) {
    if (const auto parent = shared_supertype_with(from); !parent.empty()) {
      notes.push_back("calls through " + parent + " keep the old name");
    }
  }
  return notes;
}

bool CallSiteCheck::still_compiles(const java::MemberMethod& from) const {
  return java::is_object_method(*from.declared) ||
         stray_callee(from, from.declared->name, unchanged_order(from), nullptr) != nullptr;
}

const java::MemberMethod* CallSiteCheck::stray_callee(const java::MemberMethod& from, const std::string& name,
                                                      const std::vector<int>& order,
                                                      const java::MemberMethod* meant) const {
  for (const auto& arguments : telling_arguments(from, name, order)) {
    if (java::resolve_overload(mapping_.query, from.declared->name, arguments, rules_) != &from) continue;
    // Only varargs give another number of arguments, and those keep their order.
    std::vector<std::string> rewritten;
    rewritten.reserve(arguments.size());
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      rewritten.push_back(changed(arguments[arguments.size() == order.size() ? order[i] : i]));
    }
    const auto* reached = java::resolve_overload(mapping_.candidate, name, rewritten, rules_);
    if (reached != nullptr && reached != meant) return reached;
  }
  return nullptr;
}

/// The argument types on which overloads could part ways: the parameters' own, each of those boxed or unboxed, and the
/// parameters of each overload, as far as the original takes them too.
std::vector<std::vector<std::string>> CallSiteCheck::telling_arguments(const java::MemberMethod& from,
                                                                       const std::string& name,
                                                                       const std::vector<int>& order) const {
  const auto declared = erasures(from.parameters);
  std::vector<std::vector<std::string>> lists{declared};
  for (std::size_t i = 0; i < declared.size(); ++i) {
    const auto twin = java::is_primitive(declared[i]) ? java::boxed(declared[i]) : java::unboxed(declared[i]);
    if (!twin.empty()) lists.emplace_back(declared)[i] = twin;
  }
  const java::Substitution back{{mapping_.candidate.type().name, mapping_.query.type().name}};
  for (const auto& overload : mapping_.candidate.methods) {
    if (!overload.is_api() || overload.declared->name != name) continue;
    auto theirs = erasures(overload.parameters);
    for (auto& type : theirs) type = java::substitute(type, back);
    if (is(*from.declared, java::kVarargs)) lists.push_back(theirs);
    if (theirs.size() != order.size()) continue;
    auto& mixed = lists.emplace_back(declared);
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (rules_.is_assignable(theirs[i], declared[order[i]])) mixed[order[i]] = theirs[i];
    }
  }
  return lists;
}

std::string CallSiteCheck::changed(const std::string& type) const {
  return java::substitute(type, {{mapping_.query.type().name, mapping_.candidate.type().name}});
}

bool CallSiteCheck::fits(const java::Type& value, const java::Type& wanted) const {
  return java::is_variable(value) || java::is_variable(wanted) ||
         rules_.is_assignable(changed(value.erased), changed(wanted.erased));
}

/// A supertype of both classes that declares the method, or "".
std::string CallSiteCheck::shared_supertype_with(const java::MemberMethod& from) const {
  for (const auto& other : mapping_.query.methods) {
    if (other.overridden && other.declared->name == from.declared->name &&
        erasures(other.parameters) == erasures(from.parameters) &&
        contains(mapping_.candidate.supertypes, other.owner->name)) {
      return other.owner->name;
    }
  }
  return "";
}

}  // namespace classfinder::adapt
