#include "corpus/source/extract/name_scope.h"

#include <algorithm>
#include <span>
#include <string>

#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

ResolvedName own_field(std::string_view name, const DeclaredMembers& owner) {
  const auto found = owner.fields.find(name);
  return {found != owner.fields.end() && found->second ? ResolvedName::kConstant : ResolvedName::kField, name};
}

bool is_own_class(std::string_view written, const NameScope& names) {
  return written.ends_with(java::simple_name(names.owner.name)) &&
         names.types.qualify(without_spaces(written)) == names.owner.name;
}

/// Whether `a.b.C` starts with a package, given the accesses from the outermost inwards.
bool starts_with_package(std::span<const SyntaxNode> accesses) {
  for (std::size_t i = 0; i < accesses.size(); ++i) {
    const auto name = accesses[i].last().text;
    if (looks_like_type(name) || (i + 1 < accesses.size() && !name.empty() && is_upper(name[0]))) return true;
  }
  return false;
}

ResolvedName bare_name(std::string_view name, std::span<const SyntaxNode> accesses, bool qualifies,
                       const NameScope& names) {
  if (names.locals.find(name) != nullptr) return {ResolvedName::kLocal, name};
  if (names.owner.fields.contains(name)) return own_field(name, names.owner);
  for (const DeclaredMembers* outer = names.owner.outer; outer != nullptr; outer = outer->outer) {
    if (!outer->fields.contains(name)) continue;
    if (outer->fields.at(name)) return {ResolvedName::kConstant, name};
    // A class that is nested in its superclass inherits the field; that is likeliest if it has no outer object.
    return names.owner.inherits && names.owner.is_static ? ResolvedName{ResolvedName::kField, name} : ResolvedName{};
  }
  if (qualifies && (names.types.knows(name) || looks_like_type(name))) return {ResolvedName::kType, name};
  if (names.types.static_import(name) != nullptr) return {};
  if (starts_with_package(accesses)) return {ResolvedName::kPackage, name};
  if (qualifies && !names.owner.inherits && !name.empty() && is_upper(name[0])) return {ResolvedName::kType, name};
  return {ResolvedName::kField, name};
}

/// Moves a resolved on by one `.name`.
void select_member(ResolvedName& resolved, const SyntaxNode& access, const NameScope& names) {
  const SyntaxNode& member = access.last();
  ResolvedName next;
  if (resolved.kind == ResolvedName::kThis || resolved.kind == ResolvedName::kSuper) {
    next = own_field(member.text, names.owner);
  } else if (resolved.kind == ResolvedName::kField) {
    resolved.through = resolved.name;
  } else if (resolved.kind == ResolvedName::kPackage) {
    next = {!member.text.empty() && is_upper(member.text[0]) ? ResolvedName::kType : ResolvedName::kPackage,
            access.text};
  } else if (resolved.kind == ResolvedName::kType && member.kind == Syntax::kThis) {
    if (is_own_class(resolved.name, names)) next.kind = ResolvedName::kThis;
  } else if (resolved.kind == ResolvedName::kType) {
    if (names.owner.fields.contains(member.text) && is_own_class(resolved.name, names)) {
      next = own_field(member.text, names.owner);
    } else if (looks_like_type(member.text) && access.text.size() < 1000) {
      next = {ResolvedName::kType, access.text};
    }
  }
  resolved.kind = next.kind;
  resolved.name = next.name;
}

}  // namespace

const SyntaxNode& unwrapped(const SyntaxNode& expression) {
  const SyntaxNode* node = &expression;
  while (node->kind == Syntax::kCast || node->kind == Syntax::kParentheses) node = &node->last();
  return *node;
}

ResolvedName NameScope::resolve(const SyntaxNode& expression, bool qualifies) const {
  // In preorder, the accesses of `a.b.c` lie side by side, from the outermost inwards, and `a` follows them.
  const SyntaxNode* outermost = &unwrapped(expression);
  const SyntaxNode* innermost = outermost;
  while (innermost->kind == Syntax::kFieldAccess && innermost->size > 1) ++innermost;
  const std::span accesses(outermost, innermost);
  const SyntaxNode& root = unwrapped(*innermost);

  ResolvedName resolved;
  if (root.kind == Syntax::kName) {
    resolved = bare_name(root.text, accesses, qualifies || !accesses.empty(), *this);
  } else if (root.kind == Syntax::kThis || root.kind == Syntax::kSuper) {
    if (local_classes == 0) resolved.kind = root.kind == Syntax::kThis ? ResolvedName::kThis : ResolvedName::kSuper;
  } else if (root.kind != Syntax::kFieldAccess || root.size > 1) {
    resolved.start = &root;
  }
  for (auto access = accesses.rbegin(); access != accesses.rend(); ++access) select_member(resolved, *access, *this);
  return resolved;
}

java::Call NameScope::call(std::string_view name, const ResolvedName& receiver) const {
  java::Call made{.name = std::string(name)};
  if (receiver.kind == ResolvedName::kThis) made.receiver = java::Receiver::kSelf;
  if (receiver.kind == ResolvedName::kSuper) made.receiver = java::Receiver::kSuper;
  if (receiver.kind == ResolvedName::kField) {
    made.receiver = java::Receiver::kField;
    made.target = receiver.name;
  } else if (receiver.kind == ResolvedName::kType) {
    const bool own = name != java::kConstructor && is_own_class(receiver.name, *this);
    made.receiver = own ? java::Receiver::kSelf : java::Receiver::kType;
    if (!own) made.target = types.type(receiver.name).erased;
  }
  return made;
}

java::Call NameScope::call(std::string_view name) const {
  const auto on = [&](java::Receiver receiver, std::string_view target = {}) {
    return java::Call{.name = std::string(name), .receiver = receiver, .target = std::string(target)};
  };
  if (local_methods.find(name) != nullptr) return on(java::Receiver::kOther);
  if (owner.methods.contains(name)) return on(java::Receiver::kSelf);
  for (const DeclaredMembers* outer = owner.outer; outer != nullptr; outer = outer->outer) {
    const auto found = outer->methods.find(name);
    if (found == outer->methods.end()) continue;
    if (found->second.all_static) return on(java::Receiver::kType, outer->name);
    return on(owner.inherits && owner.is_static ? java::Receiver::kSelf : java::Receiver::kOther);
  }
  if (const auto* imported = types.static_import(name)) return on(java::Receiver::kType, *imported);
  return on(java::Receiver::kSelf);
}

bool is_constant(const SyntaxNode& expression, const NameScope& names) {
  for (const SyntaxNode* node = &expression; node < &expression + expression.size; ++node) {
    if (node->kind == Syntax::kName || node->kind == Syntax::kFieldAccess) {
      // Of another class's field, only the spelling tells.
      const auto kind = names.resolve(*node).kind;
      const bool foreign = node->kind == Syntax::kFieldAccess && kind == ResolvedName::kOther;
      if (kind != ResolvedName::kConstant &&
          !(foreign && is_one_of(node->last().text, {"MAX_VALUE", "MIN_VALUE", "SIZE"}))) {
        return false;
      }
      node += node->size - 1;
    } else if (node->kind != Syntax::kLiteral && node->kind != Syntax::kOperation && node->kind != Syntax::kCast &&
               node->kind != Syntax::kType && node->kind != Syntax::kParentheses) {
      return false;
    }
  }
  return true;
}

}  // namespace classfinder::corpus::source
