// An OpenRewrite recipe that rewrites the query's callers to use the candidate.
#pragma once

#include <string>

#include "adapt/class_mapping.h"

namespace classfinder::adapt {

/// `name` is the recipe's, and is empty to derive it from the classes. Throws if it is no qualified name.
[[nodiscard]] std::string rewrite_recipe(const ClassMapping& mapping, const std::string& name);

}  // namespace classfinder::adapt
