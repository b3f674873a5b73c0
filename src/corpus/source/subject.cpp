#include "corpus/source/subject.h"

#include <algorithm>
#include <span>
#include <string>

#include "corpus/source/lexer.h"

namespace classfinder::corpus::source {
namespace {

Subject own_field(std::string_view name, const Owner& owner) {
  const auto found = owner.fields.find(name);
  return {found != owner.fields.end() && found->second ? Subject::kConstant : Subject::kField, name};
}

bool is_own_class(std::string_view written, const Surroundings& place) {
  return written.ends_with(java::simple_name(place.owner.name)) &&
         place.types.qualify(without_spaces(written)) == place.owner.name;
}

/// Whether `a.b.C` starts with a package, given the accesses from the outermost inwards.
bool starts_with_package(std::span<const Node> accesses) {
  for (std::size_t i = 0; i < accesses.size(); ++i) {
    const auto name = accesses[i].last().text;
    if (looks_like_type(name) || (i + 1 < accesses.size() && !name.empty() && is_upper(name[0]))) return true;
  }
  return false;
}

Subject bare_name(std::string_view name, std::span<const Node> accesses, bool qualifies, const Surroundings& place) {
  if (place.locals.find(name) != nullptr) return {Subject::kLocal, name};
  if (place.owner.fields.contains(name)) return own_field(name, place.owner);
  for (const Owner* outer = place.owner.outer; outer != nullptr; outer = outer->outer) {
    if (!outer->fields.contains(name)) continue;
    if (outer->fields.at(name)) return {Subject::kConstant, name};
    // A class that is nested in its superclass inherits the field; that is likeliest if it has no outer object.
    return place.owner.inherits && place.owner.is_static ? Subject{Subject::kField, name} : Subject{};
  }
  if (qualifies && (place.types.knows(name) || looks_like_type(name))) return {Subject::kType, name};
  if (place.types.static_import(name) != nullptr) return {};
  if (starts_with_package(accesses)) return {Subject::kPackage, name};
  if (qualifies && !place.owner.inherits && !name.empty() && is_upper(name[0])) return {Subject::kType, name};
  return {Subject::kField, name};
}

/// Moves a subject on by one `.name`.
void select_member(Subject& subject, const Node& access, const Surroundings& place) {
  const Node& member = access.last();
  Subject next;
  if (subject.kind == Subject::kThis || subject.kind == Subject::kSuper) {
    next = own_field(member.text, place.owner);
  } else if (subject.kind == Subject::kField) {
    subject.through = subject.name;
  } else if (subject.kind == Subject::kPackage) {
    next = {!member.text.empty() && is_upper(member.text[0]) ? Subject::kType : Subject::kPackage, access.text};
  } else if (subject.kind == Subject::kType && member.kind == Syntax::kThis) {
    if (is_own_class(subject.name, place)) next.kind = Subject::kThis;
  } else if (subject.kind == Subject::kType) {
    if (place.owner.fields.contains(member.text) && is_own_class(subject.name, place)) {
      next = own_field(member.text, place.owner);
    } else if (looks_like_type(member.text) && access.text.size() < 1000) {
      next = {Subject::kType, access.text};
    }
  }
  subject.kind = next.kind;
  subject.name = next.name;
}

}  // namespace

const Node& unwrapped(const Node& expression) {
  const Node* node = &expression;
  while (node->kind == Syntax::kCast || node->kind == Syntax::kParentheses) node = &node->last();
  return *node;
}

Subject Surroundings::subject(const Node& expression, bool qualifies) const {
  // In preorder, the accesses of `a.b.c` lie side by side, from the outermost inwards, and `a` follows them.
  const Node* outermost = &unwrapped(expression);
  const Node* innermost = outermost;
  while (innermost->kind == Syntax::kFieldAccess && innermost->size > 1) ++innermost;
  const std::span accesses(outermost, innermost);
  const Node& root = unwrapped(*innermost);

  Subject subject;
  if (root.kind == Syntax::kName) {
    subject = bare_name(root.text, accesses, qualifies || !accesses.empty(), *this);
  } else if (root.kind == Syntax::kThis || root.kind == Syntax::kSuper) {
    if (local_classes == 0) subject.kind = root.kind == Syntax::kThis ? Subject::kThis : Subject::kSuper;
  } else if (root.kind != Syntax::kFieldAccess || root.size > 1) {
    subject.start = &root;
  }
  for (auto access = accesses.rbegin(); access != accesses.rend(); ++access) select_member(subject, *access, *this);
  return subject;
}

java::Call Surroundings::call(std::string_view name, const Subject& receiver) const {
  java::Call made{.name = std::string(name)};
  if (receiver.kind == Subject::kThis) made.receiver = java::Receiver::kSelf;
  if (receiver.kind == Subject::kSuper) made.receiver = java::Receiver::kSuper;
  if (receiver.kind == Subject::kField) {
    made.receiver = java::Receiver::kField;
    made.target = receiver.name;
  } else if (receiver.kind == Subject::kType) {
    const bool own = name != java::kConstructor && is_own_class(receiver.name, *this);
    made.receiver = own ? java::Receiver::kSelf : java::Receiver::kType;
    if (!own) made.target = types.type(receiver.name).erased;
  }
  return made;
}

java::Call Surroundings::call(std::string_view name) const {
  const auto on = [&](java::Receiver receiver, std::string_view target = {}) {
    return java::Call{.name = std::string(name), .receiver = receiver, .target = std::string(target)};
  };
  if (local_methods.find(name) != nullptr) return on(java::Receiver::kOther);
  if (owner.methods.contains(name)) return on(java::Receiver::kSelf);
  for (const Owner* outer = owner.outer; outer != nullptr; outer = outer->outer) {
    const auto found = outer->methods.find(name);
    if (found == outer->methods.end()) continue;
    if (found->second.all_static) return on(java::Receiver::kType, outer->name);
    return on(owner.inherits && owner.is_static ? java::Receiver::kSelf : java::Receiver::kOther);
  }
  if (const auto* imported = types.static_import(name)) return on(java::Receiver::kType, *imported);
  return on(java::Receiver::kSelf);
}

bool is_constant(const Node& expression, const Surroundings& place) {
  for (const Node* node = &expression; node < &expression + expression.size; ++node) {
    if (node->kind == Syntax::kName || node->kind == Syntax::kFieldAccess) {
      // Of another class's field, only the spelling tells.
      const auto kind = place.subject(*node).kind;
      const bool foreign = node->kind == Syntax::kFieldAccess && kind == Subject::kOther;
      if (kind != Subject::kConstant &&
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
