#include "corpus/bytecode/declarations.h"

#include <algorithm>

#include "corpus/bytecode/annotations.h"
#include "corpus/bytecode/interpreter.h"
#include "corpus/bytecode/signature.h"

namespace classfinder::corpus::bytecode {
namespace {

constexpr unsigned kMethodOnlyAccess = kAccSynchronized | kAccVarargs | kAccNative;

java::Modifiers modifiers_of(unsigned access, const Attributes& attributes, const ConstantPool& pool) {
  constexpr std::pair<AccessFlag, java::Modifier> kSame[] = {
      {kAccPublic, java::kPublic}, {kAccProtected, java::kProtected}, {kAccPrivate, java::kPrivate},
      {kAccStatic, java::kStatic}, {kAccFinal, java::kFinal},         {kAccAbstract, java::kAbstract},
      {kAccNative, java::kNative}, {kAccVarargs, java::kVarargs},     {kAccSynchronized, java::kSynchronized}};
  java::Modifiers modifiers = is_deprecated(attributes, pool) ? java::kDeprecated : 0;
  for (const auto& [flag, modifier] : kSame) {
    if ((access & flag) != 0) modifiers |= modifier;
  }
  return modifiers;
}

java::Kind kind_of_class(const ClassFile& file) {
  if ((file.access() & kAccAnnotation) != 0) return java::Kind::kAnnotation;
  if ((file.access() & kAccInterface) != 0) return java::Kind::kInterface;
  if ((file.access() & kAccEnum) != 0) return java::Kind::kEnum;
  return file.superclass() == "java/lang/Record" ? java::Kind::kRecord : java::Kind::kClass;
}

/// The JVM never checks signatures, and obfuscators and other languages write wrong ones: those count as absent.
ParsedSignature generics_of(const ClassFile& file, const Attributes& attributes, TypeVariableScope& scope) {
  const auto text = file.signature(attributes);
  try {
    return text.empty() ? ParsedSignature{} : parse_signature(text, file, scope);
  } catch (const SkipFile&) {
    return {};
  }
}

/// Adds the generic spellings to erased types. A signature may leave out the leading, implicit parameters.
void spell(std::span<java::Type> types, std::vector<java::Type>& generics) {
  if (generics.size() < types.size()) return;
  for (std::size_t i = 0; i < types.size(); ++i) {
    types[i].generic = std::move(generics[generics.size() - types.size() + i].generic);
  }
}

/// For each parameter of the descriptor; "" where neither table has a name.
std::vector<std::string_view> parameter_names(const ClassFile& file, const ClassMember& method,
                                              std::span<const LocalVariable> locals) {
  const auto types = split_descriptor(method.descriptor);
  std::vector<std::string_view> names(types.size() - 1);
  int slot = (method.access & kAccStatic) != 0 ? 0 : 1;
  auto local = locals.begin();
  for (std::size_t i = 0; i < names.size(); slot += width_of(types[i++])) {
    while (local != locals.end() && local->start == 0 && local->slot < slot) ++local;
    if (local != locals.end() && local->start == 0 && local->slot == slot) names[i] = local->name;
  }
  ByteReader table = method.attributes.get("MethodParameters");
  if (table.rest().empty() || table.u1() != names.size()) return names;
  for (auto& name : names) {
    if (const auto index = table.u2(); index != 0) name = file.pool().text(index);
    table.take(2);
  }
  return names;
}

class ClassFileReader {
 public:
  ClassFileReader(const ClassFile& file, Nest& nest) : file_(file), nest_(nest) {}

  java::Class read() {
    java::Class type{.name = file_.source_name(file_.name()), .package = file_.package(), .kind = kind_of_class(file_)};
    type.modifiers = modifiers_of(file_.access() & ~kMethodOnlyAccess, file_.attributes(), file_.pool());
    if ((file_.access() & kAccInterface) != 0) type.modifiers |= java::kAbstract;
    // Since Java 17, an enum whose constants have bodies has the attribute too.
    if (type.kind != java::Kind::kEnum && file_.attributes().has("PermittedSubclasses")) {
      type.modifiers |= java::kSealed;
    }
    const auto outers = nest_.around(file_);
    for (auto outer = outers.rbegin(); outer != outers.rend(); ++outer) {
      generics_of(**outer, (*outer)->attributes(), scope_);
      if (((*outer)->access() & kAccPublic) == 0) type.modifiers |= java::kHidden;
    }
    read_supertypes(type);
    for (const auto& field : file_.fields()) {
      if ((field.access & kAccSynthetic) == 0) type.fields.push_back(read_field(field));
    }
    for (const auto& method : file_.methods()) {
      if (is_declared_method(method)) type.methods.push_back(read_method(method));
    }
    return type;
  }

