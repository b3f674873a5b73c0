// Reads rule files: the JSON report of `rules`, as people edit it. docs/rules.md describes the format.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "rules/rule.h"

namespace classfinder::rules {

/// Only what a person decides is read. Verdicts and counterexamples are not, since each rule is checked again. Throws
/// an `Error` that starts with `name` and the line.
[[nodiscard]] RuleSet parse_rule_file(std::string_view bytes, const std::string& name);

/// The types and rules of all the files, in their order.
[[nodiscard]] RuleSet read_rule_files(std::span<const std::string> paths);

}  // namespace classfinder::rules
