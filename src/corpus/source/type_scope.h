// The type names that a file settles by itself: its imports, its classes and their type variables.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "corpus/source/node.h"
#include "corpus/source/scoped_names.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

class TypeScope {
 public:
  /// Takes the package and the imports of a file.
  explicit TypeScope(const Node& root);

  [[nodiscard]] const std::string& package() const { return package_; }
  [[nodiscard]] const std::vector<std::string>& on_demand_imports() const { return on_demand_; }
  [[nodiscard]] bool imports_lombok() const { return imports_lombok_; }
  void import_module(std::string_view name);

  /// The class that a single static import takes `member` from, or null.
  [[nodiscard]] const std::string* static_import(std::string_view member) const;

  [[nodiscard]] std::size_t open() const { return names_.open(); }
  void close(std::size_t scope) { names_.close(scope); }

  /// Brings into scope the types declared among the children of `members`, a part of the class or package `owner`.
  void declare_types(const Node& members, std::string_view owner);
  /// Brings type parameters into scope, and reads them.
  std::vector<java::TypeParameter> declare_variables(const Node& parameters);

  [[nodiscard]] bool knows(std::string_view simple_name) const { return names_.find(simple_name) != nullptr; }

  /// The qualified form of a class's name as it is written, or that with `~` before it.
  [[nodiscard]] std::string qualify(std::string_view name) const;

  /// Reads a type from its text, which is flat however deeply its arguments nest. `dimensions` is the text of any
  /// brackets that follow the declared name.
  [[nodiscard]] java::Type type(std::string_view text, std::string_view dimensions = {}) const;

 private:
  enum class Origin : std::uint8_t { kImported, kDeclared, kVariable };
  struct Meaning {
    std::string name;  ///< Of a variable, its erasure.
    Origin origin;
  };

  void read_import(std::string_view text);

  std::string package_;
  std::vector<std::string> on_demand_;
  std::unordered_map<std::string_view, std::string> static_imports_;
  ScopedNames<Meaning> names_;
  bool imports_lombok_ = false;
};

/// `owner.name`, or `name` if there is no owner. Throws a `SkipFile` if that is too long.
[[nodiscard]] std::string member_name(std::string_view owner, std::string_view name);

}  // namespace classfinder::corpus::source
