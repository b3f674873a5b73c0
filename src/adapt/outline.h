// The adapter without its bodies: the query's methods and interfaces, with the adapter in the place of the query.
#pragma once

#include <string>
#include <vector>

#include "adapt/pairing.h"
#include "adapt/signature.h"
#include "adapt/type_rules.h"

namespace classfinder::adapt {

struct AdapterMethod {
  const Link* link = nullptr;
  Signature signature;
  std::vector<std::string> parameter_names;

  [[nodiscard]] const java::Method& declared() const { return *link->from->declared; }
};

class Outline {
 public:
  /// `adapter_name` is qualified if the adapter is in a package.
  Outline(const Pairing& pair, std::string adapter_name);
  Outline(const Outline&) = delete;
  Outline& operator=(const Outline&) = delete;

  /// Whether the adapter's source may name every class in a type.
  [[nodiscard]] bool can_name(const std::string& type, const TypeRules& scope) const;
  /// `ArrayList<String>` for `VectorAdapter<String>`.
  [[nodiscard]] std::string delegate_type_of(const std::string& adapter_type) const;
  /// The adapter with its own variables as arguments.
  [[nodiscard]] std::string own_type() const { return parameterized(name, names_of(variables)); }

  const Pairing& pairing;
  const std::string name;
  const std::string package;
  KnownClasses classes;
  Variables variables;
  TypeRules rules;  ///< With `variables` in scope.
  std::vector<AdapterMethod> methods;
  std::vector<const Link*> left_out;  ///< Java source cannot declare these.
  std::string superclass;             ///< Empty for none.
  std::vector<std::string> interfaces;
  std::string delegate_type;  ///< Raw if the query's variables do not meet the candidate's bounds.

  /// The type as the adapter shows it: with itself for the query, and widened where it cannot be named.
  [[nodiscard]] std::string adapted(const std::string& type, const TypeRules& scope) const;

 private:
  void adapt_variables(Variables& list, const TypeRules& scope) const;
  void add_methods();
  void infer_delegate_type();
};

}  // namespace classfinder::adapt
