// The reports of `scan`: text, JSON and SARIF.
#pragma once

#include <string>
#include <string_view>

#include "scan/results.h"

namespace classfinder::report {

/// `call`, `override`, `field`, `supertype`, `declaration`, `annotation`, `catch`, `cast`, `member class` or `mention`.
[[nodiscard]] std::string_view name_of(scan::UseKind kind);

[[nodiscard]] std::string scan_text(const scan::ScanResult& found);
[[nodiscard]] std::string scan_json(const scan::ScanResult& found);
/// SARIF 2.1.0, with a rule for each class and a result for each line that uses it.
[[nodiscard]] std::string scan_sarif(const scan::ScanResult& found, std::string_view program_version);

}  // namespace classfinder::report