 private:
  void read_supertypes(java::Class& type) {
    std::vector<java::Type> supertypes{{file_.source_name(file_.superclass())}};
    for (const auto name : file_.interfaces()) supertypes.push_back({file_.source_name(name)});
    ParsedSignature generics = generics_of(file_, file_.attributes(), scope_);
    // Groovy adds an interface that its signatures leave out.
    spell(std::span(supertypes).first(std::min(supertypes.size(), generics.types.size())), generics.types);
    type.type_parameters = std::move(generics.type_parameters);
    if ((file_.access() & kAccInterface) == 0) type.superclass = supertypes.front();
    type.interfaces.assign(supertypes.begin() + 1, supertypes.end());
  }

  java::Field read_field(const ClassMember& member) {
    java::Field field{std::string(member.name), std::move(parse_signature(member.descriptor, file_).types.front()),
                      modifiers_of(member.access & ~kMethodOnlyAccess, member.attributes, file_.pool())};
    TypeVariableScope scope{&scope_};
    ParsedSignature generics = generics_of(file_, member.attributes, scope);
    spell({&field.type, 1}, generics.types);
    return field;
  }

  java::Method read_method(const ClassMember& member) {
    java::Method method{std::string(member.name), modifiers_of(member.access, member.attributes, file_.pool())};
    ParsedSignature erased = parse_signature(member.descriptor, file_);
    const std::size_t implicit =
        method.is_constructor() ? implicit_parameters(file_, file_.name(), member.descriptor) : 0;
    const auto declared = std::span(erased.parameters).subspan(std::min(implicit, erased.parameters.size()));
    ByteReader exceptions = member.attributes.get("Exceptions");
    for (int count = exceptions.rows(); count > 0; --count) {
      method.exceptions.push_back({file_.source_name(file_.pool().class_name(exceptions.u2()))});
    }
    TypeVariableScope scope{&scope_};
    ParsedSignature generics = generics_of(file_, member.attributes, scope);
    spell(declared, generics.parameters);
    spell(erased.types, generics.types);
    spell(method.exceptions, generics.exceptions);
    method.type_parameters = std::move(generics.type_parameters);
    method.result = std::move(erased.types.front());
    for (auto& type : declared) method.parameters.push_back({.type = std::move(type)});
    read_code(member, implicit, method);
    return method;
  }

  void read_code(const ClassMember& member, std::size_t implicit, java::Method& method) {
    std::vector<AbstractValue> arguments(implicit);
    for (std::size_t i = 0; i < method.parameters.size(); ++i) {
      arguments.push_back({ValueSource::kParameter, static_cast<int>(i)});
    }
    TraceContext tracing{file_, nest_};
    Interpreter interpreter(tracing, file_, member, arguments, Interpreter::MethodRole::kMethod,
                            tracing.trace.statements);
    const auto names = parameter_names(file_, member, interpreter.locals());
    for (std::size_t i = 0; i < method.parameters.size() && implicit + i < names.size(); ++i) {
      method.parameters[i].name = names[implicit + i];
    }
    if ((file_.access() & kAccEnum) != 0 && member.name == "values" && method.parameters.empty()) return;  // No source.
    interpreter.run();
    summarize(std::move(tracing.trace), method);
  }

  const ClassFile& file_;
  Nest& nest_;
  TypeVariableScope scope_;
};

}  // namespace

bool is_declared_method(const ClassMember& method) {
  return (method.access & (kAccSynthetic | kAccBridge)) == 0 && method.name != "<clinit>";
}

std::optional<java::Class> read_class(const ClassFile& file, Nest& nest) {
  if ((file.access() & (kAccSynthetic | kAccModule)) != 0 || file.is_local(file.name())) return std::nullopt;
  return ClassFileReader(file, nest).read();
}

}  // namespace classfinder::corpus::bytecode
