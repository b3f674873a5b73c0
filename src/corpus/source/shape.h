// Recognises the bodies that are so simple that their meaning can be read off.
#pragma once

#include "corpus/source/node.h"
#include "corpus/source/subject.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

/// Sets the method's `shape`, `forwarded` and `kOnlyThrows`. `place` has its parameters in scope.
void read_shape(const Node& block, const Surroundings& place, java::Method& method);

/// Whether a call is `super()`, which a class file has whether it was written or not.
[[nodiscard]] bool is_plain_super_call(const Node& node);

/// Whether an assignment's operator is `=`, and not `+=` or its like.
[[nodiscard]] bool is_plain_assignment(const Node& assignment);

}  // namespace classfinder::corpus::source
