// Reads the `@deprecated` note of a documentation comment.
#pragma once

#include <optional>
#include <string_view>

#include "corpus/source/extract/type_scope.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

/// Nothing if the comment only mentions the tag. Both Javadoc's HTML and Markdown are understood.
[[nodiscard]] std::optional<java::DeprecationNote> read_deprecation_note(std::string_view comment,
                                                                         const TypeScope& types);

}  // namespace classfinder::corpus::source
