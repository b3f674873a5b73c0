// The text and the JSON of what `rules` found. The JSON is also the rule file that `--rules` reads.
#pragma once

#include <string>

#include "rules/rule.h"

namespace classfinder::report {

[[nodiscard]] std::string rules_text(const rules::RuleSet& set);
[[nodiscard]] std::string rules_json(const rules::RuleSet& set);

}  // namespace classfinder::report
