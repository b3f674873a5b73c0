// The annotations of a class file (JVM specification, 4.7.16 to 4.7.22).
#pragma once

#include <cstdint>
#include <optional>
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

/// The descriptors of the annotations on a declaration, its parameters and its types alone.
[[nodiscard]] std::vector<std::string_view> annotation_types(const Attributes& attributes, const ConstantPool& pool);

/// One value of an annotation. An array gives one for each of its values.
struct AnnotationElement {
  std::string_view name;
  std::uint16_t constant = 0;  ///< In the pool: a number, or the text of a string or of an enum constant's name.
};

/// The values of the annotation with a descriptor, if the declaration has it.
[[nodiscard]] std::optional<std::vector<AnnotationElement>> find_annotation(const Attributes& attributes,
                                                                            const ConstantPool& pool,
                                                                            std::string_view descriptor);

}  // namespace classfinder::corpus::bytecode
