#include "corpus/bytecode/decompiler.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "corpus/bytecode/code.h"
#include "corpus/bytecode/signature.h"
#include "corpus/source/expression_text.h"

namespace classfinder::corpus::bytecode {
namespace {

/// A method with more bytes of code is not tried, and no expression may take more steps on all of its ways together.
constexpr std::uint32_t kMaxShortCodeBytes = 64;
constexpr int kMaxDecompilerSteps = 128;

// The opcodes that start a group (JVM specification, chapter 7).
constexpr int kAconstNull = 1, kLconst0 = 9, kFconst0 = 11, kDconst0 = 14, kBipush = 16, kIaload = 46, kDup = 89;
constexpr int kIadd = 96, kIneg = 116, kIshl = 120, kI2l = 133, kLcmp = 148, kIfeq = 153, kIfIcmpeq = 159;
constexpr int kArraylength = 190, kIfnull = 198;

/// One value on the operand stack, however many slots it takes.
struct StackTerm {
  ExpressionText expression;
  char type = 'L';       ///< The first letter of its descriptor; `N` before its constructor has run, `?` if unknown.
  bool is_leaf = false;  ///< It has no effect and never changes, so it may move behind a condition.
};

StackTerm literal_term(java::ConstantValue value) {
  const char type = "ZCIJFDL"[value.index()];
  return {literal_expression(std::move(value)), type, true};
}

std::string type_text(const ClassFile& file, std::string_view descriptor) {
  return parse_signature(descriptor, file).types.front().erased;
}

/// The pool names a class bare, and an array by its descriptor.
std::string pool_type(const ClassFile& file, std::size_t index) {
  const auto name = file.pool().class_name(index);
  return name.starts_with('[') ? type_text(file, name) : file.source_name(name);
}

std::optional<StackTerm> pool_constant(const ClassFile& file, std::size_t index) {
  if (file.pool().at(index).tag == ConstantTag::kClass) {
    return StackTerm{{pool_type(file, index) + ".class"}, 'L', true};
  }
  auto value = file.pool().value(index, kMaxExpressionBytes);
  if (!value) return std::nullopt;
  return literal_term(std::move(*value));
}

/// The term where a value of a type is wanted. Bytecode has no `true` or `'a'`, and widens to `int` without a word; a
/// cast keeps Java from choosing another overload.
ExpressionText coerced(const StackTerm& term, std::string_view descriptor, const ClassFile& file) {
  const char wanted = descriptor.empty() ? 'V' : descriptor[0];
  const auto* number = term.expression.value ? std::get_if<std::int32_t>(&*term.expression.value) : nullptr;
  if (wanted == 'Z' && number != nullptr) return literal_expression(*number != 0);
  const bool is_small = std::string_view("BCSI").find(wanted) != std::string_view::npos;
  if (is_small && wanted != term.type && term.type != '?') {
    return cast_expression(type_text(file, descriptor), term.expression);
  }
  return term.expression;
}

/// When a jump is taken, and when it is not.
struct JumpCondition {
  ExpressionText taken;
  ExpressionText passed;
};

/// `condition ? then : otherwise`, or its form with `&&` or `||`.
ExpressionText joined(const JumpCondition& condition, const ExpressionText& passed, const ExpressionText& taken) {
  if (passed.text == "true" && taken.text == "false") return condition.passed;
  if (passed.text == "false" && taken.text == "true") return condition.taken;
  if (taken.text == "false") return binary_expression(condition.passed, "&&", passed);
  if (taken.text == "true") return binary_expression(condition.taken, "||", passed);
  if (passed.text == "true") return binary_expression(condition.passed, "||", taken);
  if (passed.text == "false") return binary_expression(condition.taken, "&&", taken);
  return conditional_expression(condition.passed, passed, taken);
}

/// One way through the code. It is copied at a branch.
class Decompiler {
 public:
  /// `result` is the descriptor of what is returned or assigned.
  Decompiler(const ClassFile& file, const CodeAttribute& code, const std::vector<StackTerm>* slots,
             std::string_view result, int& steps_left)
      : file_(file), code_(code.instructions), slots_(slots), result_(result), steps_left_(steps_left) {}

