#include "java/expr/expr.h"

#include <algorithm>
#include <utility>

#include "base/text/strings.h"

namespace classfinder::java {
namespace {

struct JavaPrinter {
  std::string operator()(const ThisExpr& /*unused*/) const { return "$this"; }
  std::string operator()(const ArgumentExpr& argument) const { return '$' + std::to_string(argument.index); }
  std::string operator()(const OmittedExpr& /*unused*/) const { return "?"; }
  std::string operator()(const FieldExpr& field) const { return field.owner + '.' + field.name; }

  std::string operator()(const CallExpr& call) const {
    std::vector<std::string> arguments;
    arguments.reserve(call.arguments.size());
    for (const auto& argument : call.arguments) arguments.push_back(to_java(argument));
    const bool empty_varargs = !call.arguments.empty() && call.arguments.back().as<OmittedExpr>() &&
                               call.method.parameters.back().ends_with("[]");
    if (empty_varargs) arguments.pop_back();
    const auto list = '(' + join(arguments, ", ") + ')';
    if (call.method.is_constructor()) return "new " + call.owner + list;
    return (call.receiver ? to_java(*call.receiver) : call.owner) + '.' + call.method.name + list;
  }
};

}  // namespace

Expr::Expr(ExprNode node) : node_(std::make_shared<const ExprNode>(std::move(node))) {}

bool Expr::operator==(const Expr& other) const { return node_ == other.node_ || node_->value == other.node_->value; }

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

std::string to_java(const Expr& expr) { return std::visit(JavaPrinter{}, expr.node().value); }

}  // namespace classfinder::java
