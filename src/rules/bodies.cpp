#include "rules/bodies.h"

#include <algorithm>

#include "base/sets.h"
#include "java/expr/parser.h"

namespace classfinder::rules {
namespace {

constexpr int kInlineDepth = 4;
/// Overloads that call each other would otherwise multiply at each depth.
constexpr int kMostInlinedNodes = 2000;
constexpr std::size_t kMostVariants = 12;
constexpr std::size_t kLongestVariant = 400;

std::optional<java::Expr> parsed_body(const std::string& text) {
  try {
    return text.empty() ? std::nullopt : std::optional(java::parse_expr(text));
  } catch (const java::ExprSyntaxError&) {
    return std::nullopt;  // It is past one of the parser's limits.
  }
}

void add_variant(std::vector<java::Expr>& variants, const java::Expr& expr) {
  if (variants.size() < kMostVariants && !contains(variants, expr) && java::to_java(expr).size() <= kLongestVariant) {
    variants.push_back(expr);
  }
}

}  // namespace

const Bodies::DecodedClass* Bodies::decoded(const SubjectClass& owner, const std::string& name) {
  auto rows = index_.named(name);
  if (rows.empty()) return nullptr;
  const auto own = std::ranges::find_if(rows, [&](index::Row row) {
    return owner.resolved.row && index_.library(row) == index_.library(*owner.resolved.row);
  });
  const index::Row row = own == rows.end() ? rows.front() : *own;
  if (!classes_.contains(row)) classes_[row] = {index_.load(row), index_.member_details(row)};
  return &classes_[row];
}

const java::MemberDetail& Bodies::detail_of(const SubjectClass& owner, const SubjectMember& member) {
  static const java::MemberDetail none;
  if (!owner.resolved.row || (member.method == nullptr && member.field == nullptr)) return none;
  const auto* declaring = decoded(owner, (member.method != nullptr ? member.method->owner : member.field->owner)->name);
  if (declaring == nullptr) return none;
  const auto& [type, details] = *declaring;
  for (std::size_t i = 0; i < details.methods.size(); ++i) {
    if (java::signature(type.methods[i]) == member.name) return details.methods[i];
  }
  for (std::size_t i = 0; i < details.fields.size(); ++i) {
    if (type.fields[i].name == member.name) return details.fields[i];
  }
  return none;
}

std::vector<java::Expr> Bodies::variants(const SubjectClass& owner, const std::string& text) {
  const auto body = parsed_body(text);
  if (!body) return {};
  nodes_left_ = kMostInlinedNodes;
  auto all = inlined(owner, *body, kInlineDepth);
  if (!contains(all, *body)) all.insert(all.begin(), *body);
  return all;
}

/// Variant `i` of a node has variant `i` of each child that has so many, which keeps their number small.
std::vector<java::Expr> Bodies::inlined(const SubjectClass& owner, const java::Expr& expr, int depth) {
  if (--nodes_left_ < 0) return {expr};
  std::vector<std::vector<java::Expr>> children;
  std::size_t count = 1;
  static_cast<void>(java::map_children(expr, [&](const java::Expr& child) {
    children.push_back(inlined(owner, child, depth));
    count = std::max(count, children.back().size());
    return child;
  }));
  std::vector<java::Expr> variants;
  for (std::size_t i = 0; i < count && variants.size() < kMostVariants; ++i) {
    auto child = children.begin();
    const auto node = java::map_children(expr, [&](const java::Expr&) {
      const auto& choices = *child++;
      return choices[std::min(i, choices.size() - 1)];
    });
    const auto bodies = depth > 0 ? bodies_of(owner, node) : std::vector<java::Expr>();
    for (const auto& body : bodies) {
      for (const auto& each : inlined(owner, body, depth - 1)) add_variant(variants, each);
    }
    if (bodies.empty() || node.as<java::MethodCallExpr>() != nullptr) add_variant(variants, node);
  }
  if (variants.empty()) variants.push_back(expr);
  return variants;
}

/// What a call or a constant of the owner's library stands for.
std::vector<java::Expr> Bodies::bodies_of(const SubjectClass& owner, const java::Expr& expr) {
  const auto* call = expr.as<java::MethodCallExpr>();
  const auto* constant = expr.as<java::NameExpr>();
  std::string holder;
  if (constant != nullptr) holder = constant->name.substr(0, constant->name.rfind('.'));
  if (call != nullptr && call->receiver.as<java::ThisExpr>() != nullptr) holder = owner.name();
  if (call != nullptr && call->receiver.as<java::NameExpr>() != nullptr) {
    holder = call->receiver.as<java::NameExpr>()->name;
  }
  const auto* found = holder.starts_with("java.") && holder != owner.name() ? nullptr : decoded(owner, holder);
  std::vector<java::Expr> bodies;
  if (found == nullptr) return bodies;
  const auto& [type, details] = *found;
  for (std::size_t i = 0; constant != nullptr && i < details.fields.size(); ++i) {
    const auto value = type.fields[i].name == java::simple_name(constant->name)
                           ? parsed_body(details.fields[i].expression)
                           : std::nullopt;
    if (value) bodies.push_back(*value);
  }
  for (std::size_t i = 0; call != nullptr && i < details.methods.size(); ++i) {
    const java::Method& method = type.methods[i];
    if (method.name != call->name || method.parameters.size() != call->arguments.size()) continue;
    if (const auto body = parsed_body(details.methods[i].expression)) {
      add_variant(bodies, java::substitute(*body, call->receiver, call->arguments));
    } else if (method.body.returned >= 0) {
      add_variant(bodies, call->arguments.at(static_cast<std::size_t>(method.body.returned)));
    }
  }
  return bodies;
}

}  // namespace classfinder::rules
