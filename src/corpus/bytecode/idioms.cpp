#include "corpus/bytecode/idioms.h"

#include <algorithm>
#include <set>

namespace classfinder::corpus::bytecode {
namespace {

class IdiomFinder {
 public:
  IdiomFinder(const CodeAttribute& code, std::span<const LocalVariable> locals)
      : code_(code), locals_(locals), implicit_(code.instructions.size()) {}

  std::vector<bool> find() && {
    for (std::size_t i = 0; i < implicit_.size(); ++i) {
      if (op(i) == Op::kGetStatic && op(i + 1) == Op::kIf && member(i).name == "$assertionsDisabled") assertion(i);
      if (op(i) != Op::kInvoke && op(i) != Op::kInvokeStatic) continue;
      const auto name = member(i).name;
      if (name == "requireNonNull" || name == "getClass") null_check(i);
      if (name == "iterator") for_each(i);
      if (name == "hashCode" || name == "equals") string_switch(i, name);
      if (name == "addSuppressed") resource(i);
    }
    for (std::size_t i = 1; i < implicit_.size() && !resources_.empty(); ++i) {
      if (calls_on_local(i, "close") && resources_.contains(operand(i - 1))) implicit_[i] = true;
    }
    return std::move(implicit_);
  }

 private:
  // An index before the first instruction wraps round, and so is past the last.
  [[nodiscard]] Op op(std::size_t i) const { return i < implicit_.size() ? code_.instructions[i].op : Op::kNothing; }
  [[nodiscard]] std::uint32_t operand(std::size_t i) const { return code_.instructions[i].operand; }
  [[nodiscard]] MemberReference member(std::size_t i) const {
    return code_.pool.reference(code_.instructions[i].constant);
  }

  [[nodiscard]] bool calls_on_local(std::size_t i, std::string_view name) const {
    return op(i) == Op::kInvoke && op(i - 1) == Op::kLoad && member(i).name == name;
  }

  /// The index of the instruction that the jump at `i` leads to.
  [[nodiscard]] std::size_t target(std::size_t i) const {
    const auto& all = code_.instructions;
    return std::partition_point(all.begin(), all.end(), [&](const auto& one) { return one.offset < operand(i); }) -
           all.begin();
  }

  /// Whether the store at `i` starts a variable of the source. Without debugging tables, none seems to.
  [[nodiscard]] bool declares_local(std::size_t i) const {
    const auto start = code_.instructions[i + 1].offset;
    const auto local = std::partition_point(locals_.begin(), locals_.end(),
                                            [&](const LocalVariable& one) { return one.start < start; });
    return local != locals_.end() && local->start == start && local->slot == operand(i) && !local->name.ends_with('$');
  }

  void null_check(std::size_t i) {
    if (op(i - 1) == Op::kDuplicate && op(i + 1) == Op::kPop) implicit_[i] = true;
  }

  /// javac tests at the top of the loop, and Eclipse's compiler jumps to a test at the bottom.
  void for_each(std::size_t i) {
    if (op(i + 1) != Op::kStore) return;
    const bool jumps = op(i + 2) == Op::kGoto;
    const std::size_t test = jumps ? target(i + 2) + 1 : i + 3;
    const std::size_t step = jumps ? i + 4 : i + 6;
    if (!calls_on_local(test, "hasNext") || !calls_on_local(step, "next") || declares_local(i + 1)) return;
    implicit_[i] = implicit_[test] = implicit_[step] = true;
  }

  void string_switch(std::size_t i, std::string_view name) {
    if (name == "hashCode" && op(i + 1) == Op::kSwitch && op(i - 1) == Op::kLoad) {
      implicit_[i] = true;
      switched_.insert(operand(i - 1));
    } else if (name == "equals" && op(i - 1) == Op::kLoadConstant && op(i - 2) == Op::kLoad) {
      implicit_[i] = switched_.contains(operand(i - 2));
    }
  }

  /// An assertion ends by constructing and throwing its error, just before the instruction that its guard jumps to.
  void assertion(std::size_t i) {
    const std::size_t constructor = target(i + 1) - 2;
    if (op(constructor) == Op::kInvokeSpecial && op(constructor + 1) == Op::kThrow) implicit_[constructor] = true;
  }

  /// `resource.close(); goto; store; load; load; addSuppressed`
  void resource(std::size_t i) {
    if (op(i - 4) != Op::kGoto || !calls_on_local(i - 5, "close")) return;
    implicit_[i] = true;
    resources_.insert(operand(i - 6));
  }

  const CodeAttribute& code_;
  std::span<const LocalVariable> locals_;
  std::vector<bool> implicit_;
  std::set<std::uint32_t> switched_;  ///< The slots of strings that are switched on.
  std::set<std::uint32_t> resources_;
};

}  // namespace

bool is_boxing(const MemberReference& method) {
  constexpr std::string_view kPackage = "java/lang/";
  constexpr std::pair<std::string_view, char> kBoxes[] = {{"Boolean", 'Z'}, {"Byte", 'B'},    {"Character", 'C'},
                                                          {"Short", 'S'},   {"Integer", 'I'}, {"Long", 'J'},
                                                          {"Float", 'F'},   {"Double", 'D'}};
  const bool boxes = method.name == "valueOf";
  if (!(boxes || method.name.ends_with("Value")) || !method.owner.starts_with(kPackage)) return false;
  return std::any_of(std::begin(kBoxes), std::end(kBoxes), [&](const auto& box) {
    const auto start = boxes ? std::string{'(', box.second, ')'} : std::string{'(', ')', box.second};
    return method.owner.substr(kPackage.size()) == box.first && method.descriptor.starts_with(start);
  });
}

bool is_switch_failure(const MemberReference& constructor) {
  return constructor.owner == "java/lang/MatchException" ||
         (constructor.owner == "java/lang/IncompatibleClassChangeError" && constructor.descriptor == "()V");
}

std::vector<bool> implicit_calls(const CodeAttribute& code, std::span<const LocalVariable> locals) {
  return IdiomFinder(code, locals).find();
}

void mark_concatenation(std::vector<TracedCall>& calls) {
  const auto owner = calls.back().owner;
  if (calls.back().call.name != "toString") return;
  if (owner != "java/lang/StringBuilder" && owner != "java/lang/StringBuffer") return;
  const auto appends = [&](int i) { return i >= 0 && calls[i].call.name == "append" && !calls[i].implicit; };
  int first = calls.back().chained_to;
  if (!appends(first)) return;
  // No expression of a real method has more terms, and the bound keeps crafted code linear.
  for (int terms = 0; appends(first) && terms < 1000; ++terms) first = calls[first].chained_to;
  if (first < 0 || calls[first].call.name != java::kConstructor) return;
  for (int i = static_cast<int>(calls.size()) - 1; i >= first; i = calls[i].chained_to) calls[i].implicit = true;
}

}  // namespace classfinder::corpus::bytecode
