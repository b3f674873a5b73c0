#include "java/expr/expr.h"

#include <algorithm>
#include <utility>

namespace classfinder::java {
namespace {

/// The children of a node, in the order of evaluation.
struct ChildrenOf {
  using Children = std::vector<Expr*>;

  static Children with(Expr* first, std::vector<Expr>& rest) {
    Children children;
    if (first != nullptr) children.push_back(first);
    for (auto& child : rest) children.push_back(&child);
    return children;
  }

  Children operator()(CallExpr& node) const { return with(node.receiver ? &*node.receiver : nullptr, node.arguments); }
  Children operator()(SelectExpr& node) const { return {&node.receiver}; }
  Children operator()(MethodCallExpr& node) const { return with(&node.receiver, node.arguments); }
  Children operator()(NewExpr& node) const { return with(nullptr, node.arguments); }
  Children operator()(NewArrayExpr& node) const { return with(node.length ? &*node.length : nullptr, node.items); }
  Children operator()(IndexExpr& node) const { return {&node.array, &node.index}; }
  Children operator()(CastExpr& node) const { return {&node.operand}; }
  Children operator()(InstanceOfExpr& node) const { return {&node.operand}; }
  Children operator()(UnaryExpr& node) const { return {&node.operand}; }
  Children operator()(BinaryExpr& node) const { return {&node.left, &node.right}; }
  Children operator()(ConditionalExpr& node) const { return {&node.condition, &node.then, &node.otherwise}; }
  Children operator()(LambdaExpr& node) const { return {&node.body}; }
  Children operator()(MethodReferenceExpr& node) const { return {&node.receiver}; }
  Children operator()(ThrowIfExpr& node) const { return {&node.condition, &node.exception}; }

  template <class Leaf>
  Children operator()(Leaf& /*unused*/) const {
    return {};
  }
};

}  // namespace

Expr::Expr(ExprNode node) : node_(std::make_shared<const ExprNode>(std::move(node))) {}

bool Expr::operator==(const Expr& other) const { return node_ == other.node_ || node_->value == other.node_->value; }

Expr map_children(const Expr& expr, const std::function<Expr(const Expr&)>& change) {
  ExprNode copy = expr.node();
  for (Expr* child : std::visit(ChildrenOf{}, copy.value)) *child = change(*child);
  return Expr(std::move(copy));
}

void for_each_node(const Expr& expr, const std::function<void(const Expr&)>& visit) {
  visit(expr);
  ExprNode copy = expr.node();
  for (const Expr* child : std::visit(ChildrenOf{}, copy.value)) for_each_node(*child, visit);
}

Expr substitute(const Expr& expr, const std::optional<Expr>& receiver, std::span<const Expr> arguments) {
  if (expr.as<ThisExpr>()) return receiver.value_or(expr);
  if (const auto* argument = expr.as<ArgumentExpr>()) {
    return std::cmp_less(argument->index, arguments.size()) ? arguments[argument->index] : expr;
  }
  return map_children(expr, [&](const Expr& child) { return substitute(child, receiver, arguments); });
}

Expr single_call(const std::string& owner, const Method& method, std::span<const int> order) {
  CallExpr call{.owner = owner, .method = ref_of(method)};
  if (!method.is_constructor() && !is(method, kStatic)) call.receiver = Expr({ThisExpr{}});
  for (const int index : order) {
    call.arguments.push_back(index == kNoArgument ? Expr({OmittedExpr{}}) : Expr({ArgumentExpr{index}}));
  }
  return Expr({std::move(call)});
}

const CallExpr* as_single_call(const Expr& expr) {
  const auto* call = expr.as<CallExpr>();
  if (call == nullptr || (call->receiver && !call->receiver->as<ThisExpr>())) return nullptr;
  const auto is_leaf = [](const Expr& argument) { return argument.as<ArgumentExpr>() || argument.as<OmittedExpr>(); };
  return std::ranges::all_of(call->arguments, is_leaf) ? call : nullptr;
}

std::vector<int> argument_order(const CallExpr& call) {
  std::vector<int> order;
  order.reserve(call.arguments.size());
  for (const auto& argument : call.arguments) {
    const auto* original = argument.as<ArgumentExpr>();
    order.push_back(original == nullptr ? kNoArgument : original->index);
  }
  return order;
}

}  // namespace classfinder::java
