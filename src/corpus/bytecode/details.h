// Reads the `java::Details` of a class file: its version, Kotlin's visibility, annotations, constants and short bodies.
#pragma once

#include "corpus/bytecode/class_file.h"
#include "java/model/details.h"

namespace classfinder::corpus::bytecode {

/// `type` is what `read_class` gave. Damage in a part that only this reads loses the details after it, not the class.
[[nodiscard]] java::Details read_details(const ClassFile& file, Nest& nest, const java::Class& type);

}  // namespace classfinder::corpus::bytecode
