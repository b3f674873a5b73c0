#include "base/text/strings.h"

#include <algorithm>
#include <numeric>

namespace classfinder {
namespace {

char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace

std::string lower(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), lower_letter);
  return result;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n\f\v";
  const auto first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  if (text.empty()) return parts;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
  std::string result;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) result += separator;
    result += parts[i];
  }
  return result;
}

std::string escape(std::string_view text, std::initializer_list<std::pair<char, std::string_view>> spellings) {
  std::string result;
  for (const char& c : text) {
    const auto* found =
        std::find_if(spellings.begin(), spellings.end(), [&](const auto& each) { return each.first == c; });
    result += found == spellings.end() ? std::string_view(&c, 1) : found->second;
  }
  return result;
}

std::string listed(std::span<const std::string> items, std::size_t most) {
  if (items.size() <= most) return join(items, ", ");
  return join(items.first(most), ", ") + " and " + std::to_string(items.size() - most) + " more";
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) { return lower_letter(a[i - 1]) == lower_letter(b[j - 1]); };
  std::vector<std::size_t> two_back(b.size() + 1);
  std::vector<std::size_t> previous(b.size() + 1);
  std::vector<std::size_t> current(b.size() + 1);
  std::iota(previous.begin(), previous.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    current[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      current[j] = std::min({previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) current[j] = std::min(current[j], two_back[j - 2] + 1);
    }
    two_back.swap(previous);
    previous.swap(current);
  }
  return previous[b.size()];
}

std::string closest(std::string_view typed, std::span<const std::string> choices) {
  std::string best;
  std::size_t limit = std::max<std::size_t>(2, typed.size() / 3) + 1;
  for (const auto& choice : choices) {
    if (const auto distance = edit_distance(typed, choice); distance < limit) {
      limit = distance;
      best = choice;
    }
  }
  return best;
}

}  // namespace classfinder
