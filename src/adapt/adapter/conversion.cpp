#include "adapt/adapter/conversion.h"

#include <fmt/format.h>

#include "base/text/strings.h"
#include "java/types/types.h"

namespace classfinder::adapt {
namespace {

/// A call on the value, in parentheses if it starts with a cast.
std::string call_on(const TypedCode& value, std::string_view method) {
  return fmt::format(fmt::runtime(value.code.starts_with('(') ? "({}).{}()" : "{}.{}()"), value.code, method);
}

bool is_only_io(const std::vector<std::string>& exceptions) {
  return exceptions == std::vector<std::string>{"java.io.IOException"};
}

}  // namespace

std::optional<TypedCode> ValueConverter::convert(const TypedCode& value, const std::string& type) const {
  if (value.type == "void") return std::nullopt;
  if (value.type == type) return value;
  if (java::is_primitive(type)) return to_primitive(value, type);
  if (const std::string primitive(java::unboxed(type)); !primitive.empty()) {
    if (java::is_primitive(value.type) || !java::unboxed(value.type).empty()) {
      const auto number = to_primitive(value, primitive);
      return number ? std::optional(exactly(*number, primitive)) : std::nullopt;
    }
  }
  return to_reference(value, type);
}

std::optional<TypedCode> ValueConverter::to_primitive(const TypedCode& value, const std::string& type) const {
  const std::string from(java::is_primitive(value.type) ? value.type : java::unboxed(value.type));
  if (from.empty()) {
    if (type != "boolean" && type != "char" && rules_.is_subtype(value.type, "java.lang.Number")) {
      return TypedCode{call_on(value.inferred ? cast(value, "java.lang.Number") : value, type + "Value"), type};
    }
    return to_reference(value, java::as_reference(type));
  }
  const TypedCode sure = value.inferred ? cast(value, java::as_reference(from)) : value;
  if (from == type || java::widens(from, type)) return sure;
  if (from == "boolean" || type == "boolean") return std::nullopt;
  // A count that does not fit should fail, and not wrap around.
  if (from == "long" && type == "int") {
    return TypedCode{fmt::format("{}.toIntExact({})", imports_.spell("java.lang.Math"), sure.code), type};
  }
  return cast(exactly(sure, from), type);
}

std::optional<TypedCode> ValueConverter::to_reference(const TypedCode& value, const std::string& type) const {
  const auto from = java::as_reference(value.type);
  if (rules_.is_subtype(from, type)) return value;
  if (type == "java.lang.String" && rules_.is_subtype(from, "java.lang.CharSequence")) {
    return TypedCode{fmt::format("{}.toString({}, null)", imports_.spell("java.util.Objects"), value.code), type};
  }
  const auto raw = rules_.erasure(type);
  if (!rules_.is_subtype(from, raw) && !rules_.is_raw_subtype(raw, from)) return std::nullopt;
  if (!value.inferred && rules_.are_unrelated(from, type)) return std::nullopt;
  // javac refuses a cast between parameterizations that it can tell apart, but none from `Object`.
  const bool unchecked = from == java::kObject || rules_.view_as(from, raw) == raw;
  const bool direct = value.type == rules_.erasure(from) && (type == raw || from == raw || unchecked);
  return cast(direct ? value : cast(value, std::string(java::kObject)), type);
}

TypedCode ValueConverter::exactly(const TypedCode& value, const std::string& type) const {
  return value.type == type ? value : cast(value, type);
}

TypedCode ValueConverter::cast(const TypedCode& value, const std::string& type) const {
  const bool detour = value.inferred && type != java::kObject;
  const auto code = detour ? cast(value, std::string(java::kObject)).code : value.code;
  return {fmt::format("({}) {}", imports_.spell(type), code), type};
}

std::vector<std::string> guard_exceptions(std::vector<std::string> statements, const std::vector<std::string>& thrown,
                                          const std::vector<std::string>& declared, const java::TypeRules& rules,
                                          ImportList& imports) {
  const auto added = rules.undeclared_exceptions(thrown, declared);
  if (added.empty()) return statements;
  std::vector<std::string> lines{"try {"};
  for (const auto& statement : statements) lines.push_back("    " + statement);

  const bool only_io = is_only_io(added);
  // Catching `Throwable` compiles however the exceptions are related, which the corpus may not show.
  if (!only_io) {
    lines.push_back(fmt::format("}} catch ({} | {} thrown) {{", imports.spell("java.lang.RuntimeException"),
                                imports.spell("java.lang.Error")));
    lines.emplace_back("    throw thrown;");
  }
  lines.push_back(fmt::format("}} catch ({} thrown) {{", imports.spell(only_io ? added[0] : "java.lang.Throwable")));
  for (const auto& type : declared) {
    if (rules.is_variable(type) || rules.is_unchecked_exception(type)) continue;
    if (only_io && !rules.is_subtype(type, added[0])) continue;
    lines.push_back(fmt::format("    if (thrown instanceof {0}) throw ({0}) thrown;", imports.spell(type)));
  }
  const auto* unchecked = only_io ? "java.io.UncheckedIOException" : "java.lang.RuntimeException";
  lines.push_back(fmt::format("    throw new {}(thrown);", imports.spell(unchecked)));
  lines.emplace_back("}");
  return lines;
}

std::vector<std::string> exception_changes(const std::vector<std::string>& thrown,
                                           const std::vector<std::string>& declared, const java::TypeRules& rules) {
  std::vector<std::string> changes;
  if (const auto added = rules.undeclared_exceptions(thrown, declared); !added.empty()) {
    changes.push_back(fmt::format("wraps {} in {}", join(added, ", "),
                                  is_only_io(added) ? "UncheckedIOException" : "RuntimeException"));
  }
  if (const auto lost = rules.exceptions_never_thrown(declared, thrown); !lost.empty()) {
    changes.push_back("never throws " + join(lost, ", "));
  }
  return changes;
}

}  // namespace classfinder::adapt