  /// Runs from an instruction to a `return` or an assignment to a static field, and gives the value.
  std::optional<ExpressionText> run(std::size_t at) {
    for (; at < code_.size() && steps_left_-- > 0; ++at) {
      const Instruction& instruction = code_[at];
      if (instruction.op == Op::kReturn || instruction.op == Op::kPutStatic) return finish(instruction);
      if (instruction.op == Op::kGoto) return jump(instruction);
      if (instruction.op == Op::kIf) return branch(at, std::nullopt);
      if (instruction.opcode >= kLcmp && instruction.opcode < kIfeq) return branch(at + 1, instruction.opcode);
      if (!step(instruction) || (!stack_.empty() && stack_.back().expression.text.size() > kMaxExpressionBytes)) break;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool is_initializer() const { return slots_ == nullptr; }

  std::optional<ExpressionText> finish(const Instruction& instruction) {
    if (stack_.size() != 1 || (instruction.op == Op::kPutStatic) != is_initializer()) return std::nullopt;
    return coerced(stack_[0], result_, file_);
  }

  std::optional<ExpressionText> jump(const Instruction& instruction) {
    if (instruction.operand <= instruction.offset || is_initializer()) return std::nullopt;
    return run(std::ranges::lower_bound(code_, instruction.operand, {}, &Instruction::offset) - code_.begin());
  }

  /// `comparison` is the opcode before the jump that compares two longs, floats or doubles.
  std::optional<ExpressionText> branch(std::size_t at, std::optional<int> comparison) {
    if (at >= code_.size() || code_[at].op != Op::kIf || is_initializer()) return std::nullopt;
    const auto condition = take_condition(code_[at].opcode, comparison);
    if (!condition || !std::ranges::all_of(stack_, &StackTerm::is_leaf)) return std::nullopt;
    const auto passed = Decompiler(*this).run(at + 1);
    const auto taken = passed ? jump(code_[at]) : std::nullopt;
    if (!passed || !taken) return std::nullopt;
    return result_ == "Z" ? joined(*condition, *passed, *taken)
                          : conditional_expression(condition->passed, *passed, *taken);
  }

  std::optional<JumpCondition> take_condition(int opcode, std::optional<int> comparison) {
    constexpr std::array<std::string_view, 6> kOperators = {"==", "!=", "<", ">=", ">", "<="};  // Opposites in pairs.
    const int relation = opcode >= kIfnull ? opcode - kIfnull : (opcode - kIfeq) % 6;
    if (!comparison && opcode < kIfIcmpeq) stack_.push_back(literal_term(0));
    if (opcode >= kIfnull) stack_.push_back({{"null"}});
    if (stack_.size() < 2) return std::nullopt;
    const auto right = pop();
    const auto left = pop();
    if (left.type == '?') return std::nullopt;
    if (left.type == 'Z' && right.expression.text == "0") {
      const auto negated = unary_expression("!", left.expression);
      return relation == 0 ? JumpCondition{negated, left.expression} : JumpCondition{left.expression, negated};
    }
    JumpCondition condition{binary_expression(left.expression, kOperators[relation], right.expression),
                            binary_expression(left.expression, kOperators[relation ^ 1], right.expression)};
    if (comparison && *comparison != kLcmp && relation >= 2) {
      // With NaN, both `a < b` and `a >= b` are false. The opcode says whether NaN counts as less or as greater.
      const bool nan_is_less = (*comparison - kLcmp) % 2 == 1;
      if (nan_is_less == (relation == 2 || relation == 5)) {
        condition.taken = unary_expression("!", condition.passed);
      } else {
        condition.passed = unary_expression("!", condition.taken);
      }
    }
    return condition;
  }

  /// The stack is not empty.
  StackTerm pop() {
    StackTerm top = std::move(stack_.back());
    stack_.pop_back();
    return top;
  }

  bool push(ExpressionText expression, char type) {
    stack_.push_back({std::move(expression), type});
    return true;
  }

  bool push(std::optional<StackTerm> term) {
    if (term) stack_.push_back(std::move(*term));
    return term.has_value();
  }

  /// False for an instruction that is no part of an expression.
  bool step(const Instruction& instruction) {
    const int opcode = instruction.opcode;
    switch (instruction.op) {
      case Op::kLiteral:
        return push(immediate(instruction));
      case Op::kLoadConstant:
        return push(pool_constant(file_, instruction.constant));
      case Op::kLoad:
        return !is_initializer() && instruction.operand < slots_->size() && push((*slots_)[instruction.operand]);
      case Op::kGetStatic: {
        const auto field = file_.pool().reference(instruction.constant);
        return is_written(field) &&
               push({file_.source_name(field.owner).append(".").append(field.name)}, field.descriptor[0]);
      }
      case Op::kNew:
        return push(StackTerm{{}, 'N', true});
      case Op::kDuplicate:  // The copy of a new object is for its constructor, which leaves the one that is there.
        return opcode == kDup && !stack_.empty() && stack_.back().type == 'N';
      case Op::kPop:  // Dropping a result makes a call a statement.
        return result_ == "V" && stack_.size() == 1 && !stack_[0].is_leaf;
      case Op::kInvoke:
      case Op::kInvokeStatic:
      case Op::kInvokeSpecial:
        return invoke(instruction);
      case Op::kInvokeDynamic:
        return concatenate(instruction);
      case Op::kCast:
        return !stack_.empty() && push(cast_expression(pool_type(file_, instruction.constant), pop().expression), 'L');
      case Op::kInstanceOf:
        return !stack_.empty() &&
               push(binary_expression(pop().expression, "instanceof", {pool_type(file_, instruction.constant)}), 'Z');
      case Op::kConvert: {
        const std::string_view type = std::string_view("JFDIFDIJDIJFBCS").substr(opcode - kI2l, 1);
        return !stack_.empty() && push(cast_expression(type_text(file_, type), pop().expression), type[0]);
      }
      case Op::kArrayLoad: {
        if (stack_.size() < 2) return false;
        const auto index = pop();
        const char type = "IJFDL?CS"[opcode - kIaload];  // One opcode serves bytes and booleans.
        return push(postfix_expression(pop().expression, '[' + index.expression.text + ']'), type);
      }
      case Op::kCompute:
        return compute(opcode);
      default:
        return false;
    }
  }

  static StackTerm immediate(const Instruction& instruction) {
    const int opcode = instruction.opcode;
    if (opcode == kAconstNull) return {{"null"}, 'L', true};
    if (opcode >= kBipush) return literal_term(static_cast<std::int32_t>(instruction.operand));
    if (opcode >= kDconst0) return literal_term(static_cast<double>(opcode - kDconst0));
    if (opcode >= kFconst0) return literal_term(static_cast<float>(opcode - kFconst0));
    if (opcode >= kLconst0) return literal_term(std::int64_t{opcode - kLconst0});
    return literal_term(opcode - kAconstNull - 2);
  }

  bool compute(int opcode) {
    constexpr std::array<std::string_view, 5> kArithmetic = {"+", "-", "*", "/", "%"};
    constexpr std::array<std::string_view, 6> kBitwise = {"<<", ">>", ">>>", "&", "|", "^"};
    if (stack_.empty()) return false;
    const auto right = pop();
    if (opcode == kArraylength) return push(postfix_expression(right.expression, ".length"), 'I');
    if (opcode >= kIneg && opcode < kIshl) return push(unary_expression("-", right.expression), "IJFD"[opcode - kIneg]);
    if (stack_.empty()) return false;
    const auto left = pop();
    if (opcode < kIneg) {
      return push(binary_expression(left.expression, kArithmetic[(opcode - kIadd) / 4], right.expression),
                  "IJFD"[(opcode - kIadd) % 4]);
    }
    const char type = left.type == 'Z' || right.type == 'Z' ? 'Z' : "IJ"[(opcode - kIshl) % 2];
    const std::string_view operands = type == 'Z' ? "Z" : "";
    return push(binary_expression(coerced(left, operands, file_), kBitwise[(opcode - kIshl) / 2],
                                  coerced(right, operands, file_)),
                type);
  }

  /// Whether source could name the member. What a compiler adds has a `$`.
  [[nodiscard]] bool is_written(const MemberReference& member) const {
    return !member.descriptor.empty() && member.name.find('$') == std::string_view::npos &&
           !file_.is_local(member.owner);
  }

  /// `types` ends with that of the result. Nothing if the stack has too few.
  std::optional<std::vector<ExpressionText>> take_arguments(const std::vector<std::string_view>& types) {
    std::vector<ExpressionText> arguments(types.size() - 1);
    if (stack_.size() < arguments.size() || types.back().empty()) return std::nullopt;
    for (auto i = arguments.size(); i-- > 0;) arguments[i] = coerced(pop(), types[i], file_);
    return arguments;
  }

  bool invoke(const Instruction& instruction) {
    const auto method = file_.pool().reference(instruction.constant);
    const auto types = split_descriptor(method.descriptor);
    const auto arguments = take_arguments(types);
    if (!arguments || !is_written(method)) return false;
    const auto call = '.' + std::string(method.name) + argument_list(*arguments);
    if (instruction.op == Op::kInvokeStatic) return push({file_.source_name(method.owner) + call}, types.back()[0]);
    if (stack_.empty()) return false;
    const auto receiver = pop();
    if (instruction.op == Op::kInvoke) return push(postfix_expression(receiver.expression, call), types.back()[0]);
    const bool constructs = receiver.type == 'N' || method.owner == file_.name();  // The latter is `this(...)`.
    return method.name == java::kConstructor && constructs &&
           implicit_parameters(file_, method.owner, method.descriptor) == 0 &&
           push({"new " + file_.source_name(method.owner) + argument_list(*arguments)}, 'L');
  }

  /// From Java 9, `+` on strings is a recipe, in which the character 1 stands for an argument.
  bool concatenate(const Instruction& instruction) {
    const auto& pool = file_.pool();
    const auto site = pool.reference(instruction.constant);
    const auto& bootstrap = file_.bootstrap(pool.at(instruction.constant).first);
    if (site.name != "makeConcatWithConstants" || bootstrap.arguments.size() != 1) return false;
    const auto value = pool.value(bootstrap.arguments[0], kMaxExpressionBytes);
    const auto* recipe = value ? std::get_if<std::u16string>(&*value) : nullptr;
    const auto types = split_descriptor(site.descriptor);
    const auto arguments = take_arguments(types);
    if (recipe == nullptr || !arguments || std::ranges::count(*recipe, u'\1') != std::ssize(*arguments)) return false;
    // Unless one of the first two terms is a string, `+` would add numbers.
    const auto is_string = [&](std::size_t i) {
      return i < recipe->size() && ((*recipe)[i] != u'\1' || types[i] == "Ljava/lang/String;");
    };
    std::vector<ExpressionText> terms;
    if ((!is_string(0) && !is_string(1)) || recipe->size() == 1) terms.push_back(literal_expression(std::u16string()));
    for (std::size_t at = 0, argument = 0; at < recipe->size();) {
      const auto end = std::min(recipe->find(u'\1', at), recipe->size());
      terms.push_back(end == at ? (*arguments)[argument++] : literal_expression(recipe->substr(at, end - at)));
      at = std::max(end, at + 1);
    }
    for (std::size_t i = 1; i < terms.size(); ++i) terms[0] = binary_expression(terms[0], "+", terms[i]);
    return push(terms[0], 'L');
  }

  const ClassFile& file_;
  const std::vector<Instruction>& code_;
  const std::vector<StackTerm>* slots_;  ///< The parameters; null in a static initializer.
  std::string_view result_;
  int& steps_left_;
  std::vector<StackTerm> stack_;
};

/// Adds the fields that the static initializer assigns exactly once, each in a statement that is one expression.
void add_assigned_values(const ClassFile& file, const ClassMember& initializer,
                         std::map<std::string_view, std::string>& values) {
  const CodeAttribute code(file, initializer);

  for (std::size_t start = 0, end = 0; end < code.instructions.size(); ++end) {
    if (code.instructions[end].op != Op::kPutStatic) continue;
    const auto field = file.pool().reference(code.instructions[end].constant);
    const auto first = std::exchange(start, end + 1);
    const auto* declared = field.owner == file.name() ? file.find(field) : nullptr;
    if (declared == nullptr || (declared->access & (kAccPublic | kAccEnum)) != kAccPublic) continue;
    int steps = static_cast<int>(std::min<std::size_t>(end + 1 - first, kMaxDecompilerSteps));
    const auto value = Decompiler(file, code, nullptr, field.descriptor, steps).run(first);
    const auto [stored, is_first] = values.try_emplace(field.name);
    stored->second = value && is_first ? stored_expression(*value, "") : "";
  }
}

}  // namespace

std::string decompile_body(const ClassFile& file, const ClassMember& method) {
  ByteReader header = method.attributes.get("Code");
  if (header.rest().empty()) return {};
  header.take(4);
  if (header.u4() > kMaxShortCodeBytes) return {};
  const CodeAttribute code(file, method);
  // Most short methods get or set a field.
  const auto is_statement = [](const Instruction& at) {
    return at.op == Op::kGetField || at.op == Op::kPutField || at.op == Op::kStore;
  };
  if (!code.handlers.empty() || std::ranges::any_of(code.instructions, is_statement)) return {};

  std::vector<StackTerm> slots;
  if ((method.access & kAccStatic) == 0) slots.push_back({{"$this"}, 'L', true});
  const auto types = split_descriptor(method.descriptor);
  for (std::size_t i = 0; i + 1 < types.size(); ++i) {
    slots.insert(slots.end(), width_of(types[i]), {{'$' + std::to_string(i)}, types[i][0], true});
  }

  int steps = kMaxDecompilerSteps;
  const auto body = Decompiler(file, code, &slots, types.back(), steps).run(0);
  return body ? stored_expression(*body, "") : "";
}

std::map<std::string_view, std::string> decompile_static_values(const ClassFile& file) {
  std::map<std::string_view, std::string> values;
  if (const auto* initializer = file.find({.name = "<clinit>", .descriptor = "()V"})) {
    add_assigned_values(file, *initializer, values);
  }
  for (const auto& field : file.fields()) {
    if ((field.access & kAccPublic) == 0 || !field.attributes.has("ConstantValue")) continue;
    const auto constant = pool_constant(file, field.attributes.get("ConstantValue").u2());
    if (constant) values[field.name] = stored_expression(coerced(*constant, field.descriptor, file), "");
  }
  return values;
}

}  // namespace classfinder::corpus::bytecode
