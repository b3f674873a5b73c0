// Prints an expression as Java, so that parsing the text gives the same tree.
#include "base/text/strings.h"
#include "java/expr/expr.h"
#include "java/expr/precedence.h"

namespace classfinder::java {
namespace {

int precedence_of(const Expr& expr) {
  if (const auto* binary = expr.as<BinaryExpr>()) return binary_precedence(binary->op);
  if (expr.as<LambdaExpr>()) return kLambdaPrecedence;
  if (expr.as<ConditionalExpr>()) return kConditionalPrecedence;
  if (expr.as<InstanceOfExpr>()) return kRelationalPrecedence;
  // Without parentheses, an index after `new int[1]` would be a second dimension.
  if (expr.as<UnaryExpr>() || expr.as<CastExpr>() || expr.as<NewArrayExpr>() || expr.as<MethodReferenceExpr>()) {
    return kUnaryPrecedence;
  }
  return kPrimaryPrecedence;
}

/// In parentheses if it binds less tightly than `least`.
std::string operand(const Expr& expr, int least) {
  return precedence_of(expr) < least ? '(' + to_java(expr) + ')' : to_java(expr);
}

/// After a sign or a cast, a second sign would be read as `--` or as a subtraction.
std::string unary_operand(const Expr& expr, bool after_sign_or_cast) {
  const auto* unary = expr.as<UnaryExpr>();
  const bool signed_operand = unary != nullptr && (unary->op == "-" || unary->op == "+");
  return operand(expr, after_sign_or_cast && signed_operand ? kPrimaryPrecedence : kUnaryPrecedence);
}

std::string comma_separated(std::span<const Expr> exprs) {
  std::vector<std::string> texts;
  texts.reserve(exprs.size());
  for (const auto& expr : exprs) texts.push_back(to_java(expr));
  return join(texts, ", ");
}

struct JavaPrinter {
  std::string operator()(const ThisExpr& /*unused*/) const { return "$this"; }
  std::string operator()(const ArgumentExpr& node) const { return '$' + std::to_string(node.index); }
  std::string operator()(const OmittedExpr& /*unused*/) const { return "?"; }
  std::string operator()(const FieldExpr& node) const { return node.owner + '.' + node.name; }
  std::string operator()(const LiteralExpr& node) const { return node.text; }
  std::string operator()(const NameExpr& node) const { return node.name; }
  std::string operator()(const VariableExpr& node) const { return node.name; }
  std::string operator()(const ClassLiteralExpr& node) const { return node.type + ".class"; }

  std::string operator()(const CallExpr& node) const {
    const bool empty_varargs = !node.arguments.empty() && node.arguments.back().as<OmittedExpr>() &&
                               node.method.parameters.back().ends_with("[]");
    const auto passed = std::span(node.arguments).first(node.arguments.size() - (empty_varargs ? 1 : 0));
    const auto list = '(' + comma_separated(passed) + ')';
    if (node.method.is_constructor()) return "new " + node.owner + list;
    return (node.receiver ? operand(*node.receiver, kPrimaryPrecedence) : node.owner) + '.' + node.method.name + list;
  }

  std::string operator()(const SelectExpr& node) const {
    return operand(node.receiver, kPrimaryPrecedence) + '.' + node.name;
  }

  std::string operator()(const MethodCallExpr& node) const {
    return operand(node.receiver, kPrimaryPrecedence) + '.' + node.name + '(' + comma_separated(node.arguments) + ')';
  }

  std::string operator()(const NewExpr& node) const {
    return "new " + node.type + (node.diamond ? "<>(" : "(") + comma_separated(node.arguments) + ')';
  }

  std::string operator()(const NewArrayExpr& node) const {
    if (!node.length) return "new " + node.element + "[] {" + comma_separated(node.items) + '}';
    const auto dimensions = std::min(node.element.find('['), node.element.size());
    return "new " + node.element.substr(0, dimensions) + '[' + to_java(*node.length) + ']' +
           node.element.substr(dimensions);
  }

  std::string operator()(const IndexExpr& node) const {
    return operand(node.array, kPrimaryPrecedence) + '[' + to_java(node.index) + ']';
  }

  std::string operator()(const CastExpr& node) const {
    return '(' + node.type + ") " + unary_operand(node.operand, true);
  }

  std::string operator()(const InstanceOfExpr& node) const {
    return operand(node.operand, kRelationalPrecedence) + " instanceof " + node.type;
  }

  std::string operator()(const UnaryExpr& node) const {
    return node.op + unary_operand(node.operand, node.op == "-" || node.op == "+");
  }

  std::string operator()(const BinaryExpr& node) const {
    const int own = binary_precedence(node.op);
    // `a instanceof T < b` would start type arguments.
    const int left = node.op == "<" && node.left.as<InstanceOfExpr>() ? own + 1 : own;
    return operand(node.left, left) + ' ' + node.op + ' ' + operand(node.right, own + 1);
  }

  std::string operator()(const ConditionalExpr& node) const {
    return operand(node.condition, kConditionalPrecedence + 1) + " ? " +
           operand(node.then, kConditionalPrecedence + 1) + " : " + operand(node.otherwise, kConditionalPrecedence);
  }

  std::string operator()(const LambdaExpr& node) const {
    const auto names = join(node.parameters, ", ");
    return (node.parameters.size() == 1 ? names : '(' + names + ')') + " -> " + to_java(node.body);
  }

  std::string operator()(const MethodReferenceExpr& node) const {
    return operand(node.receiver, kPrimaryPrecedence) + "::" + node.name;
  }

  std::string operator()(const ThrowIfExpr& node) const {
    return "if (" + to_java(node.condition) + ") throw " + to_java(node.exception) + ';';
  }
};

}  // namespace

std::string to_java(const Expr& expr) { return std::visit(JavaPrinter{}, expr.node().value); }

}  // namespace classfinder::java
