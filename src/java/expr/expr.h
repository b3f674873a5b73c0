// An immutable expression tree: the one form in which a replacement is held, from the mapper to the JVM and the
// adapter.
//
// Its leaves are the receiver and the arguments of the call that is replaced. For `insertElementAt(Object, int)`, the
// replacement `$this.add($1, $0)` is a `CallExpr` on a `ThisExpr`, with two `ArgumentExpr`s.
#pragma once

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

struct ExprNode {
  std::variant<ThisExpr, ArgumentExpr, OmittedExpr, FieldExpr, CallExpr> value;
};

template <class Kind>
const Kind* Expr::as() const {
  return std::get_if<Kind>(&node_->value);
}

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

/// As Java with qualified names and placeholders: `$this.add($1, $0)`, `new java.util.ArrayList($0)`.
[[nodiscard]] std::string to_java(const Expr& expr);

}  // namespace classfinder::java
