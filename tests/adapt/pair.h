// Two inline classes with a map between them, as `adapt` sees them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adapt/adapter/adapter.h"
#include "adapt/map_file.h"
#include "adapt/recipe/recipe.h"
#include "support/java.h"

namespace classfinder::test {

/// The sources declare the query `old.Q` and the candidate `next.R`.
struct Pair {
  Pair(const std::vector<std::string_view>& sources, std::string_view map) : classes(sources) {
    adapt::read_map(map, "map.json", mapping);
  }

  [[nodiscard]] std::string adapter(const std::string& name = "") const { return adapter_source(mapping, name); }
  [[nodiscard]] std::string recipe() const { return rewrite_recipe(mapping, ""); }

  Classes classes;
  java::Members query = java::members_of(classes.find("old.Q"), classes);
  java::Members candidate = java::members_of(classes.find("next.R"), classes);
  adapt::ClassMapping mapping{query, candidate, classes};
};

/// A map file from rows of `from`, `to` and perhaps `arguments`.
inline std::string map_of(const std::vector<std::vector<std::string>>& rows) {
  std::string json = "[";
  for (const auto& row : rows) {
    json += R"({"from": ")" + row[0] + R"(", "to": ")" + row[1] + '"';
    json += (row.size() > 2 ? R"(, "arguments": [)" + row[2] + "]" : "") + "},";
  }
  return json + "]";
}

}  // namespace classfinder::test
