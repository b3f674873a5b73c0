// What `Interpreter` works with and records: abstract values, the operand stack, and the calls and field accesses of a
// method. `summarize` turns that record into the `java::Body` that the method's source would have given.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "corpus/bytecode/constant_pool.h"
#include "java/model/class.h"

namespace classfinder::corpus::bytecode {

/// Where a value on the operand stack came from.
enum class ValueSource : std::uint8_t {
  kOther,
  kThis,
  kLocalThis,  ///< The object of a local or anonymous class that is being folded in.
  kParameter,
  kLiteral,  ///< `index` tells it from others.
  kField,    ///< The field `name` of this object or class.
  kElement,  ///< An element of the array in the field `name`.
  kNew,      ///< An object that is yet to be constructed; `index` tells it from others.
  kNewArray,
  kResult,     ///< Of the call at `index` in `MethodTrace::calls`.
  kSwitchMap,  ///< The array by which javac switches on an enum.
};

/// What is known about one slot of the operand stack.
struct AbstractValue {
  ValueSource kind = ValueSource::kOther;
  int index = -1;
  std::string_view name;
  bool converted = false;  ///< It went through a primitive cast.

  /// Whether both come from one source, converted or not.
  bool operator==(const AbstractValue& other) const {
    return kind == other.kind && index == other.index && name == other.name;
  }
};

struct TracedCall {
  java::Call call;
  std::string_view owner;
  std::vector<std::int8_t> arguments;  ///< The parameter that each is, or -1.
  int chained_to = -1;                 ///< The call whose result is the receiver.
  bool implicit = false;               ///< The compiler added it.
};

/// The statements of the method itself, without those of lambdas and local classes.
struct StatementCounts {
  int returns = 0;
  int throws = 0;
  int assignments = 0;    ///< To fields of this object or class.
  int dropped_calls = 0;  ///< Calls that stand as statements.
  bool other = false;     ///< It loops, catches, acts on a condition or assigns anything else.
  AbstractValue assigned;
  AbstractValue returned;
  bool returns_value = false;
};

struct MethodTrace {
  std::vector<TracedCall> calls;
  std::vector<std::string_view> reads;
  std::vector<std::string_view> writes;
  std::vector<std::string_view> locals;
  StatementCounts statements;
  bool locks = false;
  std::vector<AbstractValue> results;  ///< What each `return` of the method itself gives.
  std::vector<int> assigned_parameters;
};

/// Sets the method's body, and the modifiers that depend on it.
void summarize(MethodTrace trace, java::Method& method);

/// Forgiving, since a single pass can lose track after odd jumps: below its bottom lie unknown values.
class OperandStack {
 public:
  explicit OperandStack(const ConstantPool& pool) : pool_(pool) { values_.reserve(8); }

  void push(const AbstractValue& value, int width = 1) { values_.insert(values_.end(), width, value); }

  /// Removes `width` slots and returns the lowest.
  AbstractValue pop(int width = 1) {
    AbstractValue value;
    for (; width > 0; --width) {
      value = top();
      if (!values_.empty()) values_.pop_back();
    }
    return value;
  }

  [[nodiscard]] AbstractValue top() const { return values_.empty() ? AbstractValue{} : values_.back(); }

  /// Copies the top `count` slots to below the top `depth`.
  void duplicate(std::size_t count, std::size_t depth) {
    if (values_.size() < depth) values_.insert(values_.begin(), depth - values_.size(), AbstractValue{});
    const AbstractValue copies[] = {values_[values_.size() - count], values_.back()};
    values_.insert(values_.end() - static_cast<std::ptrdiff_t>(depth), copies, copies + count);
  }

  /// Remembers the stack for the instruction that a jump leads to.
  void jump(std::uint32_t offset) {
    pool_.spend(values_.size() * sizeof(AbstractValue));
    if (const auto [saved, first] = ahead_.emplace(offset, values_); !first) merge(saved->second, values_);
  }

  /// Whether a jump passes over the current instruction.
  [[nodiscard]] bool is_conditional() const { return !ahead_.empty(); }

  /// The next instruction is reached only by jumps, if at all.
  void leave() { reachable_ = false; }

  /// Joins the stacks of the jumps to an instruction. The cases of a switch, which have none, keep the last stack.
  void arrive(std::uint32_t offset) {
    while (!ahead_.empty() && ahead_.begin()->first <= offset) {
      auto saved = ahead_.extract(ahead_.begin());
      if (saved.key() < offset) continue;
      if (reachable_) merge(saved.mapped(), values_);
      values_ = std::move(saved.mapped());
    }
    reachable_ = true;
  }

  /// A handler starts with only the exception.
  void enter_handler() { values_.assign(1, AbstractValue{}); }

 private:
  static void merge(std::vector<AbstractValue>& into, const std::vector<AbstractValue>& other) {
    for (std::size_t i = 0; i < std::min(into.size(), other.size()); ++i) {
      if (into[i] != other[i]) into[i] = {};
      into[i].converted = into[i].converted || other[i].converted;
    }
  }

  const ConstantPool& pool_;
  std::vector<AbstractValue> values_;
  std::map<std::uint32_t, std::vector<AbstractValue>> ahead_;
  bool reachable_ = true;
};

}  // namespace classfinder::corpus::bytecode
