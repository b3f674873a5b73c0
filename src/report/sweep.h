// The reports of a sweep over a grid of settings: text, JSON, CSV and plots.
#pragma once

#include <string>

#include "eval/results.h"

namespace classfinder::report {

[[nodiscard]] std::string sweep_text(const eval::SweepResult& sweep);
[[nodiscard]] std::string sweep_json(const eval::SweepResult& sweep);
/// One row for each cell and group.
[[nodiscard]] std::string sweep_csv(const eval::SweepResult& sweep);
/// One `<svg>` element, which is also a whole file: a plot of each group's quality against each setting.
[[nodiscard]] std::string sweep_svg(const eval::SweepResult& sweep);

}  // namespace classfinder::report
