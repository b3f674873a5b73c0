// Reads documentation comments, both Javadoc's HTML and Markdown: the summary, the tags, and the classes they name.
#pragma once

#include <optional>
#include <string_view>

#include "corpus/source/extract/type_scope.h"
#include "java/model/class.h"
#include "java/model/details.h"

namespace classfinder::corpus::source {

/// Nothing if the comment only mentions the tag.
[[nodiscard]] std::optional<java::DeprecationNote> read_deprecation_note(std::string_view comment,
                                                                         const TypeScope& types);

/// From the comment of the class `own_name`.
[[nodiscard]] java::Documentation read_documentation(std::string_view comment, std::string_view own_name,
                                                     const TypeScope& types);

/// Sets `since` and `see` from the comment of a member.
void read_member_tags(std::string_view comment, const TypeScope& types, java::MemberDetail& detail);

}  // namespace classfinder::corpus::source
