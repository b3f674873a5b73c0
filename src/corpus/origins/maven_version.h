// Orders versions as Maven's `ComparableVersion` does: 1.0-alpha-1 < 1.0-rc1 < 1.0-SNAPSHOT < 1.0 = 1.0.0.Final < 1.10.
#pragma once

#include <compare>
#include <string_view>

#include "corpus/origin.h"

namespace classfinder::corpus {

/// Only the first 256 bytes of each count.
[[nodiscard]] std::weak_ordering compare_maven_versions(std::string_view a, std::string_view b);

/// `group:artifact`, and the version. Both are empty for a library without coordinates.
[[nodiscard]] std::string_view artifact_of(const Library& library);
[[nodiscard]] std::string_view version_of(const Library& library);

/// Unordered unless both are versions of one artifact.
[[nodiscard]] std::partial_ordering compare_versions(const Library& a, const Library& b);

}  // namespace classfinder::corpus
