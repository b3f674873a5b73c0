// Reads a job file: YAML whose keys are the command and its flags.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/options/request.h"

namespace classfinder::cli {

struct JobFile {
  CommandId command = kSearch;
  std::vector<RawSetting> settings;
};

/// Throws a `UsageError` with the line and the cause of the first mistake. `path` is for messages and relative paths.
[[nodiscard]] JobFile parse_job(std::string_view bytes, const std::string& path);

[[nodiscard]] JobFile read_job(const std::string& path);

}  // namespace classfinder::cli
