// Parses the command line into a command, its operands and its flags. Flags may stand anywhere in it.
#pragma once

#include <string>
#include <vector>

#include "cli/options/request.h"

namespace classfinder::cli {

struct CommandLine {
  std::vector<std::string> words;  ///< What is no flag: a command and its operands, or a job file.
  std::vector<RawSetting> flags;
  bool help = false;
  bool version = false;
  std::string generate;  ///< What `--generate` names, or empty.
};

/// `arguments` are without the program's name. Throws a `UsageError` for an unknown flag or a missing value.
[[nodiscard]] CommandLine parse_command_line(const std::vector<std::string>& arguments);

/// Reads the job file, if the line names one. Throws a `UsageError` if it asks for nothing that can be run.
[[nodiscard]] RunRequest request_of(const CommandLine& line);

}  // namespace classfinder::cli
