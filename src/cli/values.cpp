#include "cli/values.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cli/paths.h"

namespace classfinder::cli {
namespace {

[[noreturn]] void refuse(const Given& given, std::string_view wanted, const std::string& advice = {}) {
  throw UsageError(fmt::format("{} must be {}, not '{}'.{}", given.where, wanted, join(given.values, ", "), advice));
}

std::string_view only_value(const Given& given) {
  if (given.values.size() != 1) refuse(given, "one value");
  return trim(given.values.front());
}

/// Always decimal, where YAML would read `010` as 8.
template <class Number>
std::optional<Number> number_in(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// `1000` for `1,000`, `1 000` and `1_000`, and `5` for `5.0`. `1.000` stays, and is refused: it could be either.
std::string plain_integer(std::string_view text) {
  if (text.ends_with(".0") || text.ends_with(",0")) text.remove_suffix(2);
  std::string digits(text);
  for (auto end = digits.size(); end > 4 && std::string_view(", _'").find(digits[end - 4]) != std::string_view::npos;
       end -= 4) {
    digits.erase(end - 4, 1);
  }
  return digits;
}

void assign_to(bool& target, const Option& /*option*/, const Given& given) {
  const std::string word = lower(only_value(given));
  const bool yes = word == "true" || word == "yes" || word == "y" || word == "on" || word == "1";
  const bool no = word == "false" || word == "no" || word == "n" || word == "off" || word == "0";
  if (!yes && !no) refuse(given, "true or false");
  target = yes != given.negated;
}

void assign_to(int& target, const Option& option, const Given& given) {
  const std::string text = lower(only_value(given));
  const auto number = option.fallback == "all" && text == "all" ? -1 : number_in<int>(plain_integer(text));
  if (!number || *number < option.least || *number > option.most) {
    if (option.fallback == "all") refuse(given, "a whole number or all");
    refuse(given, option.most == kUnbounded ? fmt::format("a whole number, at least {}", option.least)
                                            : fmt::format("a whole number from {} to {}", option.least, option.most));
  }
  target = *number;
}

void assign_to(std::uint64_t& target, const Option& /*option*/, const Given& given) {
  const auto number = number_in<std::uint64_t>(plain_integer(only_value(given)));
  if (!number) refuse(given, "a whole number, at least 0");
  target = *number;
}

void assign_to(double& target, const Option& option, const Given& given) {
  std::string text(only_value(given));
  std::ranges::replace(text, ',', '.');
  const auto number = number_in<double>(text);
  const bool in_range = number && *number >= option.least && *number <= option.most;  // NaN is not.
  if (!in_range) refuse(given, fmt::format("a number from {} to {}", option.least, option.most));
  target = *number;
}

void assign_to(std::string& target, const Option& option, const Given& given) {
  const std::string_view text = only_value(given);
  if (text.empty()) throw UsageError(given.where + " needs a value.");
  if (option.choices.empty()) {
    target = locate(given.job.empty() ? given.values.front() : text, option.meaning, given.job);
    return;
  }
  target = lower(text);
  if (!contains(option.choices, target)) {
    refuse(given, "one of " + join(option.choices, ", "), did_you_mean(closest(target, option.choices)));
  }
}

void assign_to(std::vector<std::string>& target, const Option& option, const Given& given) {
  if (std::ranges::any_of(given.values, [](const auto& value) { return trim(value).empty(); })) {
    throw UsageError(given.where + " has an empty value.");
  }
  target = option.meaning == Meaning::kName ? split_names(given.values)
                                            : locate_all(given.values, option.meaning, given.job);
}

}  // namespace

void assign(const Option& option, const Given& given) {
  std::visit([&](auto* target) { assign_to(*target, option, given); }, option.target);
}

std::string value_text(const Option& option) {
  if (option.is_list()) return join(*std::get<std::vector<std::string>*>(option.target), ",");
  return std::visit(
      [](const auto* target) -> std::string {
        if constexpr (fmt::is_formattable<decltype(*target)>::value) return fmt::format("{}", *target);
        return {};
      },
      option.target);
}

std::vector<std::string> split_names(const std::vector<std::string>& values) {
  // YAML has already cut `[add(int,Object)]` in two, so join first.
  std::vector<std::string> names(1);
  int depth = 0;
  for (const char c : join(values, ",")) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (c == ',' && depth == 0) {
      names.emplace_back();
    } else {
      names.back() += c;
    }
  }
  for (auto& name : names) name = std::string(trim(name));
  std::erase(names, "");
  return names;
}

std::string did_you_mean(const std::string& suggestion) {
  return suggestion.empty() ? "" : fmt::format(" Did you mean {}?", suggestion);
}

}  // namespace classfinder::cli
