// A query that is a file, which the index need not hold.
#pragma once

#include <string>

#include "search/query/resolved_class.h"

namespace classfinder::search {

/// The main class of a `.java` or `.class` file, linked against the file's other classes and the index.
[[nodiscard]] ResolvedClass file_subject(const index::Index& index, const std::string& path);

}  // namespace classfinder::search
