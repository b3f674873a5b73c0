#include "scan/references.h"

#include <algorithm>
#include <map>
#include <set>

#include "corpus/bytecode/annotations.h"
#include "corpus/bytecode/code.h"
#include "corpus/bytecode/signature.h"

namespace classfinder::scan {
namespace {

namespace bytecode = corpus::bytecode;
using bytecode::ConstantTag;
using bytecode::Op;

/// Kotlin calls `put(a)` with default arguments as `put$default(receiver, a, b, mask, null)`, and a constructor with a
/// mask and a marker after its arguments.
java::MethodRef without_kotlin_defaults(java::MethodRef method, const std::string& owner) {
  constexpr std::string_view kSuffix = "$default";
  auto& parameters = method.parameters;
  const bool has_marker = !parameters.empty() && parameters.back() == "kotlin.jvm.internal.DefaultConstructorMarker";
  if (!has_marker && (!method.name.ends_with(kSuffix) || parameters.empty())) return method;
  parameters.pop_back();
  if (parameters.size() > 1 && parameters.back() == "int") parameters.pop_back();
  if (has_marker) return method;
  method.name.resize(method.name.size() - kSuffix.size());
  if (!parameters.empty() && (parameters.front() == owner || parameters.front() + ".DefaultImpls" == owner)) {
    parameters.erase(parameters.begin());
  }
  return method;
}

class ReferenceFinder {
 public:
  ReferenceFinder(const bytecode::ClassFile& file, const std::function<void(const ClassReference&)>& visit)
      : file_(file), pool_(file.pool()), visit_(visit) {}

  void run() {
    if (!file_.superclass().empty()) add_class(file_.superclass(), UseKind::kSupertype);
    for (const auto name : file_.interfaces()) add_class(name, UseKind::kSupertype);
    add_attributes(file_.attributes());
    add_record_components();
    for (const auto& field : file_.fields()) {
      if ((field.access & bytecode::kAccSynthetic) != 0) continue;
      member_ = field.name;
      add_types(field.descriptor, UseKind::kDeclaration);
      add_attributes(field.attributes);
    }
    // The compiler puts a lambda after the method that holds it, though some put the inner ones of a pair first.
    for (const auto& method : file_.methods()) {
      if (!is_lambda(method)) add_method(method);
    }
    for (auto method = file_.methods().rbegin(); method != file_.methods().rend(); ++method) {
      if (is_lambda(*method)) add_method(*method);
    }
    add_unexplained();
  }

 private:
  static bool is_lambda(const bytecode::ClassMember& method) { return method.name.starts_with("lambda$"); }

  void add(const std::string& type, UseKind kind, std::string_view target = {},
           const java::MethodRef* method = nullptr) {
    pool_.spend(type.size() + member_.size());
    seen_.insert(type);
    visit_({type, kind, target, member_, line_, method});
  }

  void add_method_use(std::string_view owner, UseKind kind, const java::MethodRef& method) {
    add(file_.source_name(owner), kind, java::signature(method), &method);
  }

  void add_class(std::string_view name, UseKind kind) {
    name.starts_with('[') ? add_types(name, kind) : add(file_.source_name(name), kind);
  }

  /// The JVM does not check signatures, so a wrong one must not cost the rest of the class.
  void add_types(std::string_view signature, UseKind kind) {
    if (signature.find('L') == std::string_view::npos) return;
    std::vector<std::string> types;
    try {
      types = bytecode::parse_signature(signature, file_).classes;
    } catch (const corpus::SkipFile&) {
      return;
    }
    for (const auto& type : types) add(type, kind);
  }

  void add_attributes(const bytecode::Attributes& attributes) {
    add_types(file_.signature(attributes), UseKind::kDeclaration);
    for (const auto type : bytecode::annotation_descriptors(attributes, pool_)) add_types(type, UseKind::kAnnotation);
    bytecode::ByteReader thrown = attributes.get("Exceptions");
    for (int count = thrown.rows(); count > 0; --count) add_class(pool_.class_name(thrown.u2()), UseKind::kDeclaration);
  }

  /// An annotation that is meant for components alone is nowhere else.
  void add_record_components() {
    bytecode::ByteReader components = file_.attributes().get("Record");
    for (int count = components.rows(); count > 0; --count) {
      member_ = pool_.text(components.u2());
      components.u2();
      add_attributes(bytecode::Attributes(components, pool_));
    }
  }

  void add_method(const bytecode::ClassMember& method) {
    const bytecode::CodeAttribute code(file_, method);
    const auto lines = code.lines();
    const auto holder = holders_.find(method.name);
    const java::MethodRef declared = method_ref_of(file_, {file_.name(), method.name, method.descriptor});
    member_ = holder != holders_.end() ? holder->second : java::signature(declared);
    line_ = bytecode::line_at(lines, 0);
    if ((method.access & (bytecode::kAccStatic | bytecode::kAccPrivate)) == 0 && method.name != java::kConstructor) {
      add_method_use(file_.name(), UseKind::kOverride, declared);
    }
    if ((method.access & bytecode::kAccBridge) != 0) return;  // It repeats the method that it leads to.
    if ((method.access & bytecode::kAccSynthetic) == 0) add_types(method.descriptor, UseKind::kDeclaration);
    add_attributes(method.attributes);
    add_attributes(code.attributes);
    add_code(code, lines);
  }

