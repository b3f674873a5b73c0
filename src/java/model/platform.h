// What is known of the platform's core types when the corpus has no JDK.
#pragma once

#include <string_view>
#include <vector>

namespace classfinder::java {

/// Whether `is_well_known` knows all the classes of a package: one that source often uses without single imports.
[[nodiscard]] bool is_listed_package(std::string_view package);
[[nodiscard]] bool is_well_known(std::string_view package, std::string_view simple_name);

/// The supertypes, at any depth, of the strings, numbers, collections, streams and exceptions that signatures use most.
[[nodiscard]] std::vector<std::string_view> platform_supertypes(std::string_view name);

}  // namespace classfinder::java
