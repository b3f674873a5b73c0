// An immutable expression tree: the one form in which a replacement is held, from the mapper or a rule file to the JVM
// and the adapter.
//
// Its leaves are the receiver and the arguments of the call that is replaced. For `insertElementAt(Object, int)`, the
// replacement `$this.add($1, $0)` is a call on a `ThisExpr`, with two `ArgumentExpr`s.
//
// The mapper knows which member it means, and makes a `CallExpr` or a `FieldExpr`. The parser knows only names, and
// makes a `MethodCallExpr`, a `NewExpr` or a `NameExpr`; the Java worker binds those to members as javac would.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "java/model/class.h"

namespace classfinder::java {

struct ExprNode;

/// A handle to a node. Copies share the tree.
class Expr {
 public:
  explicit Expr(ExprNode node);

  [[nodiscard]] const ExprNode& node() const { return *node_; }
  /// The node, if it is of that kind; otherwise null.
  template <class Kind>
  [[nodiscard]] const Kind* as() const;

  bool operator==(const Expr& other) const;

 private:
  std::shared_ptr<const ExprNode> node_;
};

/// `$this`: the receiver of the original call.
struct ThisExpr {
  bool operator==(const ThisExpr&) const = default;
};

/// `$0`, `$1`: an argument of the original call.
struct ArgumentExpr {
  int index = 0;
  bool operator==(const ArgumentExpr&) const = default;
};

/// Stands for a parameter that gets no argument: varargs that stay empty, or one that the `paper` preset leaves over.
struct OmittedExpr {
  bool operator==(const OmittedExpr&) const = default;
};

/// `owner.name`: a static field.
struct FieldExpr {
  std::string owner;
  std::string name;
  bool operator==(const FieldExpr&) const = default;
};

/// `receiver.f(...)`, `owner.f(...)`, or `new owner(...)` where the method is a constructor.
struct CallExpr {
  std::string owner;  ///< The class in which the method is looked up. It may inherit the method.
  MethodRef method;
  std::optional<Expr> receiver;  ///< Absent for a constructor and for a static method.
  std::vector<Expr> arguments;   ///< One for each parameter.
  bool operator==(const CallExpr&) const = default;
};

/// As Java spells it: `null`, `true`, `12L`, `'a'`, `"text"`. A negative number is a `UnaryExpr`.
struct LiteralExpr {
  std::string text;
  bool operator==(const LiteralExpr&) const = default;
};

/// A dotted name. Only the class path says where its class ends and its fields begin: `java.lang.System.out`.
struct NameExpr {
  std::string name;
  bool operator==(const NameExpr&) const = default;
};

/// `receiver.name`, where the receiver is no `NameExpr`: `$0.length`.
struct SelectExpr {
  Expr receiver;
  std::string name;
  bool operator==(const SelectExpr&) const = default;
};

/// `receiver.name(...)`. The receiver of a static method is the `NameExpr` of its class.
struct MethodCallExpr {
  Expr receiver;
  std::string name;
  std::vector<Expr> arguments;
  bool operator==(const MethodCallExpr&) const = default;
};

/// `new type(...)` or `new type<>(...)`.
struct NewExpr {
  std::string type;
  bool diamond = false;
  std::vector<Expr> arguments;
  bool operator==(const NewExpr&) const = default;
};

/// `new element[length]`, or without a length `new element[] {items}`.
struct NewArrayExpr {
  std::string element;
  std::optional<Expr> length;
  std::vector<Expr> items;
  bool operator==(const NewArrayExpr&) const = default;
};

/// `array[index]`.
struct IndexExpr {
  Expr array;
  Expr index;
  bool operator==(const IndexExpr&) const = default;
};

/// `type.class`.
struct ClassLiteralExpr {
  std::string type;
  bool operator==(const ClassLiteralExpr&) const = default;
};

/// `(type) operand`. Here and elsewhere a type has no type arguments.
struct CastExpr {
  std::string type;
  Expr operand;
  bool operator==(const CastExpr&) const = default;
};

struct InstanceOfExpr {
  Expr operand;
  std::string type;
  bool operator==(const InstanceOfExpr&) const = default;
};

/// One of `!`, `-`, `+` and `~`.
struct UnaryExpr {
  std::string op;
  Expr operand;
  bool operator==(const UnaryExpr&) const = default;
};

/// Any binary operator that does not assign.
struct BinaryExpr {
  std::string op;
  Expr left;
  Expr right;
  bool operator==(const BinaryExpr&) const = default;
};

/// `condition ? then : otherwise`.
struct ConditionalExpr {
  Expr condition;
  Expr then;
  Expr otherwise;
  bool operator==(const ConditionalExpr&) const = default;
};

/// `(a, b) -> body`.
struct LambdaExpr {
  std::vector<std::string> parameters;
  Expr body;
  bool operator==(const LambdaExpr&) const = default;
};

/// A parameter of a lambda around it.
struct VariableExpr {
  std::string name;
  bool operator==(const VariableExpr&) const = default;
};

/// `receiver::name`. The name may be `new`.
struct MethodReferenceExpr {
  Expr receiver;
  std::string name;
  bool operator==(const MethodReferenceExpr&) const = default;
};

/// `if (condition) throw exception;`. It replaces a `void` method that only checks its arguments. It is the one
/// statement, and stands only at the root.
struct ThrowIfExpr {
  Expr condition;
  Expr exception;
  bool operator==(const ThrowIfExpr&) const = default;
};

struct ExprNode {
  std::variant<ThisExpr, ArgumentExpr, OmittedExpr, FieldExpr, CallExpr, LiteralExpr, NameExpr, SelectExpr,
               MethodCallExpr, NewExpr, NewArrayExpr, IndexExpr, ClassLiteralExpr, CastExpr, InstanceOfExpr, UnaryExpr,
               BinaryExpr, ConditionalExpr, LambdaExpr, VariableExpr, MethodReferenceExpr, ThrowIfExpr>
      value;
};

template <class Kind>
const Kind* Expr::as() const {
  return std::get_if<Kind>(&node_->value);
}

/// The same node, with `change(child)` in the place of each child. Children are visited in the order of evaluation.
[[nodiscard]] Expr map_children(const Expr& expr, const std::function<Expr(const Expr&)>& change);

/// Calls `visit` on every node, a parent before its children.
void for_each_node(const Expr& expr, const std::function<void(const Expr&)>& visit);

/// Puts `receiver` in the place of `$this`, and `arguments` in that of `$0`, `$1` and so on. A placeholder that gets
/// nothing stays.
[[nodiscard]] Expr substitute(const Expr& expr, const std::optional<Expr>& receiver, std::span<const Expr> arguments);

/// What the calls of one method become.
struct Replacement {
  MethodRef from;
  std::optional<Expr> to;  ///< Absent if the method has no replacement.
  bool operator==(const Replacement&) const = default;
};

/// The position that an `OmittedExpr` has in an argument order.
inline constexpr int kNoArgument = -1;

/// One call of a method of `owner`, on `$this` unless the method is static or a constructor. `order` has, for each
/// parameter, the index of the original argument that it takes, or `kNoArgument`.
[[nodiscard]] Expr single_call(const std::string& owner, const Method& method, std::span<const int> order);

/// The call, if `single_call` could have made the expression; otherwise null.
[[nodiscard]] const CallExpr* as_single_call(const Expr& expr);

/// The `order` that made a single call.
[[nodiscard]] std::vector<int> argument_order(const CallExpr& call);

/// As Java with qualified names and placeholders, and only the parentheses that it needs: `$this.add($1, $0)`.
[[nodiscard]] std::string to_java(const Expr& expr);

}  // namespace classfinder::java
