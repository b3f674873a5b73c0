#include "adapt/class_mapping.h"

#include <fmt/format.h>

#include <algorithm>

#include "adapt/java_text.h"
#include "base/sets.h"
#include "java/model/method_pattern.h"

namespace classfinder::adapt {

ClassMapping::ClassMapping(const java::Members& original, const java::Members& replacement, const java::ClassPath& path)
    : query(original), candidate(replacement), classes(path) {
  classes.add(query);
  classes.add(candidate);
  for (const auto& method : query.methods) {
    if (method.is_api()) replacements.push_back({.from = java::ref_of(*method.declared)});
  }
}

java::Replacement& ClassMapping::replacement_of(const java::MethodRef& method) {
  return *std::ranges::find(replacements, method, &java::Replacement::from);
}

const java::MemberMethod& ClassMapping::original(const java::Replacement& replacement) const {
  return *query.find(replacement.from);
}

const java::MemberMethod& ClassMapping::callee(const java::CallExpr& call) const {
  return *candidate.find(call.method);
}

std::string ClassMapping::why_unmapped(const java::MethodRef& method) const {
  if (differing.contains(method)) return "its replacement behaved differently in a test run";
  return unasked.contains(method) ? "not asked for" : "no replacement";
}

const java::CallExpr* call_of(const java::Replacement& replacement) {
  return replacement.to ? java::as_single_call(*replacement.to) : nullptr;
}

std::vector<int> passed_arguments(const java::CallExpr& call) {
  auto order = java::argument_order(call);
  std::erase(order, java::kNoArgument);
  return order;
}

std::vector<std::string> public_fields(const java::Members& members) {
  std::vector<std::string> names;
  for (const auto& field : members.fields) {
    if (is(*field.declared, java::kPublic)) names.push_back(field.declared->name);
  }
  sort_unique(names);
  return names;
}

std::string remark(const java::MethodRef& method, std::string_view what) {
  return escape_for_java(fmt::format("{}: {}", java::short_signature(method), what));
}

}  // namespace classfinder::adapt
