// How the reports of `eval` and of sweeps show measures. Only source files include this, for its JSON.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "eval/results.h"
#include "report/common/json.h"

namespace classfinder::report {

/// `successors.tsv, alike: 90 rankings`
[[nodiscard]] std::string title_of(const eval::LabelGroup& group);
/// `top 5` for `top_5`.
[[nodiscard]] std::string title_of(const eval::Measure& measure);

/// A table with one row for each of `rows`, which starts with that row's `leads` under `headings`.
[[nodiscard]] std::string scores_text(std::vector<std::string> headings,
                                      std::span<const std::vector<std::string>> leads,
                                      std::span<const eval::SystemScores> rows);

/// Each note and each problem on a line of its own, then an empty line; or nothing.
[[nodiscard]] std::string remarks_text(std::span<const std::string> notes,
                                       std::span<const eval::LabelProblem> problems);

/// Each measure under its name, and `categories` for maps.
[[nodiscard]] Json json_of(const eval::SystemScores& scores);
[[nodiscard]] Json groups_json(std::span<const eval::LabelGroup> groups);
[[nodiscard]] Json problems_json(std::span<const eval::LabelProblem> problems);

/// The header of `measures_csv`, after columns for the settings that vary.
[[nodiscard]] std::string measures_csv_header(std::span<const std::string> settings);
/// One row for each group and system, after the values of those settings.
[[nodiscard]] std::string measures_csv(std::span<const std::string> values, std::span<const eval::LabelGroup> groups);

}  // namespace classfinder::report
