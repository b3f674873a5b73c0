#include "report/unified_diff.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace classfinder::report {
namespace {

constexpr std::size_t kContextLines = 3;
/// The search keeps the square of this many numbers. Beyond it, the whole text is one edit.
constexpr int kMostEditedLines = 8000;

/// For each number of edits `d`, the furthest old line on the diagonals -d, -d + 2, ..., d.
using Frontiers = std::vector<std::vector<int>>;

/// Whether the best way to a diagonal inserts a line, or else deletes one.
bool inserts(const std::vector<int>& earlier, std::size_t diagonal) {
  return diagonal == 0 || (diagonal < earlier.size() && earlier[diagonal - 1] < earlier[diagonal]);
}

std::vector<LineEdit> trace_back(const Frontiers& frontiers, std::size_t diagonal) {
  std::vector<LineEdit> edits;
  for (std::size_t d = frontiers.size() - 1; d > 0; --d) {
    const bool inserted = inserts(frontiers[d - 1], diagonal);
    diagonal -= inserted ? 0 : 1;
    const auto x = static_cast<std::size_t>(frontiers[d - 1][diagonal]);
    const std::size_t y = x + d - 1 - 2 * diagonal;
    const LineEdit edit{x, x + (inserted ? 0 : 1), y, y + (inserted ? 1 : 0)};
    if (!edits.empty() && edits.back().old_start == edit.old_end && edits.back().new_start == edit.new_end) {
      edits.back().old_start = x;
      edits.back().new_start = y;
    } else {
      edits.push_back(edit);
    }
  }
  std::ranges::reverse(edits);
  return edits;
}

void add_lines(std::string& diff, char sign, std::span<const std::string_view> lines) {
  for (const auto line : lines) {
    diff += fmt::format("{}{}{}", sign, line, line.ends_with('\n') ? "" : "\n\\ No newline at end of file\n");
  }
}

}  // namespace

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

std::vector<LineEdit> line_edits(const std::vector<std::string_view>& before,
                                 const std::vector<std::string_view>& after) {
  Frontiers frontiers;
  for (std::size_t d = 0; d <= kMostEditedLines; ++d) {
    frontiers.emplace_back(d + 1);
    for (std::size_t diagonal = 0; diagonal <= d; ++diagonal) {
      std::size_t x = 0;
      if (d > 0) {
        x = static_cast<std::size_t>(inserts(frontiers[d - 1], diagonal) ? frontiers[d - 1][diagonal]
                                                                         : frontiers[d - 1][diagonal - 1] + 1);
      }
      std::size_t y = x + d - 2 * diagonal;
      for (; x < before.size() && y < after.size() && before[x] == after[y]; ++x) ++y;
      frontiers[d][diagonal] = static_cast<int>(x);
      if (x == before.size() && y == after.size()) return trace_back(frontiers, diagonal);
    }
  }
  return {{0, before.size(), 0, after.size()}};
}

std::string unified_diff(std::string_view path, std::string_view before, std::string_view after) {
  const auto old_lines = lines_of(before);
  const auto new_lines = lines_of(after);
  const auto edits = line_edits(old_lines, new_lines);
  // A tab ends a name that has spaces.
  std::string diff = edits.empty() ? ""
                                   : fmt::format("--- a/{0}{1}\n+++ b/{0}{1}\n", path,
                                                 path.find(' ') == std::string_view::npos ? "" : "\t");
  for (auto first = edits.begin(); first != edits.end();) {
    auto last = first;
    while (last + 1 != edits.end() && (last + 1)->old_start - last->old_end <= 2 * kContextLines) ++last;
    const std::size_t lead = std::min(first->old_start, kContextLines);
    const std::size_t tail = std::min(old_lines.size() - last->old_end, kContextLines);
    const auto range = [&](std::size_t start, std::size_t end) {
      const std::size_t count = end + tail - (start - lead);
      return fmt::format("{},{}", start - lead + (count == 0 ? 0 : 1), count);
    };
    diff +=
        fmt::format("@@ -{} +{} @@\n", range(first->old_start, last->old_end), range(first->new_start, last->new_end));
    std::size_t at = first->old_start - lead;
    for (; first != last + 1; ++first) {
      add_lines(diff, ' ', std::span(old_lines).subspan(at, first->old_start - at));
      add_lines(diff, '-', std::span(old_lines).subspan(first->old_start, first->old_end - first->old_start));
      add_lines(diff, '+', std::span(new_lines).subspan(first->new_start, first->new_end - first->new_start));
      at = first->old_end;
    }
    add_lines(diff, ' ', std::span(old_lines).subspan(at, tail));
  }
  return diff;
}

}  // namespace classfinder::report
