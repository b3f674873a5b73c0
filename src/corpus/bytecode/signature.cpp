#include "corpus/bytecode/signature.h"

#include <algorithm>

#include "corpus/limits.h"

namespace classfinder::corpus::bytecode {
namespace {

[[noreturn]] void bad_signature() { malformed("a descriptor or signature is not well formed"); }

std::string primitive_name(char code) {
  constexpr std::string_view kCodes = "BCDFIJSZV";
  constexpr const char* kNames[] = {"byte", "char", "double", "float", "int", "long", "short", "boolean", "void"};
  const auto position = kCodes.find(code);
  if (position == std::string_view::npos) bad_signature();
  return kNames[position];
}

class SignatureParser {
 public:
  SignatureParser(std::string_view text, const ClassFile& file, TypeVariableScope& scope)
      : rest_(text), file_(file), scope_(scope) {}

  ParsedSignature parse() && {
    if (accept('<')) type_parameters();
    if (accept('(')) {
      while (!accept(')')) result_.parameters.push_back(type(0));
    }
    do {
      result_.types.push_back(type(0));
    } while (!rest_.empty() && !rest_.starts_with('^'));
    while (accept('^')) result_.exceptions.push_back(type(0));
    return std::move(result_);
  }

 private:
  bool accept(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view until(std::string_view stops) {
    const auto end = rest_.find_first_of(stops);
    if (end == 0 || end == std::string_view::npos) bad_signature();
    const auto word = rest_.substr(0, end);
    rest_.remove_prefix(end);
    return word;
  }

  void type_parameters() {
    auto& parameters = result_.type_parameters;
    while (!accept('>')) {
      java::TypeParameter parameter{.name = std::string(until(":"))};
      while (accept(':')) {
        if (!rest_.starts_with(':')) parameter.bounds.push_back(type(0));
      }
      if (parameter.bounds.size() == 1 && parameter.bounds[0].spelled() == java::kObject) parameter.bounds.clear();
      scope_.erasures[parameter.name] = parameter.bounds.empty() ? java::kObject : parameter.bounds[0].erased;
      parameters.push_back(std::move(parameter));
    }
    // A bound may be a variable that is declared further right.
    for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter) {
      if (parameter->bounds.empty() || !scope_.erasures.contains(parameter->bounds[0].generic)) continue;
      parameter->bounds[0].erased = erasure(parameter->bounds[0].generic);
      scope_.erasures[parameter->name] = parameter->bounds[0].erased;
    }
  }

  [[nodiscard]] std::string erasure(std::string_view variable) const {
    for (const TypeVariableScope* scope = &scope_; scope != nullptr; scope = scope->outer) {
      if (const auto found = scope->erasures.find(variable); found != scope->erasures.end()) {
        file_.pool().spend(found->second.size());
        return found->second;
      }
    }
    return std::string(java::kObject);
  }

  java::Type type(int depth) {
    if (depth > kMaxClassFileDepth) throw SkipFile(reason::kTooDeep, "type arguments");
    file_.pool().spend(sizeof(java::Type));
    std::string brackets;
    while (accept('[')) brackets += "[]";
    java::Type type = element_type(depth);
    type.erased += brackets;
    if (!type.generic.empty()) type.generic += brackets;
    return type;
  }

  java::Type element_type(int depth) {
    if (accept('L')) return class_type(depth);
    if (accept('T')) {
      const auto variable = until(";");
      accept(';');
      return {erasure(variable), std::string(variable)};
    }
    if (rest_.empty()) bad_signature();
    const char code = rest_.front();
    accept(code);
    return {primitive_name(code)};
  }

  /// Of `Outer<T>.Inner<U>` only the last arguments are kept, since source seldom spells the others.
  java::Type class_type(int depth) {
    std::string name = file_.source_name(until("<.;"));
    std::string arguments = type_arguments(depth);
    while (accept('.')) {
      name += '.';
      name += until("<.;");
      arguments = type_arguments(depth);
    }
    if (!accept(';')) bad_signature();
    result_.classes.push_back(name);
    return {name, arguments.empty() ? "" : name + arguments};
  }

  std::string type_arguments(int depth) {
    if (!accept('<')) return {};
    std::string text = "<";
    while (!accept('>')) {
      if (text.size() > 1) text += ',';
      if (accept('*')) {
        text += '?';
        continue;
      }
      if (accept('+')) text += "? extends ";
      if (accept('-')) text += "? super ";
      text += type(depth + 1).spelled();
    }
    return text + '>';
  }

  std::string_view rest_;
  const ClassFile& file_;
  TypeVariableScope& scope_;
  ParsedSignature result_;
};

}  // namespace

ParsedSignature parse_signature(std::string_view text, const ClassFile& file, TypeVariableScope& scope) {
  return SignatureParser(text, file, scope).parse();
}

ParsedSignature parse_signature(std::string_view text, const ClassFile& file) {
  TypeVariableScope scope;
  return parse_signature(text, file, scope);
}

std::vector<std::string_view> split_descriptor(std::string_view descriptor) {
  if (!descriptor.starts_with('(')) bad_signature();
  descriptor.remove_prefix(1);
  std::vector<std::string_view> parts;
  parts.reserve(4);
  while (!descriptor.starts_with(')')) {
    auto last = descriptor.find_first_not_of('[');
    if (last != std::string_view::npos && descriptor[last] == 'L') last = descriptor.find(';', last);
    if (last == std::string_view::npos || parts.size() == 255) bad_signature();
    parts.push_back(descriptor.substr(0, last + 1));
    descriptor.remove_prefix(last + 1);
  }
  parts.push_back(descriptor.substr(1));
  return parts;
}

int width_of(std::string_view descriptor) {
  if (descriptor == "V") return 0;
  return descriptor == "J" || descriptor == "D" ? 2 : 1;
}

std::size_t implicit_parameters(const ClassFile& file, std::string_view type, std::string_view descriptor) {
  const bool of_enum = type == file.name() ? (file.access() & kAccEnum) != 0 : type == "java/lang/Enum";
  if (of_enum) return descriptor.starts_with("(Ljava/lang/String;I") ? 2 : 0;
  const InnerClassEntry* row = file.nesting(type);
  if (row == nullptr || !row->is_member() || (row->access & kAccStatic) != 0) return 0;
  return descriptor.starts_with("(L" + std::string(row->outer) + ';') ? 1 : 0;
}

}  // namespace classfinder::corpus::bytecode
