// Writes reports to files, devices, pipes and standard output.
#pragma once

#include <string>
#include <string_view>

namespace classfinder::cli {

/// Throws if `write_file` could not make the file. Changes nothing.
void check_writable(const std::string& path);

/// Replaces a file in one step. A device or a pipe is written directly.
void write_file(const std::string& path, std::string_view bytes);

/// Throws if standard output is full. A reader that has left, as `head` does, is no failure.
void print(std::string_view bytes);

}  // namespace classfinder::cli
