// The building blocks of text reports: tables, wrapped lists, notes and short signatures.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/display.h"
#include "java/model/class.h"

namespace classfinder::report {

/// Printable lines, as the content of an HTML or SVG element.
[[nodiscard]] std::string markup_text(std::string_view text);

/// Reads a signature of the public result structs, which hold methods as text. Nothing for a field's name.
/// No other code in the reports, the page's script included, takes a signature apart.
[[nodiscard]] std::optional<java::MethodRef> parse_signature(std::string_view signature);

/// `java::short_signature` for a method that is held as text. A field's name stays as it is.
[[nodiscard]] std::string short_signature(std::string_view signature);

/// Each note, printable, on a line that starts with `lead`.
[[nodiscard]] std::string notes_text(std::string_view lead, std::span<const std::string> notes);

/// The items, printable and joined by commas, in lines of at most 120 columns. The first line starts with `lead`, and
/// the others are indented as far.
[[nodiscard]] std::string wrapped(std::string_view lead, std::span<const std::string> items);

/// Rows of cells in aligned columns. Cells are made printable.
class TextTable {
 public:
  /// `alignment` has an `l` or an `r` for each column.
  explicit TextTable(std::string_view alignment) : alignment_(alignment) {}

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
