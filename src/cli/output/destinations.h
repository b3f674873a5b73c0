// Decides which reports a request asks for, and writes them to files, devices, pipes or standard output.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/options/request.h"

namespace classfinder::cli {

/// Each output with its format. `format` decides for a lone output that was given in the same place as it, a flag or
/// the job file; otherwise a known extension does. A `--format` flag after a job file's outputs also prints the report.
[[nodiscard]] std::vector<OutputDestination> destinations_of(const RunRequest& request, bool format_is_flag,
                                                             bool output_is_flag);

/// Throws, before any long work, if a file that the request writes cannot be written or is one that it reads.
void check_destinations(const RunRequest& request);

/// Throws if `write_file` could not make the file. Changes nothing.
void check_writable(const std::string& path);

/// Replaces a file in one step. A device or a pipe is written directly.
void write_file(const std::string& path, std::string_view bytes);

/// Throws if standard output is full. A reader that has left, as `head` does, is no failure.
void print(std::string_view bytes);

}  // namespace classfinder::cli
