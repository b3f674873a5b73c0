// Job files: YAML, as people type and save it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/request.h"

namespace classfinder::cli {

struct Job {
  Command command = kSearch;
  std::vector<Given> settings;
};

/// Throws a `UsageError` with the line and the cause of the first mistake. `path` is for messages and relative paths.
[[nodiscard]] Job parse_job(std::string_view bytes, const std::string& path);

[[nodiscard]] Job read_job(const std::string& path);

}  // namespace classfinder::cli
