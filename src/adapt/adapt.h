// Turns a method map into an adapter class or an OpenRewrite recipe. docs/adapt.md says what they hold.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "classfinder/settings.h"
#include "search/searcher.h"

namespace classfinder::adapt {

struct AdaptOptions {
  std::string name;  ///< Of the adapter or the recipe, perhaps qualified; empty to derive it from the classes.
  std::string map;   ///< A JSON file as `map`, `search` or `verify` write it; empty to map the pair now.
  /// If set, it may give expressions to the methods that the mapper has left without a replacement.
  std::function<void(std::vector<java::Replacement>&)> complete;
};

enum class AdaptFormat : std::uint8_t { kJava, kOpenRewrite };

/// The whole document. Not collective: call it on one rank, with a `Searcher` on `World{}`. Throws if either class is
/// unknown, or if the map file or the name is wrong.
[[nodiscard]] std::string adapt(search::Searcher& searcher, const std::string& query, const std::string& candidate,
                                const Settings& settings, const AdaptOptions& options, AdaptFormat format);

}  // namespace classfinder::adapt
