// What every text report is made of. Text from the corpus goes through `printable` before it reaches a terminal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::report {

/// Valid UTF-8 on one line: control characters, bidirectional overrides and stray bytes are spelt out, as in `\x1b`.
[[nodiscard]] std::string printable(std::string_view text);

/// The same for each line of a text, whose line feeds stay.
[[nodiscard]] std::string printable_lines(std::string_view text);

/// Printable lines, as the content of an HTML or SVG element.
[[nodiscard]] std::string markup_text(std::string_view text);

/// `put(Map.Entry, int)` for `put(java.util.Map.Entry,int)`; `new(int)` for `<init>(int)`.
[[nodiscard]] std::string short_signature(std::string_view signature);

/// `23,000`
[[nodiscard]] std::string with_commas(std::uint64_t number);

/// `1 method`, `2 classes`, `1,200 copies`.
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

/// Each note, printable, on a line that starts with `lead`.
[[nodiscard]] std::string notes_text(std::string_view lead, std::span<const std::string> notes);

/// The items, printable and joined by commas, in lines of at most 120 columns. The first line starts with `lead`, and
/// the others are indented as far.
[[nodiscard]] std::string wrapped(std::string_view lead, std::span<const std::string> items);

/// Rows of cells in aligned columns. Cells are made printable.
class Table {
 public:
  /// `alignment` has an `l` or an `r` for each column.
  explicit Table(std::string_view alignment) : alignment_(alignment) {}

  /// A row may have fewer cells than there are columns.
  void add(std::vector<std::string> cells);
  [[nodiscard]] bool empty() const { return rows_.empty(); }

  /// One line for each row. A column that is empty throughout takes no room.
  [[nodiscard]] std::string text(std::size_t indent = 2) const;

 private:
  std::string alignment_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace classfinder::report
