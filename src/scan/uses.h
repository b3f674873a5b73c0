// The places where a project uses the classes that are to be replaced.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "report/scan.h"
#include "scan/project.h"
#include "scan/targets.h"

namespace classfinder::scan {

/// By the name of the target. Each list is sorted, and has no use twice.
[[nodiscard]] std::map<std::string, std::vector<report::Use>> find_uses(Project& project, Targets& targets);

}  // namespace classfinder::scan
