#include "java/model/constant.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <concepts>
#include <limits>
#include <type_traits>

#include "base/text/strings.h"
#include "base/text/utf8.h"

namespace classfinder::java {
namespace {

constexpr std::string_view kEscapeLetters = "btnfr\"'\\s";
constexpr std::u16string_view kEscapedUnits = u"\b\t\n\f\r\"'\\ ";

/// Removes what follows a backslash from the start of `text`.
std::optional<char16_t> take_escaped_unit(std::string_view& text) {
  if (text.empty()) return std::nullopt;
  if (const auto letter = kEscapeLetters.find(text[0]); letter != std::string_view::npos) {
    text.remove_prefix(1);
    return kEscapedUnits[letter];
  }
  const auto digits = text.substr(0, text[0] <= '3' ? 3 : 2);
  std::uint16_t unit = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), unit, 8);
  if (error != std::errc()) return std::nullopt;
  text.remove_prefix(end - text.data());
  return unit;
}

/// Nothing if the text has U+FFFD, which stands for a character that was lost in decoding.
std::optional<std::u16string> unescaped(std::string_view text) {
  std::u16string units;
  while (!text.empty()) {
    const auto length = utf8_length(text);
    if (length == 0) return std::nullopt;
    char32_t point = static_cast<unsigned char>(text[0]) & (length == 1 ? 0x7F : 0xFF >> (length + 1));
    for (std::size_t i = 1; i < length; ++i) point = point << 6 | (text[i] & 0x3F);
    text.remove_prefix(length);
    if (point == '\\') {
      const auto unit = take_escaped_unit(text);
      if (!unit) return std::nullopt;
      point = *unit;
    }
    if (point == kReplacementCharacter) return std::nullopt;
    if (point > 0xFFFF) units += static_cast<char16_t>(0xD800 + ((point - 0x10000) >> 10));
    units += static_cast<char16_t>(point > 0xFFFF ? 0xDC00 + (point & 0x3FF) : point);
  }
  return units;
}

template <class Number, class Format>
std::optional<Number> whole_number(std::string_view digits, Format format) {
  Number value{};
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, format);
  return error == std::errc() && end == digits.data() + digits.size() ? std::optional(value) : std::nullopt;
}

std::optional<ConstantValue> parse_number(std::string_view token) {
  std::string text = lower(token);
  std::erase(text, '_');
  const bool is_hex = text.starts_with("0x");
  const bool is_binary = text.starts_with("0b");
  const char suffix = text.back();
  std::string_view digits = std::string_view(text).substr(is_hex || is_binary ? 2 : 0);
  if (digits.find_first_of(is_hex ? "p" : ".efd") != std::string_view::npos) {
    if (suffix == 'f' || suffix == 'd') digits.remove_suffix(1);
    const auto format = is_hex ? std::chars_format::hex : std::chars_format::general;
    if (suffix == 'f') return whole_number<float>(digits, format);
    return whole_number<double>(digits, format);
  }
  if (suffix == 'l') digits.remove_suffix(1);
  const int base = is_hex ? 16 : is_binary ? 2 : digits.starts_with('0') ? 8 : 10;
  const auto bits = whole_number<std::uint64_t>(digits, base);
  if (!bits || (suffix != 'l' && *bits > UINT32_MAX)) return std::nullopt;
  if (suffix == 'l') return static_cast<std::int64_t>(*bits);
  return static_cast<std::int32_t>(*bits);
}

std::string quoted_literal(std::u16string_view units, char16_t quote) {
  std::string text(1, static_cast<char>(quote));
  for (const char16_t unit : units) {
    if (unit >= ' ' && unit < '~' && unit != '\\' && unit != quote) {
      text += static_cast<char>(unit);
    } else if (const auto letter = kEscapedUnits.find(unit); letter != std::u16string_view::npos) {
      text.append(1, '\\').append(1, kEscapeLetters[letter]);
    } else {
      text += unit < 0x80 ? fmt::format("\\{:03o}", int{unit}) : fmt::format("\\u{:04x}", int{unit});
    }
  }
  return text + text.front();
}

