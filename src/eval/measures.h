// Computes the measures, such as the share of first results, with 95% confidence intervals.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "eval/results.h"
#include "java/expr/expr.h"

namespace classfinder::eval {

/// `count` of `total`, with Wilson's interval, which stays sound near 0% and 100%.
[[nodiscard]] Measure share(std::string name, int count, int total);

/// The mean of values in [0, 1]. The interval is the normal one after adding about two 0s and two 1s, as Agresti and
/// Coull do for shares, so that a few equal values do not pass for certainty.
[[nodiscard]] Measure mean(std::string name, std::span<const double> values);

/// `answer` is absent for a method that was left unmapped.
[[nodiscard]] MapCategory categorize(const std::optional<java::Expr>& answer, std::span<const java::Expr> accepted);

/// Of system number `system` on some methods.
[[nodiscard]] SystemScores map_scores(std::span<const MethodOutcome* const> methods, std::size_t system);

/// Every system's figures for each file and kind of label: rankings, all of a file's migrations together, then maps.
[[nodiscard]] std::vector<LabelGroup> measure(const Evaluation& outcomes);

}  // namespace classfinder::eval
