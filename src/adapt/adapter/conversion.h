// Java code that turns the candidate's values and exceptions into those that the query's callers expect, and back.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "adapt/java_text.h"
#include "java/types/type_rules.h"

namespace classfinder::adapt {

struct TypedCode {
  std::string code;
  std::string type;
  bool inferred = false;  ///< javac may find a narrower type, from which a cast could be illegal.
};

class ValueConverter {
 public:
  ValueConverter(java::TypeRules rules, ImportList& imports) : rules_(std::move(rules)), imports_(imports) {}

  /// An expression that can be assigned to `type`; nothing if no value could be converted. It keeps the value's own
  /// type where Java converts by itself.
  [[nodiscard]] std::optional<TypedCode> convert(const TypedCode& value, const std::string& type) const;

  /// A value that can be assigned to `type`, with exactly that type, so that the right overload is chosen.
  [[nodiscard]] TypedCode exactly(const TypedCode& value, const std::string& type) const;

 private:
  [[nodiscard]] TypedCode cast(const TypedCode& value, const std::string& type) const;
  [[nodiscard]] std::optional<TypedCode> to_primitive(const TypedCode& value, const std::string& type) const;
  [[nodiscard]] std::optional<TypedCode> to_reference(const TypedCode& value, const std::string& type) const;

  java::TypeRules rules_;
  ImportList& imports_;
};

/// The statements, if need be in a `try` that makes unchecked those of `thrown` that are not `declared`.
[[nodiscard]] std::vector<std::string> guard_exceptions(std::vector<std::string> statements,
                                                        const std::vector<std::string>& thrown,
                                                        const std::vector<std::string>& declared,
                                                        const java::TypeRules& rules, ImportList& imports);

/// How the checked exceptions that callers see change, where a method that declares `declared` calls one that declares
/// `thrown`.
[[nodiscard]] std::vector<std::string> exception_changes(const std::vector<std::string>& thrown,
                                                         const std::vector<std::string>& declared,
                                                         const java::TypeRules& rules);

}  // namespace classfinder::adapt
