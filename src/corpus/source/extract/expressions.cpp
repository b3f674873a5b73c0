#include "corpus/source/extract/expressions.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

/// A larger tree is not read. This also bounds the depth of recursion.
constexpr std::uint32_t kMaxExpressionNodes = 64;

/// Every member gives nothing for code that a `java::MemberDetail` cannot express.
class ExpressionReader {
 public:
  using MaybeText = std::optional<ExpressionText>;

  ExpressionReader(const StrippedSource& code, const NameScope& names, std::span<const std::string_view> parameters,
                   bool is_static)
      : code_(code), names_(names), parameters_(parameters), is_static_(is_static) {}

  [[nodiscard]] MaybeText expression(const SyntaxNode& node) const {
    switch (node.kind) {
      case Syntax::kLiteral:
        return literal(node);
      case Syntax::kNull:
        return ExpressionText{"null"};
      case Syntax::kThis:
        return ExpressionText{"$this"};
      case Syntax::kName:
        return variable(node.text);
      case Syntax::kParentheses:
        return expression(node.first());
      case Syntax::kFieldAccess:
        return field_access(node);
      case Syntax::kCall:
      case Syntax::kConstructorCall:
        return call(node);
      case Syntax::kNew:
        if (node.first().kind != Syntax::kType || node.child(Syntax::kMembers)) return std::nullopt;
        return with_arguments("new " + erased(node.first().text), node.last());
      case Syntax::kIgnored:
        if (!node.text.ends_with("class")) return std::nullopt;
        return ExpressionText{erased(node.text.substr(0, node.text.rfind('.'))) + ".class"};
      case Syntax::kCast:
      case Syntax::kBinding:
        return type_operation(node);
      case Syntax::kOperation:
      case Syntax::kArrayAccess:
      case Syntax::kConditional:
        return operation(node);
      default:
        return std::nullopt;
    }
  }

  /// The value that the statements from `at` on return: `return a;`, or `if (c) return a;` and more of the same.
  [[nodiscard]] MaybeText returned(SyntaxNode::Iterator at, SyntaxNode::Iterator end) const {
    if (at == end) return std::nullopt;
    const SyntaxNode& statement = *at;
    if (statement.kind == Syntax::kReturn) return expression(statement.first());
    if (statement.kind == Syntax::kBlock) return returned(statement.begin(), statement.end());
    if (statement.kind != Syntax::kIf || statement.child_count() < 2) return std::nullopt;
    auto part = statement.begin();
    const auto condition = expression(*part);
    ++part;
    const auto then = returned(part, statement.end());
    ++part;
    ++at;
    const auto otherwise = part == statement.end() ? returned(at, end) : returned(part, statement.end());
    if (!condition || !then || !otherwise) return std::nullopt;
    return conditional_expression(*condition, *then, *otherwise);
  }

 private:
  [[nodiscard]] std::string erased(std::string_view type) const { return names_.types.type(type).erased; }

  [[nodiscard]] MaybeText literal(const SyntaxNode& node) const {
    const auto token = is_one_of(node.text, {"true", "false"}) ? node.text : code_.literal_at(node.text);
    auto value = token.size() <= kMaxExpressionBytes ? java::parse_literal(token) : std::nullopt;
    if (!value) return std::nullopt;
    return literal_expression(std::move(*value));
  }

  [[nodiscard]] static MaybeText static_field(const DeclaredMembers& owner, std::string_view name) {
    const auto found = owner.static_fields.find(name);
    if (found == owner.static_fields.end()) return std::nullopt;
    return found->second ? found->second : ExpressionText{member_name(owner.name, name)};
  }

  [[nodiscard]] MaybeText variable(std::string_view name) const {
    if (const auto found = std::ranges::find(parameters_, name); found != parameters_.end()) {
      return ExpressionText{'$' + std::to_string(found - parameters_.begin())};
    }
    for (const auto* owner = &names_.owner; owner != nullptr; owner = owner->outer) {
      if (owner->fields.contains(name)) return static_field(*owner, name);
    }
    if (const auto* owner = names_.types.static_import(name)) return ExpressionText{member_name(*owner, name)};
    return std::nullopt;
  }

  /// The type that stands before a dot, or "" if it is a value.
  [[nodiscard]] std::string type_named(const SyntaxNode& node) const {
    if (node.kind != Syntax::kName && node.kind != Syntax::kFieldAccess) return {};
    if (std::ranges::find(parameters_, node.text) != parameters_.end()) return {};
    return names_.resolve(node, true).kind == ResolvedName::kType ? erased(node.text) : "";
  }

  [[nodiscard]] MaybeText field_access(const SyntaxNode& node) const {
    if (node.last().kind != Syntax::kName) return std::nullopt;
    const auto name = node.last().text;
    if (const auto type = type_named(node.first()); !type.empty()) {
      for (const auto* owner = &names_.owner; owner != nullptr; owner = owner->outer) {
        if (owner->name == type && owner->fields.contains(name)) return static_field(*owner, name);
      }
      return ExpressionText{member_name(type, name)};
    }
    const auto array = name == "length" && node.first().kind != Syntax::kThis ? expression(node.first()) : std::nullopt;
    if (!array) return std::nullopt;
    return postfix_expression(*array, ".length");
  }

