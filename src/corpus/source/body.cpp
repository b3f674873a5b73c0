#include "corpus/source/body.h"

#include <algorithm>
#include <utility>

#include "corpus/source/shape.h"
#include "java/model/body_lists.h"

namespace classfinder::corpus::source {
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

}  // namespace

void BodyReader::read_method(const Node& block, std::span<const std::string_view> parameters, java::Method& method) {
  const auto scope = place_.locals.open();
  for (int position = 0; const auto name : parameters) place_.locals.declare(name, position++);
  walk(block);
  read_shape(block, place_, method);
  if (method.body.pattern == java::BodyPattern::kForward) keep_forward_last(calls_, method.body);
  if (locks_) method.modifiers |= java::kSynchronized;
  auto body = finish();
  body.pattern = method.body.pattern;
  body.forwarded = std::move(method.body.forwarded);
  method.body = std::move(body);
  place_.locals.close(scope);
}

java::Body BodyReader::read_initializers(const std::vector<const Node*>& initializers) {
  for (const Node* initializer : initializers) {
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

void BodyReader::walk(const Node& root) {
  const auto scope = place_.locals.open();
  later(root);
  while (!tasks_.empty()) {
    const Task task = tasks_.back();
    tasks_.pop_back();
    if (task.step == Step::kVisit) {
      // A visit adds its tasks in the order in which they are to be done.
      const auto before = std::ssize(tasks_);
      visit(*task.node);
      std::reverse(tasks_.begin() + before, tasks_.end());
    } else if (task.step == Step::kRecordCall) {
      calls_.push_back(std::move(pending_calls_.back()));
      pending_calls_.pop_back();
    } else if (task.step == Step::kCloseScope) {
      place_.locals.close(task.scope);
    } else {
      place_.local_methods.close(task.scope);
      --place_.local_classes;
    }
  }
  place_.locals.close(scope);
}

void BodyReader::later(const Node& node) {
  if (node.size > 1 || node.kind == Syntax::kName) tasks_.push_back({Step::kVisit, &node});
}

void BodyReader::visit(const Node& node) {
  Task close_scope{Step::kCloseScope, nullptr, place_.locals.open()};
  switch (node.kind) {
    case Syntax::kName:
    case Syntax::kFieldAccess:
      return use(place_.subject(node));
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
      locks_ = locks_ || place_.local_classes == 0;
      return visit_children(node);
    case Syntax::kClass:
    case Syntax::kInterface:
    case Syntax::kEnum:
    case Syntax::kRecord:
      place_.locals.declare(node.child(Syntax::kName).text, -1);
      close_scope.scope = place_.locals.open();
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

void BodyReader::visit_children(const Node& node) {
  for (const auto& child : node) later(child);
}

void BodyReader::visit_all_but_names(const Node& node) {
  for (const auto& child : node) {
    if (child.kind != Syntax::kName) later(child);
  }
}

void BodyReader::visit_binding(const Node& node) {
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

void BodyReader::visit_lambda(const Node& node) {
  const Node& parameters = node.first();
  if (parameters.kind == Syntax::kName) {
    declare(parameters.text);
  } else if (parameters.kind == Syntax::kInferredParameters) {
    for (const auto& name : parameters) declare(name.text);
  } else {
    later(parameters);
  }
  later(node.last());
}

void BodyReader::visit_local_class(const Node& members) {
  const Task close_class{Step::kCloseClass, nullptr, place_.local_methods.open()};
  ++place_.local_classes;
  for (const auto& member : members) {  // Members are in scope before their declarations, too.
    if (member.kind == Syntax::kMethod) place_.local_methods.declare(member.child(Syntax::kName).text, true);
    if (member.kind == Syntax::kEnumConstant) place_.locals.declare(member.child(Syntax::kName).text, -1);
    if (member.kind != Syntax::kVariables) continue;
    for (const auto& declarator : member) {
      if (declarator.kind == Syntax::kDeclarator) place_.locals.declare(declarator.first().text, -1);
    }
  }
  visit_children(members);
  tasks_.push_back(close_class);
}

void BodyReader::visit_call(const Node& node) {
  if (is_plain_super_call(node)) return;
  const Node& arguments = node.last();
  const Node* name = &kNoNode;
  const Node* qualifier = &kNoNode;  // Of `Type.super.f()`, it is `super`.
  for (const auto& child : node) {
    if (&child != &arguments && child.kind != Syntax::kIgnored) qualifier = std::exchange(name, &child);
  }
  const Subject receiver = *qualifier ? place_.subject(*qualifier, true) : Subject{};
  use(receiver);
  later(arguments);
  if (name->text != "this" && name->text != "super") {
    record_later(*qualifier ? place_.call(name->text, receiver) : place_.call(name->text), arguments.child_count());
  } else if (place_.local_classes == 0) {
    const Subject constructed{name->text == "this" ? Subject::kThis : Subject::kSuper};
    record_later(place_.call(java::kConstructor, constructed), arguments.child_count());
  }
}

void BodyReader::visit_new(const Node& node) {
  visit_children(node);
  const auto type = node.child(Syntax::kType).text;
  if (place_.locals.find(type) != nullptr) return;  // A local class has no name outside.
  record_later(place_.call(java::kConstructor, {Subject::kType, type}), node.child(Syntax::kArguments).child_count());
}

void BodyReader::visit_method_reference(const Node& node) {
  const Node& qualifier = node.first();
  const bool constructs = &node.last() == &qualifier || node.last().kind != Syntax::kName;
  if (constructs && qualifier.text.ends_with(']')) return;
  const auto name = constructs ? java::kConstructor : node.last().text;
  const Subject receiver = constructs || qualifier.kind == Syntax::kType ? Subject{Subject::kType, qualifier.text}
                                                                         : place_.subject(qualifier, true);
  use(receiver);
  auto call = place_.call(name, receiver);
  // The syntax does not show how many arguments the method takes.
  const auto own = place_.owner.methods.find(name);
  const bool known = call.receiver == java::Receiver::kSelf && own != place_.owner.methods.end();
  record_later(std::move(call), known ? own->second.arity : 0);
}

void BodyReader::assign(const Node& target, bool reads) {
  const Node* variable = &unwrapped(target);
  for (; variable->kind == Syntax::kArrayAccess; variable = &unwrapped(variable->first())) {
    later(variable->last());
    reads = true;
  }
  const Subject subject = place_.subject(*variable);
  if (subject.kind == Subject::kField) writes_.push_back(subject.name);
  if (reads || subject.kind != Subject::kField) use(subject);
}

void BodyReader::use(const Subject& subject) {
  if (subject.kind == Subject::kField) reads_.push_back(subject.name);
  if (!subject.through.empty()) reads_.push_back(subject.through);
  later(*subject.start);
}

void BodyReader::declare(std::string_view local) {
  if (local == "_") return;
  place_.locals.declare(local, -1);
  locals_.push_back(local);
}

/// A call is made after its receiver and arguments.
void BodyReader::record_later(java::Call call, std::size_t arity) {
  call.arity = static_cast<std::uint8_t>(std::min<std::size_t>(arity, UINT8_MAX));
  pending_calls_.push_back(std::move(call));
  tasks_.push_back({Step::kRecordCall});
}

}  // namespace classfinder::corpus::source
