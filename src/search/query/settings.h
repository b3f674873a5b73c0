// What a search makes of its settings.
#pragma once

#include <string>
#include <vector>

#include "classfinder/settings.h"

namespace classfinder::search {

/// The names that `Settings::without` takes, for the ranking and for the method map.
[[nodiscard]] std::vector<std::string> ranking_signals();
[[nodiscard]] std::vector<std::string> method_signals();

/// Throws a `UsageError` if a setting is out of range.
void validate(const Settings& settings);

/// Whether the query's documentation may be read. The paper does not read it.
[[nodiscard]] inline bool follows_hints(const Settings& settings) {
  return settings.hints && settings.preset == Preset::kDefault;
}

/// Whether every class of the target is ranked, and not only the nearest. To the paper, a target is only a filter.
[[nodiscard]] inline bool ranks_whole_target(const Settings& settings) {
  return !settings.to.empty() && settings.preset == Preset::kDefault;
}

}  // namespace classfinder::search
