// Reads a jar's manifest.
#pragma once

#include <string>
#include <string_view>

namespace classfinder::corpus {

inline constexpr const char* kManifestPath = "META-INF/MANIFEST.MF";

/// The value of the first header with a name, such as `Class-Path`, with its continuation lines joined; or "".
[[nodiscard]] std::string manifest_value(std::string_view manifest, std::string_view name);

}  // namespace classfinder::corpus
