#include "corpus/source/expression_text.h"

#include <algorithm>
#include <utility>

#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus {
namespace {

constexpr int kConditionalPrecedence = 2;
constexpr int kUnaryPrecedence = 14;

int precedence_of(std::string_view op) {
  constexpr std::pair<std::string_view, int> kOperators[] = {{"||", 3}, {"&&", 4}, {"|", 5},   {"^", 6},   {"&", 7},
                                                             {"==", 8}, {"!=", 8}, {"<<", 10}, {">>", 10}, {">>>", 10},
                                                             {"+", 11}, {"-", 11}, {"*", 12},  {"/", 12},  {"%", 12}};
  const auto* found = std::ranges::find(kOperators, op, &std::pair<std::string_view, int>::first);
  return found == std::end(kOperators) ? 9 : found->second;  // The rest are `<` and its like, and `instanceof`.
}

std::string at_least(int precedence, const ExpressionText& operand) {
  return operand.precedence < precedence ? '(' + operand.text + ')' : operand.text;
}

/// Keeps `- -x` from becoming `--x`, and `(Integer) -x` from becoming a subtraction.
std::string prefix_operand(const ExpressionText& operand) {
  const bool has_sign = operand.text.starts_with('-') || operand.text.starts_with('+');
  return at_least(has_sign ? ExpressionText::kPrimary : kUnaryPrecedence, operand);
}

std::string inline_me_name(std::string_view word, const InlineMeAnnotation& annotation, const java::Method& method) {
  if (word == "this") return "$this";
  const auto parameter = std::ranges::find(method.parameters, word, &java::Parameter::name);
  if (parameter != method.parameters.end()) return '$' + std::to_string(parameter - method.parameters.begin());
  for (const auto& imported : annotation.imports) {
    if (java::simple_name(imported) == word) return imported;
  }
  return source::looks_like_type(word) ? java::kUnresolved + std::string(word) : std::string(word);
}

}  // namespace

ExpressionText literal_expression(java::ConstantValue value) {
  auto text = java::literal_text(value);
  const int precedence = text.starts_with('-') ? kUnaryPrecedence : ExpressionText::kPrimary;
  return {std::move(text), precedence, std::move(value)};
}

ExpressionText unary_expression(std::string_view op, const ExpressionText& operand) {
  if (auto value = operand.value ? java::fold_unary(op, *operand.value) : std::nullopt) {
    return literal_expression(std::move(*value));
  }
  if (op == "~") return binary_expression(operand, "^", literal_expression(-1));  // `~` marks a name to be linked.
  return {std::string(op) + prefix_operand(operand), kUnaryPrecedence};
}

ExpressionText binary_expression(const ExpressionText& left, std::string_view op, const ExpressionText& right) {
  if (auto value = left.value && right.value ? java::fold_binary(op, *left.value, *right.value) : std::nullopt) {
    return literal_expression(std::move(*value));
  }
  const int precedence = precedence_of(op);
  const bool regroups = op == "&&" || op == "||";  // `a && (b && c)` is `a && b && c`.
  return {
      at_least(precedence, left).append(" ").append(op).append(" ") + at_least(precedence + (regroups ? 0 : 1), right),
      precedence};
}

ExpressionText cast_expression(std::string_view type, const ExpressionText& operand) {
  auto value = operand.value ? java::fold_cast(type, *operand.value) : std::nullopt;
  if (!value) return {'(' + std::string(type) + ") " + prefix_operand(operand), kUnaryPrecedence};
  auto literal = literal_expression(std::move(*value));
  // These two types have no literals.
  if (type == "byte" || type == "short") {
    return {'(' + std::string(type) + ") " + literal.text, kUnaryPrecedence, literal.value};
  }
  return literal;
}

ExpressionText conditional_expression(const ExpressionText& condition, const ExpressionText& then,
                                      const ExpressionText& otherwise) {
  return {at_least(kConditionalPrecedence + 1, condition) + " ? " + at_least(kConditionalPrecedence + 1, then) + " : " +
              otherwise.text,
          kConditionalPrecedence};
}

ExpressionText postfix_expression(const ExpressionText& operand, std::string_view suffix) {
  return {at_least(ExpressionText::kPrimary, operand).append(suffix)};
}

std::string argument_list(std::span<const ExpressionText> arguments) {
  std::string list = "(";
  for (const auto& argument : arguments) list.append(list.size() > 1 ? ", " : "").append(argument.text);
  return list + ')';
}

std::string stored_expression(const ExpressionText& expression, std::string_view type) {
  const bool converts = expression.value && java::fold_cast(type, *expression.value);
  auto text = converts ? cast_expression(type, expression).text : expression.text;
  return text.size() <= kMaxExpressionBytes ? text : std::string();
}

bool wants_expression(const java::Class& owner, const java::Field& field) {
  return is(owner, java::kPublic) && is(field, java::kPublic) && is(field, java::kStatic) && is(field, java::kFinal) &&
         field.type.erased != owner.name;  // An enum's constants, or their like, stand for themselves.
}

bool wants_expression(const java::Class& owner, const java::Method& method) {
  if (is(method, java::kPrivate | java::kAbstract | java::kNative | java::kOnlyThrows)) return false;
  // A public method often hands its work to a static helper that is not public.
  return is(method, java::kStatic) ||
         (is(method, java::kPublic) && java::visibility_of(owner.modifiers) == java::Visibility::kVisible);
}

std::string inline_me_expression(const InlineMeAnnotation& annotation, const java::Method& method) {
  const auto is_unnamed = [](const java::Parameter& parameter) { return parameter.name.empty(); };
  if (std::ranges::any_of(method.parameters, is_unnamed) || annotation.replacement.size() > kMaxExpressionBytes) {
    return {};
  }
  std::string text;
  std::string_view previous;
  for (std::string_view rest = annotation.replacement; !rest.empty();) {
    const auto token = source::take_token(rest);
    if (token.text.find(java::kUnresolved) != std::string_view::npos) return {};
    const bool starts_name = token.kind == source::TokenKind::kWord && previous != "." && previous != "::";
    text += starts_name ? inline_me_name(token.text, annotation, method) : std::string(token.text);
    if (token.kind != source::TokenKind::kSpace) previous = token.text == ":" && previous == ":" ? "::" : token.text;
  }
  if (method.is_constructor() && text.starts_with("$this(")) return {};  // It names no class to construct.
  return text.size() <= kMaxExpressionBytes ? text : std::string();
}

}  // namespace classfinder::corpus
