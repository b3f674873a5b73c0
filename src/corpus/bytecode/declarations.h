// Reads a class file into the `java::Class` that its source would have given.
#pragma once

#include <optional>

#include "corpus/bytecode/class_file.h"
#include "java/model/class.h"

namespace classfinder::corpus::bytecode {

/// Nothing for a local, anonymous or synthetic class, or for a module. Throws a `SkipFile`.
[[nodiscard]] std::optional<java::Class> read_class(const ClassFile& file, Nest& nest);

/// Whether `read_class` gives a `java::Method` for it.
[[nodiscard]] bool is_declared_method(const ClassMember& method);

}  // namespace classfinder::corpus::bytecode
