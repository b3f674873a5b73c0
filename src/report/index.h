// The reports of `index`, `train` and `info`.
#pragma once

#include <string>

#include "index/build.h"
#include "index/info.h"

namespace classfinder::report {

/// What was done, then what was skipped and why.
[[nodiscard]] std::string summary_text(const index::BuildSummary& summary, const std::string& path);
[[nodiscard]] std::string summary_json(const index::BuildSummary& summary, const std::string& path);

/// `checked` says that the checksums were verified.
[[nodiscard]] std::string info_text(const index::IndexInfo& info, bool checked);
[[nodiscard]] std::string info_json(const index::IndexInfo& info, bool checked);

}  // namespace classfinder::report
