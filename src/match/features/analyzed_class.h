// A class as the mappers see it: its members, the call graph within it, and which methods read and write each field.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "java/model/members.h"

namespace classfinder::match {

/// Indices into `Members::methods`, `Members::fields` and `AnalyzedClass::types`.
using MethodId = std::uint32_t;
using FieldId = std::uint32_t;
using TypeId = std::uint32_t;

struct AnalyzedMethod {
  std::vector<MethodId> callees;  ///< Within the class. Overloads with one number of parameters cannot be told apart.
  std::vector<FieldId> reads;     ///< By its own body.
  std::vector<FieldId> writes;
  std::vector<TypeId> parameters;
  TypeId result = 0;
  /// Methods with the same one plainly do the same: one only calls the other, or both return one field.
  MethodId synonym_group = 0;
};

struct AnalyzedField {
  /// Methods that read or write it, directly or through calls; without constructors.
  std::vector<MethodId> readers;
  std::vector<MethodId> writers;
  TypeId type = 0;
};

/// Immutable, so threads may share one.
class AnalyzedClass {
 public:
  explicit AnalyzedClass(java::Members members);
  AnalyzedClass(AnalyzedClass&&) = default;

  [[nodiscard]] const java::Members& members() const { return members_; }
  [[nodiscard]] const java::Class& type() const { return members_.type(); }
  [[nodiscard]] const java::Method& declared(MethodId id) const { return *members_.methods[id].declared; }
  [[nodiscard]] const java::Field& declared_field(FieldId id) const { return *members_.fields[id].declared; }
  [[nodiscard]] const std::vector<AnalyzedMethod>& methods() const { return methods_; }
  [[nodiscard]] const std::vector<AnalyzedField>& fields() const { return fields_; }
  /// The distinct types of the fields and of the public methods.
  [[nodiscard]] const std::vector<const java::Type*>& types() const { return types_; }
  /// The public constructors and methods, sorted by name and then by parameters.
  [[nodiscard]] const std::vector<MethodId>& api() const { return api_; }
  /// Those of them with a name.
  [[nodiscard]] std::span<const MethodId> api(std::string_view name) const;

  /// The method, then those that it calls within the class, to `depth` calls deep.
  [[nodiscard]] std::vector<MethodId> inlined(MethodId id, int depth) const;

 private:
  void resolve_bodies();
  void intern_types();
  void group_synonyms();
  void find_users_of_fields();

  java::Members members_;
  std::vector<AnalyzedMethod> methods_;
  std::vector<AnalyzedField> fields_;
  std::vector<const java::Type*> types_;
  std::vector<MethodId> api_;
};

}  // namespace classfinder::match
