// Keeps ranks busy when their shares of a job take unequal times.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "cluster/world.h"

namespace classfinder::cluster {

using ItemWork = std::function<void(std::uint32_t item, int thread)>;

/// Collective. Calls `work` once for each item of each rank. A rank starts on its `own`, in order, and then takes over
/// the last ones of ranks that are behind, so `work` must give the same on any rank. Returns the items that were done
/// here. Failures are those of `World::run_or_fail_together`.
[[nodiscard]] std::vector<std::uint32_t> share_work(const World& world, std::vector<std::uint32_t> own, int threads,
                                                    const ItemWork& work);

}  // namespace classfinder::cluster
