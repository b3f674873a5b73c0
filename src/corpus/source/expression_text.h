// Writes the expressions of `java::MemberDetail`, with no more parentheses than Java needs. The readers of source and
// of class files both build theirs from these parts, and so spell one expression alike.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "java/model/constant.h"
#include "java/model/details.h"

namespace classfinder::corpus {

/// A longer expression is not kept.
inline constexpr std::size_t kMaxExpressionBytes = 240;

struct ExpressionText {
  static constexpr int kPrimary = 16;

  std::string text;
  int precedence = kPrimary;                 ///< Of its outermost operator; higher binds tighter.
  std::optional<java::ConstantValue> value;  ///< If it is a constant.
};

[[nodiscard]] ExpressionText literal_expression(java::ConstantValue value);
// These fold constants.
[[nodiscard]] ExpressionText unary_expression(std::string_view op, const ExpressionText& operand);
[[nodiscard]] ExpressionText binary_expression(const ExpressionText& left, std::string_view op,
                                               const ExpressionText& right);
[[nodiscard]] ExpressionText cast_expression(std::string_view type, const ExpressionText& operand);
[[nodiscard]] ExpressionText conditional_expression(const ExpressionText& condition, const ExpressionText& then,
                                                    const ExpressionText& otherwise);

/// The operand and what follows it, such as `.length` or `[0]`.
[[nodiscard]] ExpressionText postfix_expression(const ExpressionText& operand, std::string_view suffix);
/// `(a, b)`
[[nodiscard]] std::string argument_list(std::span<const ExpressionText> arguments);

/// The expression as it is stored: "" if it is too long. A constant takes the type of the field or result that it is
/// for, as in `long x = 1`.
[[nodiscard]] std::string stored_expression(const ExpressionText& expression, std::string_view type);

/// Whether the expression of a field or of a method is worth keeping.
[[nodiscard]] bool wants_expression(const java::Class& owner, const java::Field& field);
[[nodiscard]] bool wants_expression(const java::Class& owner, const java::Method& method);

/// The elements of an `@InlineMe`.
struct InlineMeAnnotation {
  std::string replacement;
  std::vector<std::string> imports;  ///< Static ones too.
};

/// The replacement with `$this`, `$0` and qualified names. "" if it is too long, or a parameter's name is not known.
[[nodiscard]] std::string inline_me_expression(const InlineMeAnnotation& annotation, const java::Method& method);

}  // namespace classfinder::corpus
