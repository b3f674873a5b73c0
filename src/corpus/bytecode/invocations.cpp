// The calls of an `Interpreter`, and the folding of lambdas, accessors and local classes into their users.
#include <algorithm>

#include "corpus/bytecode/idioms.h"
#include "corpus/bytecode/interpreter.h"
#include "corpus/bytecode/signature.h"
#include "corpus/limits.h"

namespace classfinder::corpus::bytecode {
namespace {

// Kinds of method handle (JVM specification, 5.4.3.5).
constexpr int kFirstMethodHandle = 5;
constexpr int kStaticHandle = 6;
constexpr int kConstructorHandle = 8;

/// Before Java 11, a private constructor is reached through one with an extra parameter of an anonymous type.
bool ends_with_access_tag(const ClassFile& file, std::string_view descriptor) {
  const auto types = split_descriptor(descriptor);
  if (types.size() < 2 || !types[types.size() - 2].starts_with('L')) return false;
  const auto last = types[types.size() - 2];
  const InnerClassEntry* row = file.nesting(last.substr(1, last.size() - 2));
  return row != nullptr && row->name.empty();
}

}  // namespace

void Interpreter::invoke(std::size_t position) {
  const Instruction& instruction = code_.instructions[position];
  Invocation invocation{instruction.op, file_.pool().reference(instruction.constant)};
  const auto types = split_descriptor(invocation.method.descriptor);
  invocation.arguments.resize(types.size() - 1);
  for (auto i = invocation.arguments.size(); i-- > 0;) invocation.arguments[i] = stack_.pop(width_of(types[i]));
  if (instruction.op == Op::kInvoke || instruction.op == Op::kInvokeSpecial) invocation.receiver = stack_.pop();

  note_action();
  AbstractValue result;
  if (instruction.op == Op::kInvokeDynamic) {
    result = call_dynamic(instruction, invocation);
  } else if (!implicit_[position]) {
    result = invocation.method.name == java::kConstructor ? construct(invocation) : call(invocation);
  }
  if (invocation.receiver.kind == ValueSource::kNew && stack_.top() == invocation.receiver) {
    stack_.pop();
    stack_.push(result);
  } else if (types.back() == "V" && result.kind == ValueSource::kResult && role_ != MethodRole::kAccessor) {
    ++statements_.dropped_calls;
  }
  if (types.back() == "V" && role_ == MethodRole::kAccessor) returned_ = result;
  stack_.push(result, width_of(types.back()));
}

AbstractValue Interpreter::call(Invocation& invocation) {
  const MemberReference& method = invocation.method;
  const AbstractValue& receiver = invocation.receiver;
  if (is_boxing(method)) return invocation.arguments.empty() ? receiver : invocation.arguments[0];
  if (method.name == "ordinal" && stack_.top().kind == ValueSource::kSwitchMap) return {};
  if (invocation.op == Op::kInvokeStatic) {
    const ClassFile* owner = method.name.find('$') == std::string_view::npos ? nullptr : nestmate(method.owner);
    const ClassMember* callee = owner == nullptr ? nullptr : owner->find(method);
    if (callee != nullptr && (callee->access & kAccSynthetic) != 0) return call_synthetic(invocation, *owner, *callee);
    if (method.name.starts_with("access$")) return {};  // Its class is missing.
    if (method.owner == tracing_.home.name()) return record(invocation, java::Receiver::kSelf);
    return record(invocation, java::Receiver::kType, file_.source_name(method.owner));
  }
  if (receiver.kind == ValueSource::kThis) {
    const bool super = invocation.op == Op::kInvokeSpecial && method.owner != file_.name();
    return record(invocation, super ? java::Receiver::kSuper : java::Receiver::kSelf);
  }
  if (receiver.kind == ValueSource::kField) {
    return record(invocation, java::Receiver::kField, std::string(receiver.name));
  }
  const AbstractValue result = record(invocation, java::Receiver::kOther);
  mark_concatenation(tracing_.trace.calls);
  return result;
}

/// Other synthetic methods, such as the `class$` of old class literals, stand for nothing that source calls.
AbstractValue Interpreter::call_synthetic(const Invocation& invocation, const ClassFile& owner,
                                          const ClassMember& method) {
  if (!method.name.starts_with("access$") || role_ == MethodRole::kAccessor) return {};
  return Interpreter(tracing_, owner, method, invocation.arguments, MethodRole::kAccessor, statements_).run();
}

AbstractValue Interpreter::construct(Invocation& invocation) {
  const MemberReference& method = invocation.method;
  auto& arguments = invocation.arguments;
  const auto receiver = invocation.receiver.kind;
  const bool creates = receiver != ValueSource::kThis && receiver != ValueSource::kLocalThis;
  if (creates && file_.is_local(method.owner)) {
    fold_class(method.owner);
    return {};
  }
  if (is_switch_failure(method)) return {};
  const auto implicit = std::min(arguments.size(), implicit_parameters(file_, method.owner, method.descriptor));
  arguments.erase(arguments.begin(), arguments.begin() + static_cast<std::ptrdiff_t>(implicit));
  if (!arguments.empty() && ends_with_access_tag(file_, method.descriptor)) arguments.pop_back();
  if (creates) return record(invocation, java::Receiver::kType, file_.source_name(method.owner));
  if (receiver == ValueSource::kLocalThis) {
    if (const InnerClassEntry* row = file_.nesting(file_.name()); row == nullptr || !row->name.empty()) return {};
    // `new Type(...) { ... }` has become the call of the superclass's constructor.
    const auto type = file_.interfaces().empty() ? method.owner : file_.interfaces().front();
    return record(invocation, java::Receiver::kType, file_.source_name(type));
  }
  if (method.owner == file_.name()) return record(invocation, java::Receiver::kSelf);
  return arguments.empty() ? AbstractValue{} : record(invocation, java::Receiver::kSuper);
}

AbstractValue Interpreter::call_dynamic(const Instruction& instruction, const Invocation& invocation) {
  const ConstantPool& pool = file_.pool();
  const BootstrapMethod& bootstrap = file_.bootstrap(pool.at(instruction.constant).first);
  const auto factory = pool.reference(bootstrap.method).owner;
  if (factory == "java/lang/invoke/LambdaMetafactory" && bootstrap.arguments.size() > 1) {
    refer_to(bootstrap.arguments[1], invocation.arguments);
  } else if (factory == "java/lang/runtime/ObjectMethods") {  // A record's `equals`, `hashCode` and `toString`.
    for (const auto argument : bootstrap.arguments) {
      pool.spend(1);
      if (pool.at(argument).tag == ConstantTag::kMethodHandle) {
        tracing_.trace.reads.push_back(pool.reference(argument).name);
      }
    }
  } else if (factory == "java/lang/invoke/StringConcatFactory") {
    for (const AbstractValue& term : invocation.arguments) {  // From Java 19, objects are first turned into strings.
      if (term.kind != ValueSource::kResult) continue;
      TracedCall& made = tracing_.trace.calls[term.index];
      if (made.owner == "java/lang/String" && made.call.name == "valueOf") made.implicit = true;
    }
  }
  return {};
}

/// A lambda, or a method reference, which counts as a call.
void Interpreter::refer_to(std::uint16_t handle, std::span<const AbstractValue> captured) {
  const PoolConstant& constant = file_.pool().at(handle);
  if (constant.tag != ConstantTag::kMethodHandle || constant.first < kFirstMethodHandle) return;
  Invocation invocation{constant.first == kStaticHandle ? Op::kInvokeStatic : Op::kInvoke,
                        file_.pool().reference(handle)};
  if (invocation.op == Op::kInvoke && constant.first != kConstructorHandle && !captured.empty()) {
    invocation.receiver = captured.front();
    captured = captured.subspan(1);
  }
  const ClassMember* lambda = invocation.method.owner == file_.name() ? file_.find(invocation.method) : nullptr;
  if (lambda != nullptr && (lambda->access & kAccSynthetic) != 0) return fold(file_, *lambda, captured);
  invocation.arguments.resize(split_descriptor(invocation.method.descriptor).size() - 1);
  if (constant.first == kConstructorHandle) {
    construct(invocation);
  } else {
    call(invocation);
  }
}

/// The fields that a local class declares are, to the method around it, locals.
void Interpreter::fold_class(std::string_view type) {
  const ClassFile* local = nestmate(type);
  if (local == nullptr) return;
  for (const auto& field : local->fields()) {
    file_.pool().spend(field.name.size() + sizeof(std::string));
    if ((field.access & kAccSynthetic) == 0) tracing_.trace.locals.push_back(field.name);
  }
  for (const auto& method : local->methods()) {
    file_.pool().spend(sizeof(ClassMember));
    if ((method.access & (kAccSynthetic | kAccBridge)) == 0 && method.name != "<clinit>") fold(*local, method);
  }
}

void Interpreter::fold(const ClassFile& file, const ClassMember& method, std::span<const AbstractValue> arguments) {
  if (tracing_.depth >= kMaxClassFileDepth || !tracing_.folded.insert(&method).second) return;
  ++tracing_.depth;
  StatementCounts ignored;
  Interpreter(tracing_, file, method, arguments, MethodRole::kFolded, ignored).run();
  --tracing_.depth;
}

AbstractValue Interpreter::record(const Invocation& invocation, java::Receiver receiver, std::string target) {
  file_.pool().spend(sizeof(TracedCall) + target.size());
  TracedCall traced{{std::string(invocation.method.name), static_cast<std::uint8_t>(invocation.arguments.size()),
                     receiver, std::move(target)},
                    invocation.method.owner};
  for (const AbstractValue& argument : invocation.arguments) {
    const bool parameter = argument.kind == ValueSource::kParameter && argument.index <= INT8_MAX;
    traced.arguments.push_back(static_cast<std::int8_t>(parameter ? argument.index : -1));
  }
  if (invocation.receiver.kind == ValueSource::kResult) traced.chained_to = invocation.receiver.index;
  auto& calls = tracing_.trace.calls;
  calls.push_back(std::move(traced));
  return {ValueSource::kResult, static_cast<int>(calls.size()) - 1};
}

const ClassFile* Interpreter::nestmate(std::string_view type) const {
  if (type == file_.name()) return &file_;
  return nest_name(type) == nest_name(file_.name()) ? tracing_.nest.find(type) : nullptr;
}

}  // namespace classfinder::corpus::bytecode
