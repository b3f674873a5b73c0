// A syntax tree as one array in preorder, which can be searched without recursion and without calls into tree-sitter.
#pragma once

#include <cstdint>
#include <string_view>

namespace classfinder::corpus::source {

/// The grammar's symbols, as far as extraction tells them apart.
enum class Syntax : std::uint8_t {
  kNone,  ///< A child that is not there.
  kOther,

  // These have no children; their text says it all.
  kPackage,
  kImport,
  kModifiers,
  kType,
  kDimensions,
  kName,
  kThis,
  kSuper,
  kLiteral,
  kNull,
  kIgnored,

  kClass,
  kInterface,
  kEnum,
  kRecord,
  kTypeParameters,
  kSuperclass,
  kInterfaces,
  kMembers,
  kEnumMembers,  ///< What follows the constants.
  kEnumConstant,
  kVariables,  ///< Fields or locals of one type.
  kDeclarator,
  kMethod,
  kConstructor,
  kCompactConstructor,
  kParameters,
  kParameter,
  kVarargs,
  kThrows,

  kBlock,
  kScope,     ///< Any other statement that ends the locals declared in it.
  kForEach,   ///< A scope and a binding.
  kBinding,   ///< Declares the name that follows a type.
  kLabelled,  ///< Its children that are bare names are no variables.
  kExpressionStatement,
  kReturn,
  kIf,
  kThrow,
  kSynchronized,
  kConstructorCall,

  kAssignment,
  kUpdate,
  kOperation,
  kConditional,
  kCast,
  kParentheses,
  kLambda,
  kInferredParameters,
  kFieldAccess,
  kArrayAccess,
  kCall,
  kNew,
  kArguments,
  kMethodReference,
};

struct SyntaxNode {
  std::string_view text;
  std::uint32_t size = 1;  ///< Of its subtree, which starts with itself.
  Syntax kind = Syntax::kNone;

  /// Over the children. Keywords and punctuation are not among them.
  struct Iterator {
    const SyntaxNode* node;
    const SyntaxNode& operator*() const { return *node; }
    void operator++() { node += node->size; }
    bool operator==(const Iterator&) const = default;
  };
  [[nodiscard]] Iterator begin() const { return {this + 1}; }
  [[nodiscard]] Iterator end() const { return {this + size}; }

  explicit operator bool() const { return kind != Syntax::kNone; }

  // Each of these gives a node of `Syntax::kNone` if there is no such child.
  [[nodiscard]] const SyntaxNode& first() const;
  [[nodiscard]] const SyntaxNode& last() const;
  [[nodiscard]] const SyntaxNode& child(Syntax wanted) const;

  [[nodiscard]] std::size_t child_count() const {
    std::size_t count = 0;
    for (auto at = begin(); at != end(); ++at) ++count;
    return count;
  }

  [[nodiscard]] bool declares_type() const { return kind >= Syntax::kClass && kind <= Syntax::kRecord; }
};

inline constexpr SyntaxNode kNoNode;

inline const SyntaxNode& SyntaxNode::first() const { return size > 1 ? this[1] : kNoNode; }

inline const SyntaxNode& SyntaxNode::last() const {
  const SyntaxNode* found = &kNoNode;
  for (const auto& node : *this) found = &node;
  return *found;
}

inline const SyntaxNode& SyntaxNode::child(Syntax wanted) const {
  for (const auto& node : *this) {
    if (node.kind == wanted) return node;
  }
  return kNoNode;
}

}  // namespace classfinder::corpus::source
