// The main reasons for a candidate's rank, in a few words: "most methods map, similar name".
#pragma once

#include <span>
#include <string>

#include "classfinder/results.h"

namespace classfinder::search {

/// The phrases of the terms that add most to the score, among those that are high enough to be worth saying.
[[nodiscard]] std::string why(std::span<const Term> terms);

}  // namespace classfinder::search
