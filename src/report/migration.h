// The reports of `migrate`.
#pragma once

#include <string>
#include <string_view>

#include "migrate/migration.h"

namespace classfinder::report {

/// For `git apply` in the current folder, or in the project's if that is elsewhere.
[[nodiscard]] std::string migration_diff(const migrate::Migration& migration);
/// The totals, what to review, and what is left, by reason.
[[nodiscard]] std::string migration_summary(const migrate::Migration& migration);
[[nodiscard]] std::string migration_json(const migrate::Migration& migration);
[[nodiscard]] std::string migration_sarif(const migrate::Migration& migration, std::string_view program_version);

}  // namespace classfinder::report
