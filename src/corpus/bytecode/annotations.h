// The annotations of a class file (JVM specification, 4.7.16 to 4.7.22).
#pragma once

#include <string_view>
#include <vector>

#include "corpus/bytecode/class_file.h"

namespace classfinder::corpus::bytecode {

/// By the attribute, which the Javadoc tag also gives, or by the annotation.
[[nodiscard]] bool is_deprecated(const Attributes& attributes, const ConstantPool& pool);

/// The descriptor of each annotation on a declaration, its parameters and its types, and of each enum and class that
/// their values name.
[[nodiscard]] std::vector<std::string_view> annotation_descriptors(const Attributes& attributes,
                                                                   const ConstantPool& pool);

}  // namespace classfinder::corpus::bytecode
