// Abstract interpretation of bytecode in one pass. A value is only known as `this`, a parameter, a field or a result.
// That is enough to tell `items.add(x)` from `other.add(x)`, as source does.
#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <vector>

#include "corpus/bytecode/class_file.h"
#include "corpus/bytecode/code.h"
#include "corpus/bytecode/trace.h"

namespace classfinder::corpus::bytecode {

/// What a method shares with the lambdas, accessors and local classes that are folded into it.
struct TraceContext {
  const ClassFile& home;  ///< The class whose method is being read.
  Nest& nest;
  MethodTrace trace;
  std::set<const ClassMember*> folded;
  int depth = 0;
};

class Interpreter {
 public:
  enum class MethodRole : std::uint8_t {
    kMethod,
    kAccessor,  ///< Acts in the place of its call.
    kFolded,    ///< A lambda or a method of a local class, whose statements are not those of the method.
  };

  /// `arguments` has one value for each parameter of the descriptor, or fewer if the rest are unknown.
  Interpreter(TraceContext& tracing, const ClassFile& file, const ClassMember& method,
              std::span<const AbstractValue> arguments, MethodRole role, StatementCounts& statements);

  /// Returns what the method returns.
  AbstractValue run();

  /// The debugging table's rows, parameters included.
  [[nodiscard]] std::span<const LocalVariable> locals() const { return locals_; }

 private:
  // interpreter.cpp
  void note_locals();
  void enter_handlers(const Instruction& instruction);
  void step(std::size_t position);
  void branch(const Instruction& instruction);
  void note_action();
  void finish(const Instruction& instruction);
  void store_local(std::size_t position);
  void store_element(const Instruction& instruction);
  void get_field(const Instruction& instruction);
  void put_field(const Instruction& instruction);
  /// What stands for the owner of a static member, and for the object that a method of `type` runs on.
  [[nodiscard]] AbstractValue class_object(std::string_view type) const;
  [[nodiscard]] AbstractValue object_of(std::string_view type) const;

  // invocations.cpp
  struct Invocation {
    Op op = Op::kInvoke;
    MemberReference method;
    AbstractValue receiver;
    std::vector<AbstractValue> arguments;
  };
  void invoke(std::size_t position);
  AbstractValue call(Invocation& invocation);
  AbstractValue call_synthetic(const Invocation& invocation, const ClassFile& owner, const ClassMember& method);
  AbstractValue call_dynamic(const Instruction& instruction, const Invocation& invocation);
  AbstractValue construct(Invocation& invocation);
  AbstractValue record(const Invocation& invocation, java::Receiver receiver, std::string target = {});
  void fold_class(std::string_view type);
  void refer_to(std::uint16_t handle, std::span<const AbstractValue> captured);
  void fold(const ClassFile& file, const ClassMember& method, std::span<const AbstractValue> arguments = {});
  [[nodiscard]] const ClassFile* nestmate(std::string_view type) const;

  TraceContext& tracing_;
  const ClassFile& file_;
  const ClassMember& method_;
  MethodRole role_;
  StatementCounts& statements_;
  CodeAttribute code_;
  std::vector<LocalVariable> locals_;
  std::vector<bool> implicit_;
  std::vector<AbstractValue> slots_;  ///< Of the parameters; other locals are unknown.
  OperandStack stack_;
  AbstractValue returned_;
  std::size_t next_handler_ = 0;
  bool locks_ = false;
  bool unlocking_ = false;  ///< Within the handler that ends a synchronized block.
};

}  // namespace classfinder::corpus::bytecode
