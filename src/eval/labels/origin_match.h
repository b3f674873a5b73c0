// Chooses the origin that a label's `query_source` means.
//
// Labels name a repository (`owner/name`) or a package (`libname-java`), while users name their downloads as they
// please: `owner+name.zip`, `name-main/`, `name-1.2.jar`. So the two are compared word by word.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace classfinder::eval {

struct OriginDescription {
  std::string project;  ///< The archive or repository, as shown.
  std::string path;     ///< All that is known of where the class is, up to the folders of its package.
  bool compiled = false;
};

/// The index of the origin that fits `source` best; the first if none fits at all.
[[nodiscard]] std::size_t best_origin(std::string_view source, std::span<const OriginDescription> origins);

}  // namespace classfinder::eval
