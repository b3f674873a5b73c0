// The grid of a sweep: its axes, their combinations, and the part of them that one run measures.
#pragma once

#include <string_view>
#include <vector>

#include "cli/options/request.h"

namespace classfinder::cli {

/// Makes `given` the values over which a sweep varies a setting. Throws a `UsageError` if it cannot vary.
[[nodiscard]] RawSetting axis_of(std::string_view setting, RawSetting given);
[[nodiscard]] bool is_axis(const RawSetting& given);

/// Each combination has one plain setting for each axis. The last axis varies fastest.
[[nodiscard]] std::vector<std::vector<RawSetting>> combinations_of(const std::vector<RawSetting>& axes);

/// Sets the sweep's part and its folder of checkpoints. Throws a `UsageError` if either is given without cells.
void choose_part(RunRequest& request);

}  // namespace classfinder::cli
