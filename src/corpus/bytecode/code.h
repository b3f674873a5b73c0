// The Code attribute of a method: its instructions, exception handlers and debugging tables.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "corpus/bytecode/class_file.h"

namespace classfinder::corpus::bytecode {

/// Instructions, in the groups that matter here.
enum class Op : std::uint8_t {
  kCompute,  ///< Replaces `pops` slots of the stack by `pushes` others.
  kNothing,  ///< Leaves the value as it is, like `nop`.
  kConvert,  ///< A primitive cast.
  kLiteral,
  kLoadConstant,
  kLoad,
  kStore,
  kIncrement,
  kArrayLoad,
  kArrayStore,
  kPop,
  kDuplicate,  ///< Copies the top `pushes` slots to below the top `pops`.
  kSwap,
  kIf,
  kGoto,
  kSubroutine,
  kSwitch,
  kReturn,
  kSubroutineReturn,
  kThrow,
  kGetStatic,
  kPutStatic,
  kGetField,
  kPutField,
  kInvoke,  ///< Virtual, or through an interface.
  kInvokeSpecial,
  kInvokeStatic,
  kInvokeDynamic,
  kNew,
  kNewArray,
  kCast,
  kInstanceOf,
  kLock,
  kUnlock,
};

struct Instruction {
  std::uint32_t offset = 0;
  Op op = Op::kCompute;
  std::uint8_t pops = 0;  ///< Stack slots, of which a long or a double takes two. Not for fields and calls.
  std::uint8_t pushes = 0;
  std::uint8_t opcode = 0;
  std::uint16_t constant = 0;  ///< Its index in the pool, or 0.
  std::uint32_t operand = 0;   ///< A local's slot, the offset that a jump leads to, or a literal with its sign.
};

struct ExceptionHandler {
  std::uint16_t offset = 0;
  std::uint16_t caught = 0;  ///< A class in the pool; 0 for `finally` and for the unlocking of `synchronized`.
};

struct LocalVariable {
  std::uint16_t start = 0;
  std::uint16_t slot = 0;
  std::string_view name;
  std::string_view type;  ///< A descriptor or a signature.
};

struct LineNumber {
  std::uint16_t start = 0;
  std::uint16_t number = 0;
};

struct CodeAttribute {
  /// All is empty for a method without code. Throws a `SkipFile`.
  CodeAttribute(const ClassFile& file, const ClassMember& method);

  /// The rows of the LocalVariableTable, or of the LocalVariableTypeTable, by their start and slot.
  [[nodiscard]] std::vector<LocalVariable> locals(std::string_view table = "LocalVariableTable") const;
  /// By their start.
  [[nodiscard]] std::vector<LineNumber> lines() const;

  const ConstantPool& pool;
  std::vector<Instruction> instructions;
  std::vector<ExceptionHandler> handlers;
  Attributes attributes;
};

/// The source line of the instruction at an offset, or 0 if it is not known.
[[nodiscard]] int line_at(std::span<const LineNumber> lines, std::uint32_t offset);

}  // namespace classfinder::corpus::bytecode
