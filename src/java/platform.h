// What is known of the platform's core types when the corpus has no JDK.
#pragma once

#include <string_view>
#include <vector>

namespace classfinder::java {

/// The supertypes, at any depth, of the strings, numbers, collections, streams and exceptions that signatures use most.
[[nodiscard]] std::vector<std::string_view> platform_supertypes(std::string_view name);

}  // namespace classfinder::java
