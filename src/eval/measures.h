// From outcomes to figures with their 95% intervals.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "classfinder/results.h"
#include "eval/labels.h"
#include "report/evaluation.h"

namespace classfinder::eval {

/// `count` of `total`, with Wilson's interval, which stays sound near 0% and 100%.
[[nodiscard]] report::Measure share(std::string name, int count, int total);

/// The mean of values in [0, 1]. The interval is the normal one after adding about two 0s and two 1s, as Agresti and
/// Coull do for shares, so that a few equal values do not pass for certainty.
[[nodiscard]] report::Measure mean(std::string name, std::span<const double> values);

[[nodiscard]] report::Category judge(const MethodMatch& match, std::span<const AcceptedAnswer> accepted);

/// Of system number `system` on some methods.
[[nodiscard]] report::Scores map_scores(std::span<const report::MethodOutcome* const> methods, std::size_t system);

/// Every system's figures for each file and kind of label: rankings, then maps.
[[nodiscard]] std::vector<report::LabelGroup> measure(const report::Evaluation& outcomes);

}  // namespace classfinder::eval
