// Candidate expansion: classes that are related to the query by name, package or use, and are ranked however far their
// vectors are from its own. For a deprecated `org.x.OldParser`, these include all of `org.x`.
#pragma once

#include <string>
#include <vector>

#include "index/index.h"
#include "java/model/class.h"

namespace classfinder::search {

/// The classes that the `@deprecated` note names, in order, without the class itself.
[[nodiscard]] std::vector<std::string> recommended_classes(const java::Class& type);

/// Whether the note's wording recommends something. Notes also name classes that are merely related.
[[nodiscard]] bool recommends(const java::DeprecationNote& note);

/// The classes of the same simple name, since classes move; and, if it is deprecated, what it uses and the classes of
/// its own and neighbouring packages, since a successor is usually written beside it. Sorted.
[[nodiscard]] std::vector<index::Row> related_classes(const index::Index& index, const java::Class& type);

}  // namespace classfinder::search
