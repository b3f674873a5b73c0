#include "scan/type_flow.h"

#include <algorithm>
#include <map>
#include <vector>

#include "base/sets.h"
#include "corpus/bytecode/code.h"
#include "corpus/bytecode/signature.h"

namespace classfinder::scan {
namespace {

namespace bytecode = corpus::bytecode;
using bytecode::Op;

/// What a slot may hold: classes by their internal names, and arrays by their descriptors. Empty for a primitive value
/// and for one of which nothing is known.
using SlotTypes = std::vector<std::string_view>;

/// `a/B` for `La/B;`. An array's descriptor stays as it is.
SlotTypes types_of(std::string_view descriptor) {
  if (descriptor.size() > 2 && descriptor.starts_with('L')) return {descriptor.substr(1, descriptor.size() - 2)};
  return descriptor.starts_with('[') ? SlotTypes{descriptor} : SlotTypes{};
}

SlotTypes element_types(const SlotTypes& arrays) {
  SlotTypes elements;
  for (const std::string_view array : arrays) {
    if (!array.starts_with('[')) continue;
    for (const std::string_view element : types_of(array.substr(1))) elements.push_back(element);
  }
  return elements;
}

/// The types on the operand stack and in the locals, before one instruction.
struct TypeFrame {
  std::vector<SlotTypes> stack;
  std::map<std::uint32_t, SlotTypes> locals;

  void merge(const TypeFrame& other) {
    const auto unite = [](SlotTypes& into, const SlotTypes& more) {
      into.insert(into.end(), more.begin(), more.end());
      sort_unique(into);
    };
    for (std::size_t i = 0; i < std::min(stack.size(), other.stack.size()); ++i) unite(stack[i], other.stack[i]);
    for (const auto& [slot, types] : other.locals) unite(locals[slot], types);
  }
};

class TypeFlowFinder {
 public:
  TypeFlowFinder(const bytecode::ClassFile& file, const bytecode::ClassMember& method, std::set<TypeFlow>& flows)
      : file_(file), pool_(file.pool()), flows_(flows), code_(file, method) {
    const auto descriptors = bytecode::split_descriptor(method.descriptor);
    result_ = descriptors.back();
    std::uint32_t slot = 0;
    if ((method.access & bytecode::kAccStatic) == 0) frame_.locals[slot++] = {file.name()};
    for (std::size_t i = 0; i + 1 < descriptors.size(); ++i) {
      frame_.locals[slot] = types_of(descriptors[i]);
      slot += bytecode::width_of(descriptors[i]);
    }
    for (const auto& local : code_.locals()) declared_.emplace(local.start, local);
    for (const auto& handler : code_.handlers) {
      SlotTypes& caught = caught_[handler.offset];
      if (handler.caught != 0) caught.push_back(pool_.class_name(handler.caught));
    }
  }

  void run() {
    for (const auto& instruction : code_.instructions) {
      arrive(instruction.offset);
      execute(instruction);
    }
  }

 private:
  /// Joins the frames of the jumps to an instruction. The cases of a switch and the handlers keep the last locals.
  void arrive(std::uint32_t offset) {
    if (auto saved = ahead_.extract(offset)) {
      if (reachable_) saved.mapped().merge(frame_);
      frame_ = std::move(saved.mapped());
    }
    if (const auto handler = caught_.find(offset); handler != caught_.end()) frame_.stack = {handler->second};
    reachable_ = true;
    // With `javac -g`, a variable has its declared type from where its scope starts.
    for (auto [local, last] = declared_.equal_range(offset); local != last; ++local) {
      SlotTypes& held = frame_.locals[local->second.slot];
      add(held, types_of(local->second.type));
      held = types_of(local->second.type);
    }
  }

  void jump(std::uint32_t offset) {
    pool_.spend(frame_.stack.size() + frame_.locals.size());
    if (const auto [saved, first] = ahead_.try_emplace(offset, frame_); !first) saved->second.merge(frame_);
  }

  void execute(const bytecode::Instruction& instruction) {
    switch (instruction.op) {
      case Op::kLoad:
        return push(frame_.locals[instruction.operand], instruction.pushes);
      case Op::kStore:
        frame_.locals[instruction.operand] = pop(instruction.pops);
        return;
      case Op::kArrayLoad:
        return push(element_types(pop(instruction.pops)), instruction.pushes);
      case Op::kArrayStore: {
        const SlotTypes value = pop(instruction.pops - 2);
        return add(value, element_types(pop(2)));
      }
      case Op::kDuplicate:
      case Op::kSwap:
        return rearrange(instruction);
      case Op::kIf:
      case Op::kGoto:
        pop(instruction.pops);
        if (instruction.operand > instruction.offset) jump(instruction.operand);
        reachable_ = instruction.op == Op::kIf;
        return;
      case Op::kReturn:
      case Op::kThrow:
        add(pop(instruction.pops), types_of(instruction.op == Op::kThrow ? "Ljava/lang/Throwable;" : result_));
        reachable_ = false;
        return;
      case Op::kGetStatic:
      case Op::kPutStatic:
      case Op::kGetField:
      case Op::kPutField:
        return access_field(instruction.op, pool_.reference(instruction.constant).descriptor);
      case Op::kInvoke:
      case Op::kInvokeSpecial:
      case Op::kInvokeStatic:
      case Op::kInvokeDynamic:
        return invoke(instruction.op, pool_.reference(instruction.constant));
      case Op::kNew:
        return push({pool_.class_name(instruction.constant)});
      case Op::kNewArray:
        pop(instruction.pops);
        return push(instruction.constant == 0 ? SlotTypes{} : new_array(instruction));
      case Op::kCast: {
        const SlotTypes before = pop();
        const SlotTypes after = {pool_.class_name(instruction.constant)};
        add(before, after);
        add(after, before);
        return push(after);
      }
      default:
        pop(instruction.pops);
        return push({}, instruction.pushes);
    }
  }

