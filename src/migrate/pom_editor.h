// Adds and removes the dependencies of a POM as text, so that all else keeps its bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "migrate/maven.h"

namespace classfinder::migrate {

/// Those directly under `<dependencies>`: not the managed ones, and not those of profiles or plugins.
[[nodiscard]] std::vector<Coordinates> dependencies_in(std::string_view pom);

/// After the last dependency, and indented as that is. `scope` may be empty.
[[nodiscard]] std::string with_dependency(std::string pom, const Coordinates& artifact, std::string_view scope);

/// With the lines that it has to itself.
[[nodiscard]] std::string without_dependency(std::string pom, const Coordinates& artifact);

}  // namespace classfinder::migrate
