// Reads a small file that the user named.
#pragma once

#include <string>

namespace classfinder {

/// All the bytes of a file or a pipe. Throws an `Error` that names the file and the cause.
[[nodiscard]] std::string read_file(const std::string& path);

}  // namespace classfinder
