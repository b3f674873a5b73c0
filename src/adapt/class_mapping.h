// What adapters and recipes are written from: two classes, and a replacement for each public method of the first.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "java/expr/expr.h"
#include "java/model/members.h"
#include "java/types/type_rules.h"

namespace classfinder::adapt {

struct ClassMapping {
  /// Nothing has a replacement yet. `path` finds the other classes that the two mention.
  ClassMapping(const java::Members& original, const java::Members& replacement, const java::ClassPath& path);

  /// The entry for one of the query's public methods.
  [[nodiscard]] java::Replacement& replacement_of(const java::MethodRef& method);
  [[nodiscard]] const java::MemberMethod& original(const java::Replacement& replacement) const;
  [[nodiscard]] const java::MemberMethod& callee(const java::CallExpr& call) const;

  /// Why a method has no replacement, in a few words.
  [[nodiscard]] std::string why_unmapped(const java::MethodRef& method) const;

  const java::Members& query;
  const java::Members& candidate;
  java::LoadedClasses classes;
  std::vector<java::Replacement>
      replacements;                     ///< One for each public constructor and method of the query, in its order.
  std::set<java::MethodRef> differing;  ///< Methods that have none since `verify` saw theirs behave differently.
  std::set<java::MethodRef> unasked;    ///< Methods that have none since `--methods` or the map file leaves them out.
};

/// The call on the candidate that a method becomes, or null if it has no replacement.
[[nodiscard]] const java::CallExpr* call_of(const java::Replacement& replacement);

/// The original arguments that the call passes, in its order; without varargs that stay empty.
[[nodiscard]] std::vector<int> passed_arguments(const java::CallExpr& call);

/// Their names, sorted. No map covers them.
[[nodiscard]] std::vector<std::string> public_fields(const java::Members& members);

/// `size(): what`, fit for a comment or a string.
[[nodiscard]] std::string remark(const java::MethodRef& method, std::string_view what);

}  // namespace classfinder::adapt
