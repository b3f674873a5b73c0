// Candidate expansion: classes that are related to the query by name, package or use, and are ranked however far their
// vectors are from its own. For a deprecated `org.x.OldParser`, these include all of `org.x`.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "index/index.h"
#include "java/model/class.h"
#include "search/query/resolved_class.h"

namespace classfinder::search {

/// The classes in a list of Javadoc references, in order, each once and without `own`.
[[nodiscard]] std::vector<std::string> classes_named(std::span<const std::string> references, std::string_view own);

/// Whether the note's wording recommends something. Notes also name classes that are merely related.
[[nodiscard]] bool recommends(const java::DeprecationNote& note);

/// The classes of the same simple name, since classes move; its supertypes and the types in its signatures; and, if it
/// is deprecated, what it uses and the classes of its own and neighbouring packages, since a successor is usually
/// written beside it. Sorted.
[[nodiscard]] std::vector<index::Row> related_classes(const index::Index& index, const ResolvedClass& query);

/// The classes that the query's `@deprecated` note or its other documentation points to.
[[nodiscard]] std::vector<index::Row> documented_classes(const index::Index& index, const ResolvedClass& query);

}  // namespace classfinder::search
