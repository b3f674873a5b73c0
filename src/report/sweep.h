// What a sweep over a grid of settings measured, and its text, JSON, CSV and plots.
#pragma once

#include <string>
#include <vector>

#include "report/evaluation.h"

namespace classfinder::report {

struct SweepCell {
  std::vector<std::string> values;  ///< One for each of the sweep's `settings`.
  std::vector<LabelGroup> groups;   ///< The same groups in every cell, each with one system.
};

struct Sweep {
  std::vector<std::string> settings;  ///< The names of those that vary.
  std::vector<std::string> notes;
  std::vector<LabelProblem> problems;
  std::vector<SweepCell> cells;
};

[[nodiscard]] std::string sweep_text(const Sweep& sweep);
[[nodiscard]] std::string sweep_json(const Sweep& sweep);
/// One row for each cell and group.
[[nodiscard]] std::string sweep_csv(const Sweep& sweep);
/// One `<svg>` element, which is also a whole file: a plot of each group's quality against each setting.
[[nodiscard]] std::string sweep_svg(const Sweep& sweep);

}  // namespace classfinder::report
