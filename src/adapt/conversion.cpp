#include "adapt/conversion.h"

#include <fmt/format.h>

#include "java/types/types.h"

namespace classfinder::adapt {
namespace {

/// A call on the value, in parentheses if it starts with a cast.
std::string call_on(const Value& value, std::string_view method) {
  return fmt::format(fmt::runtime(value.code.starts_with('(') ? "({}).{}()" : "{}.{}()"), value.code, method);
}

}  // namespace

std::optional<Value> Converter::convert(const Value& value, const std::string& type) const {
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

std::optional<Value> Converter::to_primitive(const Value& value, const std::string& type) const {
  const std::string from(java::is_primitive(value.type) ? value.type : java::unboxed(value.type));
  if (from.empty()) {
    if (type != "boolean" && type != "char" && rules_.is_subtype(value.type, "java.lang.Number")) {
      return Value{call_on(value.inferred ? cast(value, "java.lang.Number") : value, type + "Value"), type};
    }
    return to_reference(value, as_reference(type));
  }
  const Value sure = value.inferred ? cast(value, as_reference(from)) : value;
  if (from == type || java::widens(from, type)) return sure;
  if (from == "boolean" || type == "boolean") return std::nullopt;
  // A count that does not fit should fail, and not wrap around.
  if (from == "long" && type == "int") {
    return Value{fmt::format("{}.toIntExact({})", imports_.spell("java.lang.Math"), sure.code), type};
  }
  return cast(exactly(sure, from), type);
}

std::optional<Value> Converter::to_reference(const Value& value, const std::string& type) const {
  const auto from = as_reference(value.type);
  if (rules_.is_subtype(from, type)) return value;
  if (type == "java.lang.String" && rules_.is_subtype(from, "java.lang.CharSequence")) {
    return Value{fmt::format("{}.toString({}, null)", imports_.spell("java.util.Objects"), value.code), type};
  }
  const auto raw = rules_.erasure(type);
  if (!rules_.is_subtype(from, raw) && !rules_.is_raw_subtype(raw, from)) return std::nullopt;
  // javac refuses a cast between parameterizations that it can tell apart, but none from `Object`.
  const bool unchecked = from == java::kObject || rules_.view_as(from, raw) == raw;
  const bool direct = value.type == rules_.erasure(from) && (type == raw || from == raw || unchecked);
  return cast(direct ? value : cast(value, std::string(java::kObject)), type);
}

Value Converter::exactly(const Value& value, const std::string& type) const {
  return value.type == type ? value : cast(value, type);
}

Value Converter::cast(const Value& value, const std::string& type) const {
  const bool detour = value.inferred && type != java::kObject;
  const auto code = detour ? cast(value, std::string(java::kObject)).code : value.code;
  return {fmt::format("({}) {}", imports_.spell(type), code), type};
}

}  // namespace classfinder::adapt
