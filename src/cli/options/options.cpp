#include "cli/options/options.h"

#include <algorithm>

#include "base/text/strings.h"

namespace classfinder::cli {
namespace {

std::string replaced(std::string text, char from, char to) {
  std::ranges::replace(text, from, to);
  return text;
}

const CliOption* named_option(std::string_view name) {
  for (const auto& option : default_options()) {
    if (option.name == name || (!option.alias.empty() && option.alias == name)) return &option;
  }
  return nullptr;
}

std::vector<std::string> spellings_for(CommandSet among) {
  std::vector<std::string> names;
  for (const auto& option : default_options()) {
    if ((option.commands & among) == 0) continue;
    names.emplace_back(option.name);
    if (option.is_switch()) names.push_back("no-" + names.back());
  }
  return names;
}

}  // namespace

const std::vector<CliOption>& default_options() {
  static RunRequest defaults;
  static const std::vector<CliOption> table = options_of(defaults);
  return table;
}

std::string dashed(std::string_view typed) { return replaced(replaced(lower(trim(typed)), '_', '-'), ' ', '-'); }

OptionSpelling find_option(std::string_view typed) {
  const std::string name = dashed(typed);
  if (const auto* option = named_option(name)) return {option};
  const auto* option = name.starts_with("no-") ? named_option(name.substr(3)) : nullptr;
  return option != nullptr && option->is_switch() ? OptionSpelling{option, true} : OptionSpelling{};
}

std::string closest_option(std::string_view typed) {
  std::string near = closest(dashed(typed), spellings_for(kEveryCommand));
  return near.empty() ? overlapping_option(typed, kEveryCommand) : near;
}

std::string overlapping_option(std::string_view typed, CommandSet among) {
  const std::string name = dashed(typed);
  if (name.size() < 3) return {};
  for (const auto& known : spellings_for(among)) {
    if (known.find(name) != std::string::npos || name.starts_with(known)) return known;
  }
  return {};
}

std::string flag_of(const CliOption& option) {
  return (option.is_switch() && *std::get<bool*>(option.target) ? "--no-" : "--") + std::string(option.name);
}

std::string key_of(std::string_view name) { return replaced(std::string(name), '-', '_'); }

}  // namespace classfinder::cli
