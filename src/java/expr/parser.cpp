#include "java/expr/parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "base/text/strings.h"
#include "java/expr/precedence.h"
#include "java/types/types.h"

namespace classfinder::java {
namespace {

constexpr int kMostParameters = 255;

bool is_reserved_word(std::string_view word) {
  constexpr std::array kReserved = std::to_array<std::string_view>(
      {"_",        "abstract", "assert",       "break",      "case",   "catch",      "class",     "const",
       "continue", "default",  "do",           "else",       "enum",   "extends",    "final",     "finally",
       "for",      "goto",     "if",           "implements", "import", "instanceof", "interface", "native",
       "new",      "package",  "private",      "protected",  "public", "return",     "static",    "strictfp",
       "super",    "switch",   "synchronized", "this",       "throw",  "throws",     "transient", "try",
       "void",     "volatile", "while"});
  return is_primitive(word) || std::ranges::find(kReserved, word) != kReserved.end();
}

class ExprParser {
 public:
  explicit ExprParser(std::string_view text) : tokens_(tokenize_expr(text)) {}

  Expr whole() {
    if (peek().kind == Kind::kEnd) fail("the expression is empty");
    Expr expr = accept("if") ? throw_if() : expression();
    if (sees(";")) fail("a rule holds one expression, without a semicolon");
    if (peek().kind != Kind::kEnd) unexpected("the end of the expression");
    return expr;
  }

 private:
  using Kind = ExprToken::Kind;

  [[nodiscard]] const ExprToken& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] bool sees(std::string_view text, std::size_t ahead = 0) const { return peek(ahead).text == text; }
  [[nodiscard]] bool sees_name(std::size_t ahead = 0) const {
    return peek(ahead).kind == Kind::kWord && !is_reserved_word(peek(ahead).text);
  }
  std::string take() { return std::string(tokens_[next_++].text); }

  bool accept(std::string_view text) {
    if (!sees(text)) return false;
    ++next_;
    return true;
  }

  void expect(std::string_view text) {
    if (!accept(text)) unexpected(fmt::format("`{}`", text));
  }

  [[noreturn]] void fail(const std::string& cause) const { throw ExprSyntaxError(peek().offset, cause); }

  [[noreturn]] void unexpected(std::string_view wanted) const {
    if (sees("=") || sees("++") || sees("--")) fail("an expression may not assign");
    if (sees("this")) fail("the receiver is written $this");
    if (peek().kind == Kind::kEnd) fail(fmt::format("expected {}, but the expression ends", wanted));
    fail(fmt::format("expected {}, but found `{}`", wanted, peek().text));
  }

  void refuse_type_arguments() const {
    if (sees("<")) fail("leave the type arguments out, since they differ from call to call; `new` takes <>");
  }

  std::string name() {
    if (!sees_name()) unexpected("a name");
    return take();
  }

  Expr throw_if() {
    expect("(");
    Expr condition = expression();
    expect(")");
    expect("throw");
    Expr exception = expression();
    accept(";");
    return Expr({ThrowIfExpr{std::move(condition), std::move(exception)}});
  }

  Expr expression() {
    if (sees_lambda()) return lambda();
    Expr condition = binary(kConditionalPrecedence + 1);
    if (!accept("?")) return condition;
    Expr then = expression();
    expect(":");
    Expr otherwise = expression();
    return Expr({ConditionalExpr{std::move(condition), std::move(then), std::move(otherwise)}});
  }

  [[nodiscard]] bool sees_lambda() const {
    if (!sees("(")) return sees_name() && sees("->", 1);
    std::size_t ahead = 1;
    while (sees_name(ahead) || sees(",", ahead)) ++ahead;
    return sees(")", ahead) && sees("->", ahead + 1);
  }

  Expr lambda() {
    std::vector<std::string> parameters;
    const auto parameter = [&] {
      if (peek().text.starts_with('$')) fail("a lambda's parameter may not start with $");
      parameters.push_back(name());
    };
    if (accept("(")) {
      if (!sees(")")) parameter();
      while (accept(",")) parameter();
      expect(")");
    } else {
      parameter();
    }
    expect("->");
    if (sees("{")) fail("a lambda's body must be one expression, without braces");
    variables_.insert(variables_.end(), parameters.begin(), parameters.end());
    Expr body = expression();
    variables_.resize(variables_.size() - parameters.size());
    return Expr({LambdaExpr{std::move(parameters), std::move(body)}});
  }

  Expr binary(int least) {
    Expr left = unary();
    while (true) {
      const int precedence = sees("instanceof") ? kRelationalPrecedence : binary_precedence(peek().text);
      if (precedence < least) return left;
      if (accept("instanceof")) {
        left = Expr({InstanceOfExpr{left, type()}});
      } else {
        left = Expr({BinaryExpr{take(), left, binary(precedence + 1)}});
      }
    }
  }

  Expr unary() {
    if (sees("!") || sees("-") || sees("+") || sees("~")) return Expr({UnaryExpr{take(), unary()}});
    if (!sees_cast()) return postfix();
    expect("(");
    auto to = type();
    expect(")");
    return Expr({CastExpr{std::move(to), unary()}});
  }

