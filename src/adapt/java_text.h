// Writing Java safely. A class file may name things anything, so no text from the corpus is written unchecked.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace classfinder::adapt {

[[nodiscard]] bool is_identifier(std::string_view name);
[[nodiscard]] bool is_qualified_name(std::string_view name);

/// Text for a line comment or a string literal, from which it cannot break out, not even by a Unicode escape.
[[nodiscard]] std::string escape_for_java(std::string_view text);

/// With Unicode escapes for all else, so that javac reads it alike under any encoding.
[[nodiscard]] std::string ascii_source(std::string_view source);

/// Gives classes their simple names where those are free, and lists the imports that this takes.
class ImportList {
 public:
  /// `taken` says which simple names mean something else in the file.
  explicit ImportList(std::function<bool(const std::string&)> taken) : taken_(std::move(taken)) {}

  /// A type as the source shows it.
  [[nodiscard]] std::string spell(std::string_view type);
  [[nodiscard]] std::string declarations() const;

 private:
  std::string shorten(const std::string& name);

  std::function<bool(const std::string&)> taken_;
  std::map<std::string, std::string> classes_;  ///< By simple name.
};

}  // namespace classfinder::adapt
