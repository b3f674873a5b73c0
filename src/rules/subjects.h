// Resolves the classes and packages that the user named, and lists the members that need a rule.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "java/model/members.h"
#include "rules/rules.h"
#include "search/searcher.h"

namespace classfinder::rules {

/// It points into the `Members` of its class. With neither pointer it is one of `Object`'s, or the class lacks it.
struct SubjectMember {
  std::string name;  ///< As in `Rule::member`.
  const java::MemberMethod* method = nullptr;
  const java::MemberField* field = nullptr;

  [[nodiscard]] bool is_deprecated() const;
  [[nodiscard]] bool is_static() const {
    return method == nullptr ? field != nullptr : java::is(*method->declared, java::kStatic);
  }
  /// The erased types of its signature, without array brackets.
  [[nodiscard]] std::vector<std::string> types() const;
};

struct SubjectClass {
  search::ResolvedClass resolved;
  std::string typed;  ///< How the user named it, which may be a file.
  java::Members members;
  std::vector<SubjectMember> listed;
  bool replace_type = true;

  [[nodiscard]] const std::string& name() const { return resolved.type->name; }
};

/// Its public constructors, methods and constants, with the inherited ones.
[[nodiscard]] std::vector<SubjectMember> public_members(const java::Members& members);

/// The name in `members` that a user means: a signature may have simple class names and spaces. Throws if there is
/// none, with suggestions. A bare name gives all its overloads.
[[nodiscard]] std::vector<SubjectMember> members_named(const java::Members& members, const std::string& typed);

/// Each class once, in the order of `subjects`; those of a package by name. Throws if a subject is unknown.
[[nodiscard]] std::vector<SubjectClass> resolve_subjects(const search::Searcher& searcher,
                                                         std::span<const Subject> subjects);

}  // namespace classfinder::rules
