// What `scan` found in a project: the classes to replace, where each is used, and its replacements.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "classfinder/results.h"
#include "java/model/class.h"
#include "rules/rule.h"

namespace classfinder::scan {

enum class UseKind : std::uint8_t {
  kCall,         ///< Of a method or a constructor, or a reference to one.
  kOverride,     ///< A method of the project overrides or implements one of the class.
  kField,        ///< One of its fields is read or written.
  kSupertype,    ///< In `extends` or `implements`.
  kDeclaration,  ///< In the type of a field, a method or a local variable.
  kAnnotation,
  kCatch,
  kCast,         ///< Or `instanceof`.
  kMemberClass,  ///< A class that is nested in it is used.
  kMention,      ///< Any other: a class literal, an array, an inlined constant, the type of something that is used.
};

/// One use of a class in the project.
struct ClassUse {
  std::string type;    ///< The project's class; an anonymous one is `app.Main$1`.
  int line = 0;        ///< 0 if the class file does not tell.
  std::string member;  ///< Its method's signature or its field's name; empty for the class as a whole.
  UseKind kind = UseKind::kMention;
  std::string target;  ///< The signature or name of what is called, overridden or accessed; or empty.
  std::string source;  ///< The source file, from the working folder if it was found there, or else `app/Main.java`.
  std::string origin;  ///< The class file, such as `app.jar!app/Main.class`.
  std::optional<java::MethodRef> method;  ///< What is called or overridden; `target` is its signature, for output.

  bool operator==(const ClassUse&) const = default;
};

struct UsedMethod {
  java::MethodRef method;
  std::size_t uses = 0;
};

/// A class to replace.
struct ScanFinding {
  /// The class and its replacements, ranked by the methods in use. One that the index lacks has no origin, and a note.
  QueryResult result;
  bool deprecated = false;  ///< Otherwise the user asked for it.
  std::string advice;       ///< What its `@deprecated` note says.
  std::vector<UsedMethod> methods;
  std::vector<ClassUse> uses;
  std::vector<std::string> used_as;  ///< The supertypes that its objects are passed, stored, returned or cast as.
};

/// A deprecated method, constructor or field of a class that is no finding itself.
struct MemberFinding {
  std::string owner;   ///< The class that declares it.
  std::string member;  ///< A signature, or a field's name.
  std::string advice;
  std::vector<ClassUse> uses;
  std::optional<rules::Choice> rule;
};

struct ScanResult {
  std::size_t class_files = 0;
  bool requested = false;              ///< The user named what to replace.
  std::vector<ScanFinding> findings;   ///< By name.
  std::vector<std::string> notes;      ///< What could not be checked.
  std::vector<MemberFinding> members;  ///< By class and member. None if the user named what to replace.
};

}  // namespace classfinder::scan
