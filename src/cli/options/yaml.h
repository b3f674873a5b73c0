// Parses the subset of YAML that job files use, and repairs what editors and word processors do to it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace classfinder::cli {

/// A key with a value, a list of values, or keys of its own. Values are texts: YAML's types play no part.
struct YamlEntry {
  std::string key;
  int line = 0;
  std::vector<std::string> values;
  std::vector<YamlEntry> entries;  ///< Only below a key of the top level.
  bool glued = false;              ///< The list has `0,5`, which YAML reads as two values.
};

/// The keys of the top level, duplicates included. Throws a `UsageError` with the line and the cause.
[[nodiscard]] std::vector<YamlEntry> parse_yaml(std::string_view bytes, const std::string& path);

}  // namespace classfinder::cli