template <std::floating_point Number>
std::string real_literal(Number value) {
  constexpr bool kIsFloat = std::same_as<Number, float>;
  if (!std::isfinite(value)) {
    const char* name = std::isnan(value) ? "NaN" : value > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY";
    return fmt::format("java.lang.{}.{}", kIsFloat ? "Float" : "Double", name);
  }
  auto text = fmt::format("{}", value);
  if (text.find_first_of(".e") == std::string::npos) text += ".0";
  return kIsFloat ? text + 'F' : text;
}

bool is_numeric_constant(const ConstantValue& value) {
  return !std::holds_alternative<bool>(value) && !std::holds_alternative<std::u16string>(value);
}

/// Of a numeric constant, as Java converts: a floating-point number that is too large gives the largest integer.
template <class To>
To converted_to(const ConstantValue& value) {
  return std::visit(
      []<class From>(const From& from) -> To {
        if constexpr (std::floating_point<From> && std::integral<To>) {
          using Limits = std::numeric_limits<To>;
          if (std::isnan(from)) return 0;
          if (from <= static_cast<From>(Limits::min())) return Limits::min();
          return from >= static_cast<From>(Limits::max()) ? Limits::max() : static_cast<To>(from);
        } else if constexpr (std::is_arithmetic_v<From>) {
          return static_cast<To>(from);
        } else {
          return 0;
        }
      },
      value);
}

/// Integers wrap round, as in Java.
template <std::integral Number>
std::optional<ConstantValue> arithmetic(std::string_view op, Number a, Number b) {
  using Bits = std::make_unsigned_t<Number>;
  const auto x = static_cast<Bits>(a);
  const auto y = static_cast<Bits>(b);
  const auto distance = y % std::numeric_limits<Bits>::digits;
  if (op == "+") return static_cast<Number>(x + y);
  if (op == "-") return static_cast<Number>(x - y);
  if (op == "*") return static_cast<Number>(x * y);
  if (op == "&") return a & b;
  if (op == "|") return a | b;
  if (op == "^") return a ^ b;
  if (op == "<<") return static_cast<Number>(x << distance);
  if (op == ">>") return a >> distance;
  if (op == ">>>") return static_cast<Number>(x >> distance);
  if (op == "/" && b != 0) return b == -1 ? static_cast<Number>(0 - x) : a / b;
  if (op == "%" && b != 0) return b == -1 ? Number{0} : a % b;
  return std::nullopt;
}

template <std::floating_point Number>
std::optional<ConstantValue> arithmetic(std::string_view op, Number a, Number b) {
  if (op == "+") return a + b;
  if (op == "-") return a - b;
  if (op == "*") return a * b;
  if (op == "/") return a / b;
  if (op == "%") return std::fmod(a, b);
  return std::nullopt;
}

template <class Number>
std::optional<ConstantValue> fold_as(std::string_view op, const ConstantValue& left, const ConstantValue& right) {
  const auto a = converted_to<Number>(left);
  const auto b = converted_to<Number>(right);
  if (op == "==") return a == b;
  if (op == "!=") return a != b;
  if (op == "<") return a < b;
  if (op == "<=") return a <= b;
  if (op == ">") return a > b;
  if (op == ">=") return a >= b;
  return arithmetic(op, a, b);
}

std::optional<ConstantValue> fold_booleans(std::string_view op, bool a, bool b) {
  if (op == "&&" || op == "&") return a && b;
  if (op == "||" || op == "|") return a || b;
  if (op == "!=" || op == "^") return a != b;
  if (op == "==") return a == b;
  return std::nullopt;
}

