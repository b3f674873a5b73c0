// Finds the build of the inner loops that a kernel's name stands for.
#pragma once

#include <string_view>

#include "search/retrieve/kernel/scan.h"

namespace classfinder::search::kernel {

/// Throws if this CPU cannot run it.
[[nodiscard]] Scan* scan_of(std::string_view name);

}  // namespace classfinder::search::kernel
