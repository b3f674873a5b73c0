// The classes of the JDK that source names without importing them one by one, for corpora that have no JDK.
#pragma once

#include <string_view>

namespace classfinder::java {

/// Whether `is_well_known` knows the classes of a package.
[[nodiscard]] bool is_listed_package(std::string_view package);

[[nodiscard]] bool is_well_known(std::string_view package, std::string_view simple_name);

}  // namespace classfinder::java
