// Resolves every row's direct supertypes to rows, from the skeletons alone.
#pragma once

#include <cstdint>
#include <vector>

#include "index/steps/catalog.h"
#include "index/steps/inventory.h"

namespace classfinder::index {

/// For each row, its indexed supertypes without `Object`. Of several with one name, it is the one in the row's own
/// library, or else in its project, or else the first in the corpus.
[[nodiscard]] std::vector<std::vector<std::uint32_t>> resolve_supertypes(const Inventory& inventory,
                                                                         const Catalog& catalog);

}  // namespace classfinder::index