  void add_code(const bytecode::CodeAttribute& code, std::span<const bytecode::LineNumber> lines) {
    for (const auto& instruction : code.instructions) {
      if (instruction.constant == 0 || instruction.op == Op::kNew) continue;  // Its constructor's call follows.
      line_ = bytecode::line_at(lines, instruction.offset);
      const bool tests = instruction.op == Op::kCast || instruction.op == Op::kInstanceOf;
      add_constant(instruction.constant, tests ? UseKind::kCast : UseKind::kMention, true);
    }
    for (const auto& handler : code.handlers) {
      line_ = bytecode::line_at(lines, handler.offset);
      if (handler.caught != 0) add_class(pool_.class_name(handler.caught), UseKind::kCatch);
    }
    for (const auto* table : {"LocalVariableTable", "LocalVariableTypeTable"}) {
      for (const auto& local : code.locals(table)) {
        if (local.start == 0) continue;                     // A parameter.
        line_ = bytecode::line_at(lines, local.start - 1);  // Its scope starts after its first assignment.
        add_types(local.type, UseKind::kDeclaration);
      }
    }
  }

  void add_constant(std::uint16_t index, UseKind kind, bool with_arguments) {
    const bytecode::PoolConstant& constant = pool_.at(index);
    switch (constant.tag) {
      case ConstantTag::kClass:
        return add_class(pool_.class_name(index), kind);
      case ConstantTag::kMethodType:
        return add_types(pool_.text(constant.first), UseKind::kMention);
      case ConstantTag::kField:
      case ConstantTag::kMethod:
      case ConstantTag::kInterfaceMethod:
      case ConstantTag::kMethodHandle:
        return add_member(pool_.reference(index));
      case ConstantTag::kDynamic:
      case ConstantTag::kInvokeDynamic:
        add_types(pool_.reference(index).descriptor, UseKind::kMention);
        if (!with_arguments) return;
        for (const auto argument : file_.bootstrap(constant.first).arguments) {
          pool_.spend(1);
          add_constant(argument, UseKind::kMention, false);
        }
        return;
      default:
        return;
    }
  }

  void add_member(const bytecode::MemberReference& member) {
    if (member.owner == file_.name() && member.name.starts_with("lambda$")) holders_.emplace(member.name, member_);
    if (member.owner.starts_with('[')) {
      add_class(member.owner, UseKind::kMention);
    } else if (member.descriptor.starts_with('(')) {
      add_method_use(member.owner, UseKind::kCall,
                     without_kotlin_defaults(method_ref_of(file_, member), file_.source_name(member.owner)));
    } else {
      add(file_.source_name(member.owner), UseKind::kField, member.name);
    }
    add_types(member.descriptor, UseKind::kMention);
  }

  /// The pool also names the classes of inlined constants, of stack frames and of attributes that are not read here.
  void add_unexplained() {
    member_.clear();
    line_ = 0;
    for (std::size_t index = 1; index < pool_.size(); ++index) {
      if (pool_.at(index).tag != ConstantTag::kClass) continue;
      const auto name = pool_.class_name(index);
      const auto start = name.find_first_not_of('[');
      if (start == std::string_view::npos || (start > 0 && (name[start] != 'L' || !name.ends_with(';')))) continue;
      const auto type = file_.source_name(start == 0 ? name : name.substr(start + 1, name.size() - start - 2));
      if (!seen_.contains(type)) add(type, UseKind::kMention);
    }
  }

  const bytecode::ClassFile& file_;
  const bytecode::ConstantPool& pool_;
  const std::function<void(const ClassReference&)>& visit_;
  std::string member_;
  int line_ = 0;
  std::map<std::string_view, std::string> holders_;  ///< For a lambda, the method that it was written in.
  std::set<std::string> seen_;
};

}  // namespace

void for_each_reference(const bytecode::ClassFile& file, const std::function<void(const ClassReference&)>& visit) {
  ReferenceFinder(file, visit).run();
}

java::MethodRef method_ref_of(const bytecode::ClassFile& file, const bytecode::MemberReference& method) {
  java::MethodRef declared{.name = std::string(method.name)};
  auto types = bytecode::parse_signature(method.descriptor, file).parameters;
  const auto implicit =
      declared.is_constructor() ? bytecode::implicit_parameters(file, method.owner, method.descriptor) : 0;
  for (std::size_t i = implicit; i < types.size(); ++i) declared.parameters.push_back(std::move(types[i].erased));
  return declared;
}

}  // namespace classfinder::scan
