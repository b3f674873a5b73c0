// The adapter without its bodies: the query's methods and interfaces, with the adapter instead of the query.
#pragma once

#include <string>
#include <vector>

#include "adapt/class_mapping.h"
#include "java/types/method_type.h"
#include "java/types/type_rules.h"

namespace classfinder::adapt {

inline constexpr std::string_view kThrowable = "java.lang.Throwable";

struct AdapterMethod {
  const java::Replacement* replacement = nullptr;
  const java::MemberMethod* original = nullptr;
  java::MethodType signature;
  std::vector<std::string> parameter_names;

  [[nodiscard]] const java::Method& declared() const { return *original->declared; }
};

class AdapterDeclaration {
 public:
  /// `adapter_name` is qualified if the adapter is in a package.
  AdapterDeclaration(const ClassMapping& pair, std::string adapter_name);
  AdapterDeclaration(const AdapterDeclaration&) = delete;
  AdapterDeclaration& operator=(const AdapterDeclaration&) = delete;

  /// Whether the adapter's source may name every class in a type.
  [[nodiscard]] bool can_name(const std::string& type, const java::TypeRules& scope) const;
  /// `ArrayList<String>` for `VectorAdapter<String>`.
  [[nodiscard]] std::string delegate_type_of(const std::string& adapter_type) const;
  /// The adapter with its own variables as arguments.
  [[nodiscard]] std::string own_type() const { return java::parameterized(name, java::names_of(variables)); }

  /// Whether it extends an exception class, as the query does.
  [[nodiscard]] bool is_throwable() const { return rules.is_subtype(name, std::string(kThrowable)); }

  const ClassMapping& mapping;
  const std::string name;
  const std::string package;
  java::LoadedClasses classes;
  java::TypeVariables variables;
  java::TypeRules rules;  ///< With `variables` in scope.
  std::vector<AdapterMethod> methods;
  std::vector<java::MethodRef> left_out;  ///< Java source cannot declare these.
  std::string superclass;                 ///< Empty for none.
  std::vector<std::string> interfaces;
  std::string delegate_type;  ///< Raw if the query's variables do not meet the candidate's bounds.

  /// The type as the adapter shows it: with itself for the query, and widened where it cannot be named.
  [[nodiscard]] std::string adapted(const std::string& type, const java::TypeRules& scope) const;

 private:
  void adapt_variables(java::TypeVariables& list, const java::TypeRules& scope) const;
  void add_methods();
  void infer_delegate_type();
};

}  // namespace classfinder::adapt