  void rearrange(const bytecode::Instruction& instruction) {
    auto& stack = frame_.stack;
    if (stack.size() < instruction.pops) stack.insert(stack.begin(), instruction.pops - stack.size(), {});
    if (instruction.op == Op::kSwap) return std::iter_swap(stack.end() - 1, stack.end() - 2);
    const std::vector<SlotTypes> copies(stack.end() - instruction.pushes, stack.end());
    stack.insert(stack.end() - instruction.pops, copies.begin(), copies.end());
  }

  /// `anewarray` names the element's class, and `multianewarray` the array's.
  SlotTypes new_array(const bytecode::Instruction& instruction) {
    const std::string name(pool_.class_name(instruction.constant));
    if (name.starts_with('[')) return {*arrays_.insert(instruction.pops > 1 ? name : '[' + name).first};
    return {*arrays_.insert("[L" + name + ';').first};
  }

  void access_field(Op op, std::string_view descriptor) {
    const bool reads = op == Op::kGetStatic || op == Op::kGetField;
    if (!reads) add(pop(bytecode::width_of(descriptor)), types_of(descriptor));
    if (op == Op::kGetField || op == Op::kPutField) pop();
    if (reads) push(types_of(descriptor), bytecode::width_of(descriptor));
  }

  void invoke(Op op, const bytecode::MemberReference& method) {
    const auto descriptors = bytecode::split_descriptor(method.descriptor);
    for (auto parameter = descriptors.rbegin() + 1; parameter != descriptors.rend(); ++parameter) {
      add(pop(bytecode::width_of(*parameter)), types_of(*parameter));
    }
    if (op == Op::kInvoke) add(pop(), {method.owner});
    if (op == Op::kInvokeSpecial) pop();
    push(types_of(descriptors.back()), bytecode::width_of(descriptors.back()));
  }

  void push(const SlotTypes& types, int width = 1) {
    pool_.spend(types.size());
    frame_.stack.insert(frame_.stack.end(), width, types);
  }

  /// Removes `width` slots and returns the lowest. Below the stack's bottom lie unknown values.
  SlotTypes pop(int width = 1) {
    SlotTypes types;
    for (; width > 0; --width) {
      if (frame_.stack.empty()) return {};
      types = std::move(frame_.stack.back());
      frame_.stack.pop_back();
    }
    return types;
  }

  /// Arrays are covariant, so their flow is that of their elements.
  void add(const SlotTypes& values, const SlotTypes& destinations) {
    pool_.spend(values.size() * destinations.size());
    for (const std::string_view from : values) {
      for (const std::string_view to : destinations) {
        if (from.starts_with('[') || to.starts_with('[')) {
          add(element_types({from}), element_types({to}));
        } else if (from != to) {
          flows_.emplace(file_.source_name(from), file_.source_name(to));
        }
      }
    }
  }

  const bytecode::ClassFile& file_;
  const bytecode::ConstantPool& pool_;
  std::set<TypeFlow>& flows_;
  const bytecode::CodeAttribute code_;
  std::string_view result_;
  std::multimap<std::uint32_t, bytecode::LocalVariable> declared_;  ///< By the start of their scope.
  std::map<std::uint32_t, SlotTypes> caught_;                       ///< By the offset of the handler.
  std::map<std::uint32_t, TypeFrame> ahead_;                        ///< By the offset that a jump leads to.
  std::set<std::string> arrays_;  ///< Owns the descriptors that the file does not hold.
  TypeFrame frame_;
  bool reachable_ = true;
};

}  // namespace

void find_type_flows(const bytecode::ClassFile& file, std::set<TypeFlow>& flows) {
  for (const auto& method : file.methods()) {
    // A bridge casts and returns on the compiler's behalf, and would be made anew for the replacement.
    if ((method.access & bytecode::kAccBridge) != 0) continue;
    try {
      TypeFlowFinder(file, method, flows).run();
    } catch (const corpus::SkipFile&) {
      continue;  // The uses in the file still count.
    }
  }
}

}  // namespace classfinder::scan
