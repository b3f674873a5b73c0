// Java's constant expressions (language specification, 15.29): their values, their literals and their arithmetic.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace classfinder::java {

/// A `byte` or a `short` is held as an `int`.
using ConstantValue = std::variant<bool, char16_t, std::int32_t, std::int64_t, float, double, std::u16string>;

/// The value of one token, such as `0x1F`, `1_000L`, `'\n'`, `"a"` or `true`. Nothing for a text block, or for what is
/// no literal.
[[nodiscard]] std::optional<ConstantValue> parse_literal(std::string_view token);

/// The one spelling of a value, in ASCII: `31`, `1000L`, `1.5F`, `"a\n"`, `java.lang.Double.NaN`. It holds no `~`,
/// which in a stored text marks a name that is not linked.
[[nodiscard]] std::string literal_text(const ConstantValue& value);

// Each of these gives nothing where Java has no constant: for other types, and for a division by zero.

/// The value after a cast to a primitive type or to `java.lang.String`.
[[nodiscard]] std::optional<ConstantValue> fold_cast(std::string_view type, const ConstantValue& value);
[[nodiscard]] std::optional<ConstantValue> fold_unary(std::string_view op, const ConstantValue& value);
/// Also nothing for a string joined with a floating-point number, whose digits differ between releases of Java.
[[nodiscard]] std::optional<ConstantValue> fold_binary(std::string_view op, const ConstantValue& left,
                                                       const ConstantValue& right);

}  // namespace classfinder::java
