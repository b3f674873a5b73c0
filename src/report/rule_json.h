// The JSON of a rule's expression, which the reports of rules and scan share.
#pragma once

#include <vector>

#include "report/common/json.h"
#include "rules/rule.h"

namespace classfinder::report {

[[nodiscard]] Json differences_json(const std::vector<rules::Difference>& differences);

/// Adds the keys of the expression and of its evidence to an object.
void add_choice(Json& entry, const rules::Choice& choice);

}  // namespace classfinder::report
