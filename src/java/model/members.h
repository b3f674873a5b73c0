// The fields and methods that a class has, with those that it inherits.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::java {

/// Finds linked classes by name. Safe to call from several threads.
class ClassPath {
 public:
  virtual ~ClassPath() = default;
  /// The class, or null if it is not known.
  [[nodiscard]] virtual std::shared_ptr<const Class> find(std::string_view name) const = 0;
};

struct MemberField {
  const Field* declared = nullptr;
  const Class* owner = nullptr;
  Type type;  ///< With the type arguments that the class gives its supertypes.
};

struct MemberMethod {
  const Method* declared = nullptr;  ///< Its signature is the one that results show.
  const Class* owner = nullptr;
  std::vector<Type> parameters;  ///< These and `result` have the type arguments that the class gives its supertypes.
  Type result;
  bool overridden = false;  ///< Only `super` calls reach it.

  /// Whether users of the class can call it.
  [[nodiscard]] bool is_api() const { return !overridden && is(*declared, kPublic); }
};

struct Members {
  /// The class, its superclasses upwards, then its interfaces. `Object` and unknown types are left out.
  std::vector<std::shared_ptr<const Class>> hierarchy;
  std::vector<std::string> supertypes;  ///< The name of every supertype, known or not, at any depth.
  std::vector<MemberField> fields;      ///< In the order of `hierarchy`, private ones too.
  std::vector<MemberMethod> methods;    ///< Likewise. Constructors and an interface's statics are not inherited.

  [[nodiscard]] const Class& type() const { return *hierarchy.front(); }
  /// The public method or constructor, or null.
  [[nodiscard]] const MemberMethod* find(const MethodRef& ref) const;
};

/// Collects the members of `type` and of up to `depth` superclasses (-1 for all), with their interfaces.
[[nodiscard]] Members members_of(std::shared_ptr<const Class> type, const ClassPath& path, int depth = -1);

/// `toString`, `hashCode` or `equals`: every class has them, and the platform calls them by name.
[[nodiscard]] bool is_object_method(const Method& method);

/// What a method hands back, where that is only something that its caller gave it.
struct ReturnedOperand {
  int index = kReturnsThis;  ///< Of the parameter, or `kReturnsThis`.
  bool certain = true;       ///< If not, it could also be null.
};

/// `Stack.push` returns its argument, and a fluent setter `this`. Absent for a method that may return anything else.
[[nodiscard]] std::optional<ReturnedOperand> returned_operand(const Members& members, const MemberMethod& method);

}  // namespace classfinder::java
