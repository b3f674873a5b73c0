// Which reports a request asks for, and whether they can be written.
#pragma once

#include <vector>

#include "cli/request.h"

namespace classfinder::cli {

/// Each output with its format. `format` decides for a lone output that was given in the same place as it, a flag or
/// the job file; otherwise a known extension does. A `--format` flag after a job file's outputs also prints the report.
[[nodiscard]] std::vector<Destination> destinations_of(const Request& request, bool format_is_flag,
                                                       bool output_is_flag);

/// Throws, before any long work, if a file that the request writes cannot be written or is one that it reads.
void check_destinations(const Request& request);

}  // namespace classfinder::cli