  /// Where a type that starts `ahead` would end; `ahead` if none starts there.
  [[nodiscard]] std::size_t end_of_type(std::size_t ahead) const {
    if (!is_primitive(peek(ahead).text) && (!sees_name(ahead) || peek(ahead).text.starts_with('$'))) return ahead;
    ++ahead;
    while (sees(".", ahead) && sees_name(ahead + 1)) ahead += 2;
    while (sees("[", ahead) && sees("]", ahead + 1)) ahead += 2;
    return ahead;
  }

  [[nodiscard]] bool sees_cast() const {
    const auto end = end_of_type(1);
    if (!sees("(") || end == 1) return false;
    const bool is_generic = sees("<", end) && (sees("?", end + 1) || sees(">", end_of_type(end + 1)));
    if (is_generic && sees(")", std::max(end_of_type(end + 1), end + 2) + 1)) return true;
    if (!sees(")", end)) return false;
    if (is_primitive(peek(1).text)) return true;
    const auto& after = peek(end + 1);
    return after.kind == Kind::kLiteral || (after.kind == Kind::kWord && after.text != "instanceof") ||
           after.text == "(" || after.text == "!" || after.text == "~";
  }

  std::string type_without_arguments() {
    const auto end = next_ + end_of_type(0);
    if (end == next_) unexpected("a type");
    std::string text;
    while (next_ < end) text += take();
    return text;
  }

  std::string type() {
    auto text = type_without_arguments();
    refuse_type_arguments();
    return text;
  }

  std::vector<Expr> list_up_to(std::string_view close) {
    std::vector<Expr> items;
    if (!sees(close)) items.push_back(expression());
    while (accept(",")) items.push_back(expression());
    expect(close);
    return items;
  }

  Expr postfix() {
    Expr expr = primary();
    while (true) {
      if (accept("[")) {
        expr = Expr({IndexExpr{expr, expression()}});
        expect("]");
      } else if (accept("::")) {
        return Expr({MethodReferenceExpr{expr, sees("new") ? take() : name()}});
      } else if (accept(".")) {
        expr = member_of(expr);
      } else {
        return expr;
      }
    }
  }

  Expr member_of(const Expr& receiver) {
    refuse_type_arguments();
    auto member = name();
    if (accept("(")) return Expr({MethodCallExpr{receiver, std::move(member), list_up_to(")")}});
    if (const auto* dotted = receiver.as<NameExpr>()) return Expr({NameExpr{dotted->name + '.' + member}});
    return Expr({SelectExpr{receiver, std::move(member)}});
  }

  Expr primary() {
    if (peek().kind == Kind::kLiteral) return Expr({LiteralExpr{take()}});
    if (accept("new")) return creation();
    if (accept("(")) {
      Expr inner = expression();
      expect(")");
      return inner;
    }
    const auto end = end_of_type(0);
    if (end > 0 && sees(".", end) && sees("class", end + 1)) {
      Expr literal({ClassLiteralExpr{type()}});
      next_ += 2;
      return literal;
    }
    if (end > 0 && sees("]", end - 1) && sees("::", end)) return Expr({NameExpr{type()}});
    if (!sees_name()) unexpected("an expression");
    if (peek().text.starts_with('$')) return placeholder();
    if (sees("(", 1)) fail(fmt::format("{0} needs its class or receiver, as in $this.{0}(...)", peek().text));
    if (std::ranges::find(variables_, peek().text) != variables_.end()) return Expr({VariableExpr{take()}});
    return Expr({NameExpr{take()}});
  }

  Expr placeholder() {
    if (accept("$this")) return Expr({ThisExpr{}});
    const auto digits = peek().text.substr(1);
    int index = 0;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), index);
    if (parsed.ec != std::errc{} || parsed.ptr != digits.data() + digits.size() || index >= kMostParameters) {
      fail(fmt::format("{} is no placeholder; those are $this, $0, $1 and so on", peek().text));
    }
    ++next_;
    return Expr({ArgumentExpr{index}});
  }

  Expr creation() {
    auto made = type_without_arguments();
    if (is_array(made)) {
      expect("{");
      return Expr({NewArrayExpr{.element = std::string(component(made)), .items = list_up_to("}")}});
    }
    if (accept("[")) {
      Expr length = expression();
      expect("]");
      for (; sees("[") && sees("]", 1); next_ += 2) made += "[]";
      if (sees("[")) fail("a new array may have only one length");
      return Expr({NewArrayExpr{.element = std::move(made), .length = std::move(length)}});
    }
    const bool diamond = sees("<") && sees(">", 1);
    if (diamond) next_ += 2;
    refuse_type_arguments();
    expect("(");
    Expr created({NewExpr{std::move(made), diamond, list_up_to(")")}});
    if (sees("{")) fail("an expression may not declare a class");
    return created;
  }

  std::vector<ExprToken> tokens_;
  std::size_t next_ = 0;
  std::vector<std::string> variables_;  ///< The parameters of the lambdas around the next token.
};

}  // namespace

Expr parse_expr(std::string_view text) { return ExprParser(text).whole(); }

}  // namespace classfinder::java
