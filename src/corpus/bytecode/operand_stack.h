// The operand stack during one pass over a method, from its first instruction to its last.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "corpus/bytecode/constant_pool.h"
#include "corpus/bytecode/trace.h"

namespace classfinder::corpus::bytecode {

/// Forgiving, since a single pass can lose track after odd jumps: below its bottom lie unknown values.
class OperandStack {
 public:
  explicit OperandStack(const ConstantPool& pool) : pool_(pool) { places_.reserve(8); }

  void push(const Value& value, int width = 1) { places_.insert(places_.end(), width, value); }

  /// Removes `width` places and returns the lowest.
  Value pop(int width = 1) {
    Value value;
    for (; width > 0; --width) {
      value = top();
      if (!places_.empty()) places_.pop_back();
    }
    return value;
  }

  [[nodiscard]] Value top() const { return places_.empty() ? Value{} : places_.back(); }

  /// Copies the top `count` places to below the top `depth`.
  void duplicate(std::size_t count, std::size_t depth) {
    if (places_.size() < depth) places_.insert(places_.begin(), depth - places_.size(), Value{});
    const Value copies[] = {places_[places_.size() - count], places_.back()};
    places_.insert(places_.end() - static_cast<std::ptrdiff_t>(depth), copies, copies + count);
  }

  /// Remembers the stack for the instruction that a jump leads to.
  void jump(std::uint32_t offset) {
    pool_.spend(places_.size() * sizeof(Value));
    if (const auto [saved, first] = ahead_.emplace(offset, places_); !first) merge(saved->second, places_);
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
      if (reachable_) merge(saved.mapped(), places_);
      places_ = std::move(saved.mapped());
    }
    reachable_ = true;
  }

  /// A handler starts with only the exception.
  void enter_handler() { places_.assign(1, Value{}); }

 private:
  static void merge(std::vector<Value>& into, const std::vector<Value>& other) {
    for (std::size_t i = 0; i < std::min(into.size(), other.size()); ++i) {
      if (into[i] != other[i]) into[i] = {};
    }
  }

  const ConstantPool& pool_;
  std::vector<Value> places_;
  std::map<std::uint32_t, std::vector<Value>> ahead_;
  bool reachable_ = true;
};

}  // namespace classfinder::corpus::bytecode