  /// What a call without a qualifier is made on, or "".
  [[nodiscard]] std::string implied_receiver(std::string_view method) const {
    for (const auto* owner = &names_.owner; owner != nullptr; owner = owner->outer) {
      const auto found = owner->methods.find(method);
      if (found == owner->methods.end()) continue;
      if (found->second.all_static || is_static_) return owner->name;
      return owner == &names_.owner ? "$this" : "";
    }
    if (const auto* owner = names_.types.static_import(method)) return *owner;
    if (!is_static_) return "$this";
    return names_.owner.inherits ? names_.owner.name : "";
  }

  [[nodiscard]] MaybeText call(const SyntaxNode& node) const {
    std::vector<const SyntaxNode*> parts;  // Any qualifier, the name and the arguments.
    for (const auto& child : node) {
      if (child.kind != Syntax::kIgnored || !child.text.starts_with('<')) parts.push_back(&child);
    }
    if (parts.size() != 2 && parts.size() != 3) return std::nullopt;
    const auto name = parts[parts.size() - 2]->text;
    if (name == "super") return std::nullopt;
    if (name == "this") return with_arguments("new " + names_.owner.name, node.last());
    auto receiver = parts.size() == 2 ? implied_receiver(name) : type_named(*parts[0]);
    if (const auto value = receiver.empty() && parts.size() == 3 ? expression(*parts[0]) : std::nullopt) {
      receiver = postfix_expression(*value, "").text;
    }
    if (receiver.empty()) return std::nullopt;
    return with_arguments(receiver.append(".").append(name), node.last());
  }

  [[nodiscard]] std::optional<std::vector<ExpressionText>> children(const SyntaxNode& node) const {
    std::vector<ExpressionText> all;
    for (const auto& child : node) {
      auto value = expression(child);
      if (!value) return std::nullopt;
      all.push_back(std::move(*value));
    }
    return all;
  }

  [[nodiscard]] MaybeText with_arguments(const std::string& callee, const SyntaxNode& list) const {
    const auto arguments = children(list);
    if (!arguments) return std::nullopt;
    return ExpressionText{callee + argument_list(*arguments)};
  }

  /// A cast, or an `instanceof` without a pattern.
  [[nodiscard]] MaybeText type_operation(const SyntaxNode& node) const {
    const bool casts = node.kind == Syntax::kCast;
    const SyntaxNode& type = casts ? node.first() : node.last();
    if (node.child_count() != 2 || type.kind != Syntax::kType) return std::nullopt;
    const auto operand = expression(casts ? node.last() : node.first());
    if (!operand) return std::nullopt;
    return casts ? cast_expression(erased(type.text), *operand)
                 : binary_expression(*operand, "instanceof", {erased(type.text)});
  }

  [[nodiscard]] MaybeText operation(const SyntaxNode& node) const {
    const auto found = children(node);
    if (!found || found->empty()) return std::nullopt;
    const auto& operands = *found;
    if (operands.size() == 1) return unary_expression(node.text.substr(0, 1), operands[0]);
    if (operands.size() == 3) return conditional_expression(operands[0], operands[1], operands[2]);
    if (node.kind == Syntax::kArrayAccess) return postfix_expression(operands[0], '[' + operands[1].text + ']');
    const std::string_view between(node.first().text.end(), node.last().text.begin());
    return binary_expression(operands[0], trim(between), operands[1]);
  }

  const StrippedSource& code_;
  const NameScope& names_;
  std::span<const std::string_view> parameters_;
  bool is_static_;
};

}  // namespace

std::optional<ExpressionText> read_initial_value(const SyntaxNode& value, const StrippedSource& code,
                                                 const NameScope& names) {
  if (value.size > kMaxExpressionNodes) return std::nullopt;
  auto read = ExpressionReader(code, names, {}, true).expression(value);
  if (read && read->text.size() > kMaxExpressionBytes) read.reset();
  return read;
}

std::string read_short_body(const SyntaxNode& block, const java::Method& method,
                            std::span<const std::string_view> parameters, const StrippedSource& code,
                            const NameScope& names) {
  if (block.size > kMaxExpressionNodes) return {};
  const ExpressionReader reader(code, names, parameters, is(method, java::kStatic));
  const SyntaxNode& first = block.first();
  std::optional<ExpressionText> read;
  if (method.result.erased != "void") {
    read = reader.returned(block.begin(), block.end());
  } else if (first.size + 1 == block.size) {
    const SyntaxNode& call = first.kind == Syntax::kExpressionStatement ? first.first() : first;
    if (call.kind == (method.is_constructor() ? Syntax::kConstructorCall : Syntax::kCall)) {
      read = reader.expression(call);
    }
  }
  return read ? stored_expression(*read, method.result.erased) : "";
}

}  // namespace classfinder::corpus::source
