#include "corpus/bytecode/code.h"

#include <algorithm>
#include <array>
#include <tuple>

namespace classfinder::corpus::bytecode {
namespace {

enum class OperandFormat : std::uint8_t {
  kInvalid,
  kNone,
  kByte,
  kShort,
  kSlot,
  kImpliedSlot,
  kSlotAndStep,
  kSmallConstant,
  kConstant,
  kConstantAndPadding,
  kConstantAndDimensions,
  kJump,
  kFarJump,
  kTable,
  kLookup,
};

struct Opcode {
  Op op = Op::kCompute;
  OperandFormat operand = OperandFormat::kInvalid;
  std::uint8_t pops = 0;
  std::uint8_t pushes = 0;
};

/// Consecutive opcodes of one group. `effects` has two digits for each: the stack slots that it pops and pushes.
struct OpcodeRun {
  std::size_t first;
  Op op;
  OperandFormat operand;
  std::string_view effects;
};

constexpr OpcodeRun kOpcodeRuns[] = {
    {0, Op::kNothing, OperandFormat::kNone, "00"},
    {1, Op::kLiteral, OperandFormat::kNone, "01 01 01 01 01 01 01 01 02 02 01 01 01 02 02"},
    {16, Op::kLiteral, OperandFormat::kByte, "01"},
    {17, Op::kLiteral, OperandFormat::kShort, "01"},
    {18, Op::kLoadConstant, OperandFormat::kSmallConstant, "01"},
    {19, Op::kLoadConstant, OperandFormat::kConstant, "01 02"},
    {21, Op::kLoad, OperandFormat::kSlot, "01 02 01 02 01"},
    {26, Op::kLoad, OperandFormat::kImpliedSlot, "01 01 01 01 02 02 02 02 01 01 01 01 02 02 02 02 01 01 01 01"},
    {46, Op::kArrayLoad, OperandFormat::kNone, "21 22 21 22 21 21 21 21"},
    {54, Op::kStore, OperandFormat::kSlot, "10 20 10 20 10"},
    {59, Op::kStore, OperandFormat::kImpliedSlot, "10 10 10 10 20 20 20 20 10 10 10 10 20 20 20 20 10 10 10 10"},
    {79, Op::kArrayStore, OperandFormat::kNone, "30 40 30 40 30 30 30 30"},
    {87, Op::kPop, OperandFormat::kNone, "10 20"},
    {89, Op::kDuplicate, OperandFormat::kNone, "11 21 31 22 32 42"},
    {95, Op::kSwap, OperandFormat::kNone, "22"},
    {96, Op::kCompute, OperandFormat::kNone,
     "21 42 21 42 21 42 21 42 21 42 21 42 21 42 21 42 21 42 21 42"},  // + - * / %
    {116, Op::kCompute, OperandFormat::kNone,
     "11 22 11 22 21 32 21 32 21 32 21 42 21 42 21 42"},  // Negation, shifts, bits.
    {132, Op::kIncrement, OperandFormat::kSlotAndStep, "00"},
    {133, Op::kConvert, OperandFormat::kNone, "12 11 12 21 21 22 11 12 12 21 22 21 11 11 11"},
    {148, Op::kCompute, OperandFormat::kNone, "41 21 21 41 41"},  // Comparisons.
    {153, Op::kIf, OperandFormat::kJump, "10 10 10 10 10 10 20 20 20 20 20 20 20 20"},
    {167, Op::kGoto, OperandFormat::kJump, "00"},
    {168, Op::kSubroutine, OperandFormat::kJump, "00"},
    {169, Op::kSubroutineReturn, OperandFormat::kSlot, "00"},
    {170, Op::kSwitch, OperandFormat::kTable, "10"},
    {171, Op::kSwitch, OperandFormat::kLookup, "10"},
    {172, Op::kReturn, OperandFormat::kNone, "10 20 10 20 10 00"},
    {178, Op::kGetStatic, OperandFormat::kConstant, "00"},
    {179, Op::kPutStatic, OperandFormat::kConstant, "00"},
    {180, Op::kGetField, OperandFormat::kConstant, "00"},
    {181, Op::kPutField, OperandFormat::kConstant, "00"},
    {182, Op::kInvoke, OperandFormat::kConstant, "00"},
    {183, Op::kInvokeSpecial, OperandFormat::kConstant, "00"},
    {184, Op::kInvokeStatic, OperandFormat::kConstant, "00"},
    {185, Op::kInvoke, OperandFormat::kConstantAndPadding, "00"},
    {186, Op::kInvokeDynamic, OperandFormat::kConstantAndPadding, "00"},
    {187, Op::kNew, OperandFormat::kConstant, "01"},
    {188, Op::kNewArray, OperandFormat::kByte, "11"},
    {189, Op::kNewArray, OperandFormat::kConstant, "11"},
    {190, Op::kCompute, OperandFormat::kNone, "11"},  // arraylength
    {191, Op::kThrow, OperandFormat::kNone, "10"},
    {192, Op::kCast, OperandFormat::kConstant, "11"},
    {193, Op::kInstanceOf, OperandFormat::kConstant, "11"},
    {194, Op::kLock, OperandFormat::kNone, "10"},
    {195, Op::kUnlock, OperandFormat::kNone, "10"},
    {197, Op::kNewArray, OperandFormat::kConstantAndDimensions, "01"},
    {198, Op::kIf, OperandFormat::kJump, "10 10"},
    {200, Op::kGoto, OperandFormat::kFarJump, "00"},
    {201, Op::kSubroutine, OperandFormat::kFarJump, "00"},
};
constexpr std::uint8_t kWidePrefix = 196;

constexpr auto kOpcodes = [] {
  std::array<Opcode, 256> table{};
  for (const auto& run : kOpcodeRuns) {
    for (std::size_t i = 0; i < run.effects.size(); i += 3) {
      table[run.first + i / 3] = {run.op, run.operand, static_cast<std::uint8_t>(run.effects[i] - '0'),
                                  static_cast<std::uint8_t>(run.effects[i + 1] - '0')};
    }
  }
  return table;
}();

void skip_switch(ByteReader& in, std::uint32_t offset, OperandFormat kind) {
  in.take(3 - offset % 4 + 4);  // Padding, and the default.
  const std::uint32_t first = in.u4();
  in.take(kind == OperandFormat::kLookup ? std::size_t{first} * 8 : (std::size_t{in.u4() - first} + 1) * 4);
}

Instruction read_instruction(ByteReader& in, std::uint32_t offset) {
  std::uint8_t byte = in.u1();
  const bool wide = byte == kWidePrefix;
  if (wide) byte = in.u1();
  const Opcode& opcode = kOpcodes[byte];
  Instruction instruction{offset, opcode.op, opcode.pops, opcode.pushes, byte};
  switch (opcode.operand) {
    case OperandFormat::kInvalid:
      malformed("unknown instruction " + std::to_string(byte));
    case OperandFormat::kNone:
      break;
    case OperandFormat::kByte:
      instruction.operand = (in.u1() ^ 0x80U) - 0x80U;
      break;
    case OperandFormat::kShort:
      instruction.operand = (in.u2() ^ 0x8000U) - 0x8000U;
      break;
    case OperandFormat::kSlot:
    case OperandFormat::kSlotAndStep:
      instruction.operand = wide ? in.u2() : in.u1();
      if (opcode.operand == OperandFormat::kSlotAndStep) in.take(wide ? 2 : 1);
      break;
    case OperandFormat::kImpliedSlot:
      instruction.operand = (byte - (opcode.op == Op::kLoad ? 26 : 59)) % 4;
      break;
    case OperandFormat::kSmallConstant:
      instruction.constant = in.u1();
      break;
    case OperandFormat::kConstant:
    case OperandFormat::kConstantAndPadding:
    case OperandFormat::kConstantAndDimensions:
      instruction.constant = in.u2();
      if (opcode.operand == OperandFormat::kConstantAndPadding) in.take(2);
      if (opcode.operand == OperandFormat::kConstantAndDimensions) instruction.pops = in.u1();
      break;
    case OperandFormat::kJump:
      instruction.operand = offset + static_cast<std::uint32_t>(static_cast<std::int16_t>(in.u2()));
      break;
    case OperandFormat::kFarJump:
      instruction.operand = offset + in.u4();
      break;
    case OperandFormat::kTable:
    case OperandFormat::kLookup:
      skip_switch(in, offset, opcode.operand);
      break;
  }
  return instruction;
}

}  // namespace

CodeAttribute::CodeAttribute(const ClassFile& file, const ClassMember& method) : pool(file.pool()) {
  ByteReader in = method.attributes.get("Code");
  pool.spend(in.rest().size() + method.attributes.all().size());
  if (in.rest().empty()) return;
  in.take(4);  // The sizes of the stack and of the locals.
  const auto bytes = in.take(in.u4());
  if (bytes.size() > UINT16_MAX) malformed("a method is longer than the JVM allows");
  instructions.reserve(bytes.size() / 2 + 1);
  for (ByteReader code(bytes); !code.rest().empty();) {
    instructions.push_back(read_instruction(code, static_cast<std::uint32_t>(bytes.size() - code.rest().size())));
  }
  for (int count = in.u2(); count > 0; --count) {
    in.take(4);  // The range that it guards.
    handlers.push_back({in.u2(), in.u2()});
  }
  attributes = Attributes(in, pool);
}

std::vector<LocalVariable> CodeAttribute::locals(std::string_view table) const {
  std::vector<LocalVariable> rows;
  for (const auto& attribute : attributes.all()) {
    if (attribute.name != table) continue;
    ByteReader in(attribute.bytes);
    for (int count = in.rows(); count > 0; --count) {
      LocalVariable& local = rows.emplace_back();
      local.start = in.u2();
      in.take(2);
      local.name = pool.text(in.u2());
      local.type = pool.text(in.u2());
      local.slot = in.u2();
    }
  }
  std::stable_sort(rows.begin(), rows.end(), [](const LocalVariable& a, const LocalVariable& b) {
    return std::tie(a.start, a.slot) < std::tie(b.start, b.slot);
  });
  return rows;
}

std::vector<LineNumber> CodeAttribute::lines() const {
  std::vector<LineNumber> rows;
  for (const auto& attribute : attributes.all()) {
    if (attribute.name != "LineNumberTable") continue;
    ByteReader in(attribute.bytes);
    for (int count = in.rows(); count > 0; --count) rows.push_back({in.u2(), in.u2()});
  }
  std::stable_sort(rows.begin(), rows.end(),
                   [](const LineNumber& a, const LineNumber& b) { return a.start < b.start; });
  return rows;
}

int line_at(std::span<const LineNumber> lines, std::uint32_t offset) {
  const auto after =
      std::partition_point(lines.begin(), lines.end(), [&](LineNumber line) { return line.start <= offset; });
  return after == lines.begin() ? 0 : std::prev(after)->number;
}

}  // namespace classfinder::corpus::bytecode
