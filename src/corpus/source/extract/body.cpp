#include "corpus/source/extract/body.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "java/model/body_lists.h"
#include "java/types/types.h"

namespace classfinder::corpus::source {
namespace {

bool is_any_call(const SyntaxNode& node) {
  return node.kind == Syntax::kCall || node.kind == Syntax::kNew || node.kind == Syntax::kConstructorCall ||
         node.kind == Syntax::kMethodReference;
}

/// The statements that do something, with those of a lock in its place.
void collect_statements(const SyntaxNode& block, int depth, std::vector<const SyntaxNode*>& statements) {
  constexpr int kMostLocks = 3;
  for (const auto& statement : block) {
    if (statement.kind == Syntax::kSynchronized && depth < kMostLocks) {
      collect_statements(statement.last(), depth + 1, statements);
    } else if (!is_plain_super_call(statement) && (statement.kind != Syntax::kReturn || statement.size > 1)) {
      statements.push_back(&statement);
    }
  }
}

/// Which parameter an expression is, or -1.
int parameter_position(const SyntaxNode& expression, const NameScope& names) {
  const SyntaxNode& name = unwrapped(expression);
  const int* position = name.kind == Syntax::kName ? names.locals.find(name.text) : nullptr;
  return position != nullptr && *position <= INT8_MAX ? *position : -1;
}

bool is_setter(const SyntaxNode& expression, const NameScope& names) {
  return expression.kind == Syntax::kAssignment && is_plain_assignment(expression) &&
         names.resolve(expression.first()).kind == ResolvedName::kField &&
         parameter_position(expression.last(), names) >= 0;
}

bool read_forward(const SyntaxNode& call, const NameScope& names, java::Body& body) {
  const SyntaxNode& arguments = call.child(Syntax::kArguments);
  if (!arguments || !is_any_call(call) || call.child(Syntax::kMembers)) return false;
  if (std::any_of(&arguments, &arguments + arguments.size, is_any_call)) return false;
  for (const auto& argument : arguments) {
    body.forwarded.push_back(static_cast<std::int8_t>(parameter_position(argument, names)));
  }
  return true;
}

java::BodyPattern pattern_of(const std::vector<const SyntaxNode*>& statements, const NameScope& names,
                             java::Body& body) {
  const SyntaxNode& statement = *statements[0];
  const bool returns = statement.kind == Syntax::kReturn;
  const bool returns_this = statements.size() == 2 && statements[1]->kind == Syntax::kReturn &&
                            unwrapped(statements[1]->first()).kind == Syntax::kThis;
  if (statements.size() > 1 && !returns_this) return java::BodyPattern::kOther;
  const bool has_expression = returns || statement.kind == Syntax::kExpressionStatement;
  const SyntaxNode& expression = has_expression ? unwrapped(statement.first()) : statement;
  if (returns && (expression.kind == Syntax::kNull || is_constant(expression, names))) {
    return java::BodyPattern::kConstant;
  }
  if (returns && names.resolve(expression).kind == ResolvedName::kField) return java::BodyPattern::kGetter;
  if (!returns && is_setter(expression, names)) return java::BodyPattern::kSetter;
  return read_forward(expression, names, body) ? java::BodyPattern::kForward : java::BodyPattern::kOther;
}

}  // namespace

bool is_plain_super_call(const SyntaxNode& node) {
  const SyntaxNode& call = node.kind == Syntax::kExpressionStatement ? node.first() : node;
  return (call.kind == Syntax::kConstructorCall || call.kind == Syntax::kCall) && call.size == 3 &&
         call.first().text == "super";
}

bool is_plain_assignment(const SyntaxNode& assignment) {
  const auto after = assignment.text.substr(assignment.first().text.size());
  return after.find('=') == after.find_first_not_of(" \n)");
}

void read_pattern(const SyntaxNode& block, const NameScope& names, java::Method& method) {
  std::vector<const SyntaxNode*> statements;
  collect_statements(block, 0, statements);
  if (statements.empty()) {
    // A body that was cut out for its syntax errors has text, but no statements.
    const bool lost = block.size == 1 && block.text.find_first_not_of("{}; \n") != std::string_view::npos;
    method.body.pattern = lost ? java::BodyPattern::kOther : java::BodyPattern::kEmpty;
  } else if (statements[0]->kind == Syntax::kThrow) {
    method.modifiers |= java::kOnlyThrows;
  } else {
    method.body.pattern = pattern_of(statements, names, method.body);
  }
}

namespace {

/// The call that a body forwards to stays last even if it repeats. One that was not recorded makes it no forward.
void keep_forward_last(std::vector<java::Call>& calls, java::Body& body) {
  if (calls.empty() || calls.back().arity != body.forwarded.size()) {
    body.pattern = java::BodyPattern::kOther;
    body.forwarded.clear();
    return;
  }
  const java::Call forward = calls.back();
  std::erase(calls, forward);
  calls.push_back(forward);
}

/// The expression inside any parentheses and casts to classes, which leave its value as it is.
const SyntaxNode& without_reference_casts(const SyntaxNode& expression) {
  const SyntaxNode* node = &expression;
  while (node->kind == Syntax::kParentheses ||
         (node->kind == Syntax::kCast && !java::is_primitive(node->first().text))) {
    node = &node->last();
  }
  return *node;
}

/// The value of `java::Body::returned`. `names` has the method's parameters in scope.
std::int8_t returned_by(const SyntaxNode& block, const NameScope& names, const java::Method& method) {
  if (method.result.erased == "void") return java::kReturnsOther;
  const SyntaxNode* const end = &block + block.size;
  const SyntaxNode* returned = nullptr;
  for (const SyntaxNode* node = &block; node < end; ++node) {
    if (node->kind == Syntax::kLambda || node->kind == Syntax::kMembers) {
      node += node->size - 1;  // These return for themselves.
    } else if (node->kind == Syntax::kReturn) {
      const SyntaxNode& value = without_reference_casts(node->first());
      if (value.kind != Syntax::kName && value.kind != Syntax::kThis) return java::kReturnsOther;
      if (returned != nullptr && returned->text != value.text) return java::kReturnsOther;
      returned = &value;
    }
  }
  if (returned == nullptr) return java::kReturnsOther;
  if (returned->kind == Syntax::kThis) return java::kReturnsThis;
  const auto parameter = java::returned_parameter(method, parameter_position(*returned, names));
  const auto assigns = [&](const SyntaxNode& node) {
    return (node.kind == Syntax::kAssignment || node.kind == Syntax::kUpdate) &&
           unwrapped(node.first()).text == returned->text;
  };
  return parameter < 0 || std::any_of(&block, end, assigns) ? java::kReturnsOther : parameter;
}

}  // namespace

void BodyReader::read_method(const SyntaxNode& block, std::span<const std::string_view> parameters,
                             java::Method& method) {
  const auto scope = names_.locals.open();
  for (int position = 0; const auto name : parameters) names_.locals.declare(name, position++);
  walk(block);
  read_pattern(block, names_, method);
  if (method.body.pattern == java::BodyPattern::kForward) keep_forward_last(calls_, method.body);
  if (locks_) method.modifiers |= java::kSynchronized;
  auto body = finish();
  body.pattern = method.body.pattern;
  body.forwarded = std::move(method.body.forwarded);
  body.returned = returned_by(block, names_, method);
  method.body = std::move(body);
  names_.locals.close(scope);
}

java::Body BodyReader::read_initializers(const std::vector<const SyntaxNode*>& initializers) {
  for (const SyntaxNode* initializer : initializers) {
    if (initializer->kind == Syntax::kDeclarator) writes_.push_back(initializer->first().text);
    walk(initializer->kind == Syntax::kDeclarator ? initializer->last() : *initializer);
  }
  return finish();
}

java::Body BodyReader::finish() {
  java::Body body{.calls = java::take_distinct(calls_),
                  .reads = java::take_distinct(reads_),
                  .writes = java::take_distinct(writes_),
                  .locals = java::take_distinct(locals_)};
  locks_ = false;
  return body;
}

void BodyReader::walk(const SyntaxNode& root) {
  const auto scope = names_.locals.open();
  later(root);
  while (!tasks_.empty()) {
    const WalkTask task = tasks_.back();
    tasks_.pop_back();
    if (task.step == WalkStep::kVisit) {
      // A visit adds its tasks in the order in which they are to be done.
      const auto before = std::ssize(tasks_);
      visit(*task.node);
      std::reverse(tasks_.begin() + before, tasks_.end());
    } else if (task.step == WalkStep::kRecordCall) {
      calls_.push_back(std::move(pending_calls_.back()));
      pending_calls_.pop_back();
    } else if (task.step == WalkStep::kCloseScope) {
      names_.locals.close(task.scope);
    } else {
      names_.local_methods.close(task.scope);
      --names_.local_classes;
    }
  }
  names_.locals.close(scope);
}

void BodyReader::later(const SyntaxNode& node) {
  if (node.size > 1 || node.kind == Syntax::kName) tasks_.push_back({WalkStep::kVisit, &node});
}

void BodyReader::visit(const SyntaxNode& node) {
  WalkTask close_scope{WalkStep::kCloseScope, nullptr, names_.locals.open()};
  switch (node.kind) {
    case Syntax::kName:
    case Syntax::kFieldAccess:
      return use(names_.resolve(node));
    case Syntax::kAssignment:
      assign(node.first(), !is_plain_assignment(node));
      return later(node.last());
    case Syntax::kUpdate:
      return assign(node.first(), true);
    case Syntax::kCall:
    case Syntax::kConstructorCall:
      return visit_call(node);
    case Syntax::kNew:
      return visit_new(node);
    case Syntax::kMethodReference:
      return visit_method_reference(node);
    case Syntax::kDeclarator:
    case Syntax::kParameter:
    case Syntax::kBinding:
      return visit_binding(node);
    case Syntax::kLabelled:
    case Syntax::kEnumConstant:
      return visit_all_but_names(node);
    case Syntax::kSynchronized:
      locks_ = locks_ || names_.local_classes == 0;
      return visit_children(node);
    case Syntax::kClass:
    case Syntax::kInterface:
    case Syntax::kEnum:
    case Syntax::kRecord:
      names_.locals.declare(node.child(Syntax::kName).text, -1);
      close_scope.scope = names_.locals.open();
      [[fallthrough]];
    // The rest end the locals declared in them.
    case Syntax::kMethod:
    case Syntax::kConstructor:
    case Syntax::kCompactConstructor:
      visit_all_but_names(node);
      break;
    case Syntax::kBlock:
    case Syntax::kScope:
      visit_children(node);
      break;
    case Syntax::kForEach:
      visit_binding(node);
      break;
    case Syntax::kLambda:
      visit_lambda(node);
      break;
    case Syntax::kMembers:
      visit_local_class(node);
      break;
    default:
      return visit_children(node);
  }
  tasks_.push_back(close_scope);
}

void BodyReader::visit_children(const SyntaxNode& node) {
  for (const auto& child : node) later(child);
}

void BodyReader::visit_all_but_names(const SyntaxNode& node) {
  for (const auto& child : node) {
    if (child.kind != Syntax::kName) later(child);
  }
}

void BodyReader::visit_binding(const SyntaxNode& node) {
  bool declares = node.kind == Syntax::kDeclarator;
  for (const auto& child : node) {
    if (child.kind == Syntax::kName && (declares || child.text == "_")) {
      declare(child.text);
    } else {
      later(child);
    }
    declares = child.kind == Syntax::kType;
  }
}

void BodyReader::visit_lambda(const SyntaxNode& node) {
  const SyntaxNode& parameters = node.first();
  if (parameters.kind == Syntax::kName) {
    declare(parameters.text);
  } else if (parameters.kind == Syntax::kInferredParameters) {
    for (const auto& name : parameters) declare(name.text);
  } else {
    later(parameters);
  }
  later(node.last());
}

void BodyReader::visit_local_class(const SyntaxNode& members) {
  const WalkTask close_class{WalkStep::kCloseClass, nullptr, names_.local_methods.open()};
  ++names_.local_classes;
  for (const auto& member : members) {  // Members are in scope before their declarations, too.
    if (member.kind == Syntax::kMethod) names_.local_methods.declare(member.child(Syntax::kName).text, true);
    if (member.kind == Syntax::kEnumConstant) names_.locals.declare(member.child(Syntax::kName).text, -1);
    if (member.kind != Syntax::kVariables) continue;
    for (const auto& declarator : member) {
      if (declarator.kind == Syntax::kDeclarator) names_.locals.declare(declarator.first().text, -1);
    }
  }
  visit_children(members);
  tasks_.push_back(close_class);
}

void BodyReader::visit_call(const SyntaxNode& node) {
  if (is_plain_super_call(node)) return;
  const SyntaxNode& arguments = node.last();
  const SyntaxNode* name = &kNoNode;
  const SyntaxNode* qualifier = &kNoNode;  // Of `Type.super.f()`, it is `super`.
  for (const auto& child : node) {
    if (&child != &arguments && child.kind != Syntax::kIgnored) qualifier = std::exchange(name, &child);
  }
  const ResolvedName receiver = *qualifier ? names_.resolve(*qualifier, true) : ResolvedName{};
  use(receiver);
  later(arguments);
  if (name->text != "this" && name->text != "super") {
    record_later(*qualifier ? names_.call(name->text, receiver) : names_.call(name->text), arguments.child_count());
  } else if (names_.local_classes == 0) {
    const ResolvedName constructed{name->text == "this" ? ResolvedName::kThis : ResolvedName::kSuper};
    record_later(names_.call(java::kConstructor, constructed), arguments.child_count());
  }
}

void BodyReader::visit_new(const SyntaxNode& node) {
  visit_children(node);
  const auto type = node.child(Syntax::kType).text;
  if (names_.locals.find(type) != nullptr) return;  // A local class has no name outside.
  record_later(names_.call(java::kConstructor, {ResolvedName::kType, type}),
               node.child(Syntax::kArguments).child_count());
}

void BodyReader::visit_method_reference(const SyntaxNode& node) {
  const SyntaxNode& qualifier = node.first();
  const bool constructs = &node.last() == &qualifier || node.last().kind != Syntax::kName;
  if (constructs && qualifier.text.ends_with(']')) return;
  const auto name = constructs ? java::kConstructor : node.last().text;
  const ResolvedName receiver = constructs || qualifier.kind == Syntax::kType
                                    ? ResolvedName{ResolvedName::kType, qualifier.text}
                                    : names_.resolve(qualifier, true);
  use(receiver);
  auto call = names_.call(name, receiver);
  // The syntax does not show how many arguments the method takes.
  const auto own = names_.owner.methods.find(name);
  const bool known = call.receiver == java::Receiver::kSelf && own != names_.owner.methods.end();
  record_later(std::move(call), known ? own->second.arity : 0);
}

void BodyReader::assign(const SyntaxNode& target, bool reads) {
  const SyntaxNode* variable = &unwrapped(target);
  for (; variable->kind == Syntax::kArrayAccess; variable = &unwrapped(variable->first())) {
    later(variable->last());
    reads = true;
  }
  const ResolvedName resolved = names_.resolve(*variable);
  if (resolved.kind == ResolvedName::kField) writes_.push_back(resolved.name);
  if (reads || resolved.kind != ResolvedName::kField) use(resolved);
}

void BodyReader::use(const ResolvedName& resolved) {
  if (resolved.kind == ResolvedName::kField) reads_.push_back(resolved.name);
  if (!resolved.through.empty()) reads_.push_back(resolved.through);
  later(*resolved.start);
}

void BodyReader::declare(std::string_view local) {
  if (local == "_") return;
  names_.locals.declare(local, -1);
  locals_.push_back(local);
}

/// A call is made after its receiver and arguments.
void BodyReader::record_later(java::Call call, std::size_t arity) {
  call.arity = static_cast<std::uint8_t>(std::min<std::size_t>(arity, UINT8_MAX));
  pending_calls_.push_back(std::move(call));
  tasks_.push_back({WalkStep::kRecordCall});
}

}  // namespace classfinder::corpus::source
