// Reads a method map from JSON that `map`, `search` or `verify` wrote, and that a user may have edited.
#pragma once

#include <string>
#include <string_view>

#include "adapt/class_mapping.h"

namespace classfinder::adapt {

/// Fills in the mapping's replacements. The file may be a whole report, or any part of one down to the list of methods,
/// in any encoding, with comments and trailing commas. Throws an `Error` that starts with `file_name`.
void read_map(std::string_view bytes, const std::string& file_name, ClassMapping& mapping);

}  // namespace classfinder::adapt