std::optional<std::u16string> as_string(const ConstantValue& value) {
  if (const auto* text = std::get_if<std::u16string>(&value)) return *text;
  if (const auto* unit = std::get_if<char16_t>(&value)) return std::u16string(1, *unit);
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? u"true" : u"false";
  if (std::holds_alternative<float>(value) || std::holds_alternative<double>(value)) return std::nullopt;
  const auto digits = std::to_string(converted_to<std::int64_t>(value));
  return std::u16string(digits.begin(), digits.end());
}

}  // namespace

std::optional<ConstantValue> parse_literal(std::string_view token) {
  if (token.empty() || token.starts_with(R"(""")")) return std::nullopt;
  if (token == "true" || token == "false") return token == "true";
  if (is_digit(token[0]) || token[0] == '.') return parse_number(token);
  if ((token[0] != '"' && token[0] != '\'') || token.size() < 2 || token.back() != token[0]) return std::nullopt;
  auto units = unescaped(token.substr(1, token.size() - 2));
  if (!units || (token[0] == '\'' && units->size() != 1)) return std::nullopt;
  if (token[0] == '\'') return units->front();
  return std::move(*units);
}

std::string literal_text(const ConstantValue& value) {
  if (const auto* text = std::get_if<std::u16string>(&value)) return quoted_literal(*text, u'"');
  if (const auto* unit = std::get_if<char16_t>(&value)) return quoted_literal({unit, 1}, u'\'');
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  if (const auto* number = std::get_if<float>(&value)) return real_literal(*number);
  if (const auto* number = std::get_if<double>(&value)) return real_literal(*number);
  return std::to_string(converted_to<std::int64_t>(value)) + (std::holds_alternative<std::int64_t>(value) ? "L" : "");
}

std::optional<ConstantValue> fold_cast(std::string_view type, const ConstantValue& value) {
  if (!is_numeric_constant(value)) {
    if (type == (std::holds_alternative<bool>(value) ? "boolean" : "java.lang.String")) return value;
    return std::nullopt;
  }
  if (type == "double") return converted_to<double>(value);
  if (type == "float") return converted_to<float>(value);
  if (type == "long") return converted_to<std::int64_t>(value);
  const auto as_int = converted_to<std::int32_t>(value);
  if (type == "int") return as_int;
  if (type == "short") return std::int32_t{static_cast<std::int16_t>(as_int)};
  if (type == "byte") return ((as_int & 0xFF) ^ 0x80) - 0x80;
  if (type == "char") return static_cast<char16_t>(as_int);
  return std::nullopt;
}

std::optional<ConstantValue> fold_unary(std::string_view op, const ConstantValue& value) {
  if (op == "!") return fold_binary("^", value, true);
  if (op == "~") return fold_binary("^", value, -1);
  return fold_binary("*", value, op == "-" ? -1 : 1);  // Unlike `0 - value`, this gives -0.0 for 0.0.
}

std::optional<ConstantValue> fold_binary(std::string_view op, const ConstantValue& left, const ConstantValue& right) {
  const auto either_is = [&]<class T>(const T& /*sample*/) {
    return std::holds_alternative<T>(left) || std::holds_alternative<T>(right);
  };
  if (either_is(std::u16string())) {
    const auto a = as_string(left);
    const auto b = as_string(right);
    if (op == "+" && a && b) return *a + *b;
    return std::nullopt;
  }
  if (either_is(false)) {
    if (left.index() != right.index()) return std::nullopt;
    return fold_booleans(op, std::get<bool>(left), std::get<bool>(right));
  }
  if (either_is(0.0)) return fold_as<double>(op, left, right);
  if (either_is(0.0F)) return fold_as<float>(op, left, right);
  // A shift has the type of its left operand alone.
  const bool shifts = op == "<<" || op.starts_with(">>");
  const bool is_long = shifts ? std::holds_alternative<std::int64_t>(left) : either_is(std::int64_t{0});
  return is_long ? fold_as<std::int64_t>(op, left, right) : fold_as<std::int32_t>(op, left, right);
}

}  // namespace classfinder::java
