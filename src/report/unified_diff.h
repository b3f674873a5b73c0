// The difference of two texts by lines, as `git apply` and `patch` read it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace classfinder::report {

/// Lines of the old text, from 0, and the lines of the new one that stand for them.
struct LineEdit {
  std::size_t old_start = 0;
  std::size_t old_end = 0;
  std::size_t new_start = 0;
  std::size_t new_end = 0;
};

/// Each with its line feed.
[[nodiscard]] std::vector<std::string_view> lines_of(std::string_view text);

/// By Myers's algorithm, in order.
[[nodiscard]] std::vector<LineEdit> line_edits(const std::vector<std::string_view>& before,
                                               const std::vector<std::string_view>& after);

/// With three lines of context. Empty if the texts are the same.
[[nodiscard]] std::string unified_diff(std::string_view path, std::string_view before, std::string_view after);

}  // namespace classfinder::report
