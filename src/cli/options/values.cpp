#include "cli/options/values.h"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <optional>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::cli {
namespace {

bool is_there(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

std::string locate_path(std::string_view typed, const std::string& job) {
  std::string path(typed);
  if (path.empty() || path == "-") return path;
  if (const char* home = std::getenv("HOME"); home != nullptr && (path == "~" || path.starts_with("~/"))) {
    return home + path.substr(1);
  }
  if (job.empty()) return path;
  const auto folder = std::filesystem::path(job).parent_path();
  if (!is_there(folder / path)) std::ranges::replace(path, '\\', '/');
  return (folder / path).string();
}

/// `java.lang.Class` and `name@src/Old.java` are names, though they end much as files do.
bool names_class_file(std::string_view value, const std::string& job) {
  const std::string extension = extension_of(value);
  if (extension != ".java" && extension != ".class") return false;
  return (value.ends_with(extension) && value.find('@') == std::string_view::npos) || is_there(locate_path(value, job));
}

/// Only `*` is special, so that the job file's folder may have any name.
std::vector<std::string> matches_of(const std::string& path) {
  const std::string pattern = escape(path, {{'[', "\\["}, {'?', "\\?"}, {'\\', "\\\\"}});
  glob_t found{};
  std::vector<std::string> paths;
  if (glob(pattern.c_str(), 0, nullptr, &found) == 0) paths.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths.empty() ? std::vector{path} : paths;
}

[[noreturn]] void refuse(const RawSetting& given, std::string_view wanted, const std::string& advice = {}) {
  throw UsageError(fmt::format("{} must be {}, not '{}'.{}", given.where, wanted, join(given.values, ", "), advice));
}

std::string_view only_value(const RawSetting& given) {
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

void assign_to(bool& target, const CliOption& /*option*/, const RawSetting& given) {
  const std::string word = lower(only_value(given));
  const bool yes = word == "true" || word == "yes" || word == "y" || word == "on" || word == "1";
  const bool no = word == "false" || word == "no" || word == "n" || word == "off" || word == "0";
  if (!yes && !no) refuse(given, "true or false");
  target = yes != given.negated;
}

void assign_to(int& target, const CliOption& option, const RawSetting& given) {
  std::string text = lower(only_value(given));
  if (option.name == "release" && text.starts_with("1.")) text.erase(0, 2);  // Java 8 is also called 1.8.
  const auto number = option.fallback == "all" && text == "all" ? -1 : number_in<int>(plain_integer(text));
  if (!number || *number < option.least || *number > option.most) {
    if (option.fallback == "all") refuse(given, "a whole number or all");
    refuse(given, option.most == kUnbounded ? fmt::format("a whole number, at least {}", option.least)
                                            : fmt::format("a whole number from {} to {}", option.least, option.most));
  }
  target = *number;
}

void assign_to(std::uint64_t& target, const CliOption& /*option*/, const RawSetting& given) {
  const auto number = number_in<std::uint64_t>(plain_integer(only_value(given)));
  if (!number) refuse(given, "a whole number, at least 0");
  target = *number;
}

void assign_to(double& target, const CliOption& option, const RawSetting& given) {
  std::string text(only_value(given));
  std::ranges::replace(text, ',', '.');
  const auto number = number_in<double>(text);
  const bool in_range = number && *number >= option.least && *number <= option.most;  // NaN is not.
  if (!in_range) refuse(given, fmt::format("a number from {} to {}", option.least, option.most));
  target = *number;
}

void assign_to(std::string& target, const CliOption& option, const RawSetting& given) {
  const std::string_view text = only_value(given);
  if (text.empty()) throw UsageError(given.where + " needs a value.");
  if (option.choices.empty()) {
    target = locate(given.job.empty() ? given.values.front() : text, option.kind, given.job);
    return;
  }
  target = lower(text);
  if (!contains(option.choices, target)) {
    refuse(given, "one of " + join(option.choices, ", "), did_you_mean(closest(target, option.choices)));
  }
}

void assign_to(std::vector<std::string>& target, const CliOption& option, const RawSetting& given) {
  if (std::ranges::any_of(given.values, [](const auto& value) { return trim(value).empty(); })) {
    throw UsageError(given.where + " has an empty value.");
  }
  target =
      option.kind == ValueKind::kName ? split_names(given.values) : locate_all(given.values, option.kind, given.job);
}

}  // namespace

std::string locate(std::string_view value, ValueKind kind, const std::string& job) {
  if (kind == ValueKind::kName || (kind == ValueKind::kClass && !names_class_file(value, job))) {
    return std::string(value);
  }
  if (kind == ValueKind::kCorpus && value.starts_with('@')) return "@" + locate_path(value.substr(1), job);
  if (kind == ValueKind::kCorpus && (value == "jdk" || (lower(value) == "jdk" && !is_there(locate_path(value, job))))) {
    return "jdk";
  }
  if (kind != ValueKind::kClassPath) return locate_path(value, job);
  std::vector<std::string> entries;
  for (const auto entry : split(value, ':')) entries.push_back(locate_path(entry, job));
  return join(entries, ":");
}

std::vector<std::string> locate_all(const std::vector<std::string>& values, ValueKind kind, const std::string& job) {
  std::vector<std::string> located;
  for (const auto& value : values) {
    if (job.empty() || is_there(locate_path(value, job))) {
      located.push_back(locate(value, kind, job));
      continue;
    }
    for (const auto item : split(value, ',')) {
      if (trim(item).empty()) continue;
      const std::string path = locate(trim(item), kind, job);
      const auto matches = item.find('*') == std::string_view::npos ? std::vector{path} : matches_of(path);
      located.insert(located.end(), matches.begin(), matches.end());
    }
  }
  return located;
}

std::string extension_of(std::string_view path) { return lower(std::filesystem::path(path).extension().string()); }

void assign(const CliOption& option, const RawSetting& given) {
  std::visit([&](auto* target) { assign_to(*target, option, given); }, option.target);
}

std::string value_text(const CliOption& option) {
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
