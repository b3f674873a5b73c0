// Follows a method's bytecode once, knowing of each value only whether it is `this`, a parameter, a field or a result.
// That is enough to tell `items.add(x)` from `other.add(x)`, as source does.
#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <vector>

#include "corpus/bytecode/code.h"
#include "corpus/bytecode/nest.h"
#include "corpus/bytecode/operand_stack.h"
#include "corpus/bytecode/trace.h"

namespace classfinder::corpus::bytecode {

/// What a method shares with the lambdas, accessors and local classes that are folded into it.
struct Tracing {
  const ClassFile& home;  ///< The class whose method is being read.
  Nest& nest;
  Trace trace;
  std::set<const Member*> folded;
  int depth = 0;
};

class Interpreter {
 public:
  enum class Role : std::uint8_t {
    kMethod,
    kAccessor,  ///< Acts in the place of its call.
    kFolded,    ///< A lambda or a method of a local class, whose statements are not those of the method.
  };

  /// `arguments` has one value for each parameter of the descriptor, or fewer if the rest are unknown.
  Interpreter(Tracing& tracing, const ClassFile& file, const Member& method, std::span<const Value> arguments,
              Role role, Outline& outline);

  /// Returns what the method returns.
  Value run();

  /// The debugging table's rows, parameters included.
  [[nodiscard]] std::span<const Local> locals() const { return locals_; }

 private:
  // interpreter.cpp
  void note_locals();
  void enter_handlers(const Instruction& instruction);
  void step(std::size_t place);
  void branch(const Instruction& instruction);
  void note_action();
  void finish(const Instruction& instruction);
  void store_local(std::size_t place);
  void store_element(const Instruction& instruction);
  void get_field(const Instruction& instruction);
  void put_field(const Instruction& instruction);
  /// What stands for the owner of a static member, and for the object that a method of `type` runs on.
  [[nodiscard]] Value class_object(std::string_view type) const;
  [[nodiscard]] Value object_of(std::string_view type) const;

  // invocations.cpp
  struct Invocation {
    Op op = Op::kInvoke;
    Reference method;
    Value receiver;
    std::vector<Value> arguments;
  };
  void invoke(std::size_t place);
  Value call(Invocation& invocation);
  Value call_synthetic(const Invocation& invocation, const ClassFile& owner, const Member& method);
  Value call_dynamic(const Instruction& instruction, const Invocation& invocation);
  Value construct(Invocation& invocation);
  Value record(const Invocation& invocation, java::Receiver receiver, std::string target = {});
  void fold_class(std::string_view type);
  void refer_to(std::uint16_t handle, std::span<const Value> captured);
  void fold(const ClassFile& file, const Member& method, std::span<const Value> arguments = {});
  [[nodiscard]] const ClassFile* nestmate(std::string_view type) const;

  Tracing& tracing_;
  const ClassFile& file_;
  const Member& method_;
  Role role_;
  Outline& outline_;
  Code code_;
  std::vector<Local> locals_;
  std::vector<bool> implicit_;
  std::vector<Value> slots_;  ///< Of the parameters; other locals are unknown.
  OperandStack stack_;
  Value returned_;
  std::size_t next_handler_ = 0;
  bool locks_ = false;
  bool unlocking_ = false;  ///< Within the handler that ends a synchronized block.
};

}  // namespace classfinder::corpus::bytecode
