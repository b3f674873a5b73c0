// What becomes of a method's call sites when they are only renamed and reordered, and the query's type is changed.
//
// A recipe cannot look at a call site, so a rewrite must be right for all of them. `removeElement(Object)` maps to
// `remove(Object)`, but `removeElement(2)` renamed is a call of `remove(int)`: that overload captures it.
#pragma once

#include <string>
#include <vector>

#include "adapt/class_mapping.h"

namespace classfinder::adapt {

class CallSiteCheck {
 public:
  explicit CallSiteCheck(const ClassMapping& mapping) : mapping_(mapping), rules_(mapping.classes) {}

  /// Why the calls cannot safely be rewritten to `call`; empty if they can.
  [[nodiscard]] std::string obstacle(const java::MemberMethod& from, const java::CallExpr& call) const;
  /// What is left to do or to check where they were rewritten.
  [[nodiscard]] std::vector<std::string> leftovers(const java::MemberMethod& from, const java::CallExpr& call) const;
  /// Whether some call that stays as it is still compiles on the candidate, so that javac will not point to it.
  [[nodiscard]] bool still_compiles(const java::MemberMethod& from) const;

 private:
  /// A method of the candidate, other than `meant`, that some call of `from` reaches under a name and an argument
  /// order.
  [[nodiscard]] const java::MemberMethod* stray_callee(const java::MemberMethod& from, const std::string& name,
                                                       const std::vector<int>& order,
                                                       const java::MemberMethod* meant) const;
  [[nodiscard]] std::vector<std::vector<std::string>> telling_arguments(const java::MemberMethod& from,
                                                                        const std::string& name,
                                                                        const std::vector<int>& order) const;
  /// The type once the query has become the candidate.
  [[nodiscard]] std::string changed(const std::string& type) const;
  [[nodiscard]] bool fits(const java::Type& value, const java::Type& wanted) const;
  [[nodiscard]] std::string shared_supertype_with(const java::MemberMethod& from) const;

  const ClassMapping& mapping_;
  java::TypeRules rules_;
};

}  // namespace classfinder::adapt
