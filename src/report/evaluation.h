// The reports of `eval`: text, JSON and CSV.
#pragma once

#include <string>

#include "eval/results.h"

namespace classfinder::report {

[[nodiscard]] std::string evaluation_text(const eval::Evaluation& evaluation);
[[nodiscard]] std::string evaluation_json(const eval::Evaluation& evaluation);
/// One row for each group and system.
[[nodiscard]] std::string evaluation_csv(const eval::Evaluation& evaluation);

}  // namespace classfinder::report
