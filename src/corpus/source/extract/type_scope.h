// Resolves the type names that a source file settles by itself: its imports, its classes and their type variables.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "corpus/source/syntax_tree.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

template <class Binding>
class ScopedNames {
 public:
  void declare(std::string_view name, Binding binding) {
    auto& innermost = innermost_[name];
    declarations_.push_back({std::move(binding), &innermost, innermost});
    innermost = declarations_.size();
  }

  /// Null if the name is not in scope. Valid until the next change.
  [[nodiscard]] const Binding* find(std::string_view name) const {
    const auto found = innermost_.find(name);
    return found == innermost_.end() || found->second == 0 ? nullptr : &declarations_[found->second - 1].binding;
  }

  /// Starts a scope; pass the result to `close`.
  [[nodiscard]] std::size_t open() const { return declarations_.size(); }

  void close(std::size_t scope) {
    for (; declarations_.size() > scope; declarations_.pop_back()) {
      *declarations_.back().innermost = declarations_.back().hidden;
    }
  }

 private:
  struct ScopeEntry {
    Binding binding;
    std::size_t* innermost;
    std::size_t hidden;
  };
  std::unordered_map<std::string_view, std::size_t> innermost_;  ///< Indexes in `declarations_`, from 1; 0 for none.
  std::vector<ScopeEntry> declarations_;
};

class TypeScope {
 public:
  /// Takes the package and the imports of a file.
  explicit TypeScope(const SyntaxNode& root);

  [[nodiscard]] const std::string& package() const { return package_; }
  [[nodiscard]] const std::vector<std::string>& on_demand_imports() const { return on_demand_; }
  [[nodiscard]] bool imports_lombok() const { return imports_lombok_; }
  void import_module(std::string_view name);

  /// The class that a single static import takes `member` from, or null.
  [[nodiscard]] const std::string* static_import(std::string_view member) const;

  [[nodiscard]] std::size_t open() const { return names_.open(); }
  void close(std::size_t scope) { names_.close(scope); }

  /// Brings into scope the types declared among the children of `members`, a part of the class or package `owner`.
  void declare_types(const SyntaxNode& members, std::string_view owner);
  /// Brings type parameters into scope, and reads them.
  std::vector<java::TypeParameter> declare_variables(const SyntaxNode& parameters);

  [[nodiscard]] bool knows(std::string_view simple_name) const { return names_.find(simple_name) != nullptr; }

  /// The qualified form of a class's name as it is written, or that with `~` before it.
  [[nodiscard]] std::string qualify(std::string_view name) const;

  /// Reads a type from its text, which is flat however deeply its arguments nest. `dimensions` is the text of any
  /// brackets that follow the declared name.
  [[nodiscard]] java::Type type(std::string_view text, std::string_view dimensions = {}) const;

 private:
  enum class NameOrigin : std::uint8_t { kImported, kDeclared, kVariable };
  struct TypeBinding {
    std::string name;  ///< Of a variable, its erasure.
    NameOrigin origin;
  };

  void read_import(std::string_view text);

  std::string package_;
  std::vector<std::string> on_demand_;
  std::unordered_map<std::string_view, std::string> static_imports_;
  ScopedNames<TypeBinding> names_;
  bool imports_lombok_ = false;
};

/// `owner.name`, or `name` if there is no owner. Throws a `SkipFile` if that is too long.
[[nodiscard]] std::string member_name(std::string_view owner, std::string_view name);

}  // namespace classfinder::corpus::source
