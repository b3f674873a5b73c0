// The source of a class that has the query's public methods and delegates them to the candidate.
#pragma once

#include <string>

#include "adapt/class_mapping.h"

namespace classfinder::adapt {

/// `name` may be qualified, and is empty for the query's name with `Adapter` after it. Throws if it is no class name,
/// or if the candidate cannot be used from its package.
[[nodiscard]] std::string adapter_source(const ClassMapping& mapping, const std::string& name);

}  // namespace classfinder::adapt
