// Builds the lists of a `Body`, which keep the first of each entry, in order.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::java {

/// These leave the argument empty, with its memory, for the next body.
[[nodiscard]] std::vector<Call> take_distinct(std::vector<Call>& calls);
[[nodiscard]] std::vector<std::string> take_distinct(std::vector<std::string_view>& names);

/// Adds to `body` the calls and accesses of code that runs before it.
void prepend(const Body& earlier, Body& body);

}  // namespace classfinder::java
