// The fallback JDK: what is known of the platform's core types when the corpus has no JDK.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::java {

/// Whether `is_well_known` knows all the classes of a package: one that source often uses without single imports.
[[nodiscard]] bool is_listed_package(std::string_view package);
[[nodiscard]] bool is_well_known(std::string_view package, std::string_view simple_name);

/// The supertypes, at any depth, of the strings, numbers, collections, streams and exceptions that signatures use most.
[[nodiscard]] std::vector<std::string_view> platform_supertypes(std::string_view name);

/// The declaration of an interface that the language itself uses, as for-each uses `Iterable`; null for any other name.
[[nodiscard]] std::shared_ptr<const Class> platform_interface(std::string_view name);

}  // namespace classfinder::java
