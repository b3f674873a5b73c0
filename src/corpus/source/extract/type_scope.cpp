#include "corpus/source/extract/type_scope.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text/strings.h"
#include "corpus/limits.h"
#include "corpus/skip_file.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

bool is_primitive_name(std::string_view name) {
  return is_one_of(name, {"void", "int", "boolean", "long", "byte", "char", "double", "float", "short"});
}

/// Removes a dotted name from the start of `text`.
std::string take_dotted_name(std::string_view first, std::string_view& text) {
  std::string name(first);
  for (auto ahead = text; take_solid_token(ahead).text == "."; text = ahead) {
    name = member_name(name, take_solid_token(ahead).text);
  }
  return name;
}

/// `Outer.Inner<B>` for `Outer<A>.Inner<B>`.
std::string without_outer_arguments(std::string_view text) {
  std::string kept;
  std::vector<std::size_t> open;
  while (!text.empty()) {
    const auto token = take_token(text).text;
    if (token == "<") open.push_back(kept.size());
    kept += token;
    if (token != ">" || open.empty()) continue;
    if (auto ahead = text; take_solid_token(ahead).text == ".") kept.resize(open.back());
    open.pop_back();
  }
  return kept;
}

}  // namespace

std::string member_name(std::string_view owner, std::string_view name) {
  if (owner.size() + name.size() > kMaxNameBytes) {
    throw SkipFile(reason::kTooLarge, fmt::format("a qualified name has over {} bytes", kMaxNameBytes));
  }
  return owner.empty() ? std::string(name) : std::string(owner).append(".").append(name);
}

TypeScope::TypeScope(const SyntaxNode& root) {
  for (const auto& node : root) {
    auto text = node.text;
    take_solid_token(text);
    if (node.kind == Syntax::kImport) read_import(text);
    if (node.kind != Syntax::kPackage) continue;
    const auto first = take_solid_token(text).text;
    package_ = take_dotted_name(first, text);
  }
}

void TypeScope::read_import(std::string_view text) {
  auto first = take_solid_token(text).text;
  const bool is_static = first == "static";
  auto ahead = text;
  const bool is_module = first == "module" && take_solid_token(ahead).kind == TokenKind::kWord;
  if (is_static || is_module) first = take_solid_token(text).text;
  const char* start = first.data();
  std::string name = take_dotted_name(first, text);
  imports_lombok_ = imports_lombok_ || first == "lombok";
  if (is_module) return import_module(name);

  const auto dot = name.rfind('.');
  if (dot == std::string::npos) return;
  // The tables keep views, so the last name is taken from the source.
  const auto simple = std::string_view(start, text.data()).substr(text.data() - start - (name.size() - dot - 1));
  if (simple == "*") {
    on_demand_.push_back(name.substr(0, dot));
  } else if (is_static) {
    static_imports_.emplace(simple, name.substr(0, dot));
  } else {
    names_.declare(simple, {std::move(name), NameOrigin::kImported});
  }
}

void TypeScope::import_module(std::string_view name) {
  // What a module exports is not in the file. Most modules are named after their main package.
  constexpr std::string_view kBasePackages =
      "io lang.annotation lang.invoke lang.ref lang.reflect math net nio nio.channels nio.charset nio.file "
      "nio.file.attribute security text time time.format time.temporal util util.concurrent util.concurrent.atomic "
      "util.concurrent.locks util.function util.jar util.random util.regex util.stream util.zip";
  if (name != "java.base" && name != "java.se") {
    on_demand_.emplace_back(name);
    return;
  }
  for (const auto package : split(kBasePackages, ' ')) on_demand_.push_back(member_name("java", package));
}

const std::string* TypeScope::static_import(std::string_view member) const {
  const auto found = static_imports_.find(member);
  return found == static_imports_.end() ? nullptr : &found->second;
}

void TypeScope::declare_types(const SyntaxNode& members, std::string_view owner) {
  for (const auto& member : members) {
    if (member.kind == Syntax::kEnumMembers) declare_types(member, owner);
    if (!member.declares_type()) continue;
    const auto name = member.child(Syntax::kName).text;
    names_.declare(name, {member_name(owner, name), NameOrigin::kDeclared});
  }
}

std::vector<java::TypeParameter> TypeScope::declare_variables(const SyntaxNode& parameters) {
  // A bound may name any variable of the list, a later one too, so erasures are settled before bounds are read.
  const auto first_bound = [](const SyntaxNode& parameter) { return parameter.child(Syntax::kOther).first().text; };
  for (const auto& parameter : parameters) {
    names_.declare(parameter.first().text, {std::string(java::kObject), NameOrigin::kVariable});
  }
  constexpr int kLongestForwardChain = 3;
  for (int pass = 0; pass < kLongestForwardChain; ++pass) {
    for (const auto& parameter : parameters) {
      if (first_bound(parameter).empty()) continue;
      names_.declare(parameter.first().text, {type(first_bound(parameter)).erased, NameOrigin::kVariable});
    }
  }
  std::vector<java::TypeParameter> variables;
  for (const auto& parameter : parameters) {
    auto& variable = variables.emplace_back(java::TypeParameter{std::string(parameter.first().text), {}});
    for (const auto& bound : parameter.child(Syntax::kOther)) variable.bounds.push_back(type(bound.text));
    if (variable.bounds.size() == 1 && is_one_of(variable.bounds[0].spelled(), {"~Object", java::kObject})) {
      variable.bounds.clear();
    }
  }
  return variables;
}

std::string TypeScope::qualify(std::string_view name) const {
  const auto head = name.substr(0, name.find('.'));
  const auto rest = name.substr(head.size());
  if (const auto* binding = names_.find(head)) {
    // A member of an imported type may be one that it inherits, which only linking can tell.
    const bool settled = rest.empty() || binding->origin != NameOrigin::kImported;
    return std::string(settled ? 0 : 1, java::kUnresolved).append(binding->name).append(rest);
  }
  if (const auto* owner = static_import(head)) return java::kUnresolved + member_name(*owner, name);
  const bool starts_with_package = !rest.empty() && !is_upper(name[0]);
  return std::string(starts_with_package ? 0 : 1, java::kUnresolved).append(name);
}

java::Type TypeScope::type(std::string_view text, std::string_view dimensions) const {
  std::string shortened;
  if (text.find('>') < text.rfind('.') && text.find('.') != std::string_view::npos) {
    text = shortened = without_outer_arguments(text);
  }
  java::Type result;
  int depth = 0;
  for (auto token = take_solid_token(text); token.kind != TokenKind::kEnd; token = take_solid_token(text)) {
    if (token.kind != TokenKind::kWord || is_primitive_name(token.text)) {
      depth += token.text == "<" ? 1 : 0;
      result.generic += token.text;
      if (depth == 0) result.erased += token.text;
      depth -= token.text == ">" ? 1 : 0;
    } else if (result.generic.ends_with('?')) {
      result.generic.append(" ").append(token.text).append(" ");
    } else {
      const auto name = take_dotted_name(token.text, text);
      const auto* binding = names_.find(name);
      const auto qualified = qualify(name);
      result.generic += binding != nullptr && binding->origin == NameOrigin::kVariable ? name : qualified;
      if (depth == 0) result.erased += qualified;
    }
  }
  const auto brackets = without_spaces(dimensions);
  result.erased += brackets;
  result.generic += brackets;
  if (result.generic == result.erased) result.generic = std::string();
  return result;
}

}  // namespace classfinder::corpus::source
