// The text and the JSON of what `verify` found.
#pragma once

#include <string>

#include "verify/verification.h"

namespace classfinder::report {

[[nodiscard]] std::string verification_text(const verify::Verification& verification);
[[nodiscard]] std::string verification_json(const verify::Verification& verification);

}  // namespace classfinder::report
