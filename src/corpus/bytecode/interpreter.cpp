// Locals, fields and the flow of control. invocations.cpp has the calls.
#include "corpus/bytecode/interpreter.h"

#include <algorithm>

#include "corpus/bytecode/idioms.h"
#include "corpus/bytecode/signature.h"

namespace classfinder::corpus::bytecode {
namespace {

bool is_compilers_field(std::string_view name) {
  constexpr std::string_view kPrefixes[] = {"this$", "val$", "$", "class$", "array$"};
  return std::any_of(std::begin(kPrefixes), std::end(kPrefixes), [&](auto prefix) { return name.starts_with(prefix); });
}

}  // namespace

Interpreter::Interpreter(TraceContext& tracing, const ClassFile& file, const ClassMember& method,
                         std::span<const AbstractValue> arguments, MethodRole role, StatementCounts& statements)
    : tracing_(tracing),
      file_(file),
      method_(method),
      role_(role),
      statements_(statements),
      code_(file, method),
      locals_(code_.locals()),
      implicit_(implicit_calls(code_, locals_)),
      stack_(file.pool()) {
  file.pool().spend(method.descriptor.size());
  if ((method.access & kAccStatic) == 0) slots_.push_back(object_of(file.name()));
  const auto types = split_descriptor(method.descriptor);
  for (std::size_t i = 0; i + 1 < types.size(); ++i) {
    slots_.insert(slots_.end(), width_of(types[i]), i < arguments.size() ? arguments[i] : AbstractValue{});
  }
  std::sort(code_.handlers.begin(), code_.handlers.end(), [](ExceptionHandler a, ExceptionHandler b) {
    return std::pair(a.offset, a.caught) < std::pair(b.offset, b.caught);
  });
}

AbstractValue Interpreter::run() {
  if (role_ != MethodRole::kAccessor) note_locals();
  for (std::size_t position = 0; position < code_.instructions.size(); ++position) {
    stack_.arrive(code_.instructions[position].offset);
    enter_handlers(code_.instructions[position]);
    step(position);
  }
  return returned_;
}

void Interpreter::note_locals() {
  for (const auto& local : locals_) {
    const bool parameter = local.slot < slots_.size();
    // A lambda's parameters start with what it captures, and an anonymous constructor's are not in the source.
    const bool declared =
        parameter && slots_[local.slot].kind == ValueSource::kOther && method_.name != java::kConstructor;
    if (parameter && (role_ == MethodRole::kMethod || !declared)) continue;
    if (local.name.find('$') == std::string_view::npos) tracing_.trace.locals.push_back(local.name);
  }
}

void Interpreter::enter_handlers(const Instruction& instruction) {
  const auto& handlers = code_.handlers;
  for (; next_handler_ < handlers.size() && handlers[next_handler_].offset <= instruction.offset; ++next_handler_) {
    stack_.enter_handler();
    unlocking_ = handlers[next_handler_].caught == 0 && locks_;
    if (!unlocking_) statements_.other = true;
  }
}

void Interpreter::step(std::size_t position) {
  const Instruction& instruction = code_.instructions[position];
  switch (instruction.op) {
    case Op::kNothing:
    case Op::kCast:
      return;
    case Op::kConvert: {
      AbstractValue value = stack_.pop(instruction.pops);
      value.converted = true;
      return stack_.push(value, instruction.pushes);
    }
    case Op::kLiteral:
    case Op::kLoadConstant:
      return stack_.push({ValueSource::kLiteral, static_cast<int>(position)}, instruction.pushes);
    case Op::kLoad:
      return stack_.push(instruction.operand < slots_.size() ? slots_[instruction.operand] : AbstractValue{},
                         instruction.pushes);
    case Op::kStore:
    case Op::kIncrement:
      return store_local(position);
    case Op::kArrayLoad: {
      const AbstractValue array = stack_.pop(2);
      const bool of_field = array.kind == ValueSource::kField || array.kind == ValueSource::kElement;
      return stack_.push(of_field ? AbstractValue{ValueSource::kElement, -1, array.name} : AbstractValue{},
                         instruction.pushes);
    }
    case Op::kArrayStore:
      return store_element(instruction);
    case Op::kPop:
      if (stack_.pop(instruction.pops).kind == ValueSource::kResult) ++statements_.dropped_calls;
      return;
    case Op::kDuplicate:
      return stack_.duplicate(instruction.pushes, instruction.pops);
    case Op::kSwap:
      stack_.duplicate(1, 2);
      stack_.pop();
      return;
    case Op::kIf:
    case Op::kGoto:
    case Op::kSwitch:
    case Op::kSubroutine:
      return branch(instruction);
    case Op::kReturn:
    case Op::kSubroutineReturn:
    case Op::kThrow:
      return finish(instruction);
    case Op::kGetStatic:
    case Op::kGetField:
      return get_field(instruction);
    case Op::kPutStatic:
    case Op::kPutField:
      return put_field(instruction);
    case Op::kInvoke:
    case Op::kInvokeSpecial:
    case Op::kInvokeStatic:
    case Op::kInvokeDynamic:
      return invoke(position);
    case Op::kNew:
      return stack_.push({ValueSource::kNew, static_cast<int>(position)});
    case Op::kNewArray:
      stack_.pop(instruction.pops);
      return stack_.push({ValueSource::kNewArray});
    case Op::kLock:
      locks_ = true;
      if (&file_ == &tracing_.home) tracing_.trace.locks = true;
      [[fallthrough]];
    case Op::kUnlock:
    case Op::kInstanceOf:
    case Op::kCompute:
      stack_.pop(instruction.pops);
      return stack_.push({}, instruction.pushes);
  }
}

/// A forward branch alone leaves the statement counts as they are, since it may be part of an expression.
void Interpreter::branch(const Instruction& instruction) {
  stack_.pop(instruction.pops);
  const bool jumps = instruction.op == Op::kIf || instruction.op == Op::kGoto;
  if (jumps && instruction.operand > instruction.offset) {
    stack_.jump(instruction.operand);
  } else {
    statements_.other = true;
  }
  if (instruction.op == Op::kGoto) stack_.leave();
}

void Interpreter::note_action() {
  if (stack_.is_conditional() && !unlocking_) statements_.other = true;
}

void Interpreter::finish(const Instruction& instruction) {
  note_action();
  const AbstractValue value = stack_.pop(instruction.pops);
  stack_.leave();
  if (instruction.op == Op::kThrow && !std::exchange(unlocking_, false)) ++statements_.throws;
  if (instruction.op != Op::kReturn) return;
  returned_ = value;
  if (role_ == MethodRole::kAccessor) return;
  if (role_ == MethodRole::kMethod) tracing_.trace.results.push_back(value);
  ++statements_.returns;
  statements_.returned = value;
  statements_.returns_value = instruction.pops > 0;
}

void Interpreter::store_local(std::size_t position) {
  stack_.pop(code_.instructions[position].pops);
  if (const auto slot = code_.instructions[position].operand; role_ == MethodRole::kMethod && slot < slots_.size()) {
    tracing_.trace.assigned_parameters.push_back(slots_[slot].index);
  }
  const bool keeps_lock = position + 1 < code_.instructions.size() && code_.instructions[position + 1].op == Op::kLock;
  if (!keeps_lock && !unlocking_) statements_.other = true;
}

void Interpreter::store_element(const Instruction& instruction) {
  const AbstractValue array = stack_.pop(instruction.pops);
  if (array.kind == ValueSource::kField || array.kind == ValueSource::kElement) {
    tracing_.trace.writes.push_back(array.name);
  }
  if (array.kind != ValueSource::kNewArray) statements_.other = true;  // A new one is an initializer, or varargs.
}

void Interpreter::get_field(const Instruction& instruction) {
  const MemberReference field = file_.pool().reference(instruction.constant);
  const AbstractValue object = instruction.op == Op::kGetField ? stack_.pop() : class_object(field.owner);
  AbstractValue value;
  if (field.name.starts_with("this$") && object.kind == ValueSource::kLocalThis && field.descriptor.size() > 2) {
    value = object_of(field.descriptor.substr(1, field.descriptor.size() - 2));
  } else if (field.name.starts_with("$SwitchMap$")) {
    value.kind = ValueSource::kSwitchMap;
  } else if (object.kind == ValueSource::kThis && !is_compilers_field(field.name)) {
    value = {ValueSource::kField, -1, field.name};
    tracing_.trace.reads.push_back(field.name);
  }
  stack_.push(value, width_of(field.descriptor));
}

void Interpreter::put_field(const Instruction& instruction) {
  const MemberReference field = file_.pool().reference(instruction.constant);
  const AbstractValue value = stack_.pop(width_of(field.descriptor));
  const AbstractValue object = instruction.op == Op::kPutField ? stack_.pop() : class_object(field.owner);
  if (is_compilers_field(field.name)) return;
  note_action();
  if (object.kind == ValueSource::kThis) {
    tracing_.trace.writes.push_back(field.name);
    ++statements_.assignments;
    statements_.assigned = value;
  } else {
    statements_.other = true;
  }
}

AbstractValue Interpreter::class_object(std::string_view type) const {
  return type == tracing_.home.name() ? AbstractValue{ValueSource::kThis} : AbstractValue{};
}

AbstractValue Interpreter::object_of(std::string_view type) const {
  return file_.is_local(type) ? AbstractValue{ValueSource::kLocalThis} : class_object(type);
}

}  // namespace classfinder::corpus::bytecode
