// Reads and replaces whole files. A reader never sees half of a file that is being replaced, and a crash or a full disk
// leaves its previous version whole.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace classfinder {

/// All the bytes of a file or a pipe. Throws an `Error` that names the file and the cause.
[[nodiscard]] std::string read_file(const std::string& path);

/// Replaces the file in one step, through any links and with its permissions, and makes the folders above it. Several
/// processes and threads may do so at once.
void replace_file(const std::string& path, std::string_view bytes);

/// The same for a large file that has one writer. Its draft is always `path` with `.partial`, so that the next run
/// removes one that a killed run left.
void replace_large_file(const std::string& path, const std::function<void(std::ostream&)>& write);

/// Throws if the file could not be replaced. Changes nothing.
void check_replaceable(const std::string& path);

/// Where a chain of links ends, whether or not there is a file.
[[nodiscard]] std::filesystem::path behind_links(std::filesystem::path path);

/// The nearest folder that is or holds `folder` and has a `.git`; or else `folder`.
[[nodiscard]] std::filesystem::path repository_root(const std::filesystem::path& folder);

/// Throws an `Error` with the cause and the remedy for a value of `errno`.
[[noreturn]] void cannot_write(std::string_view path, int code);

}  // namespace classfinder
