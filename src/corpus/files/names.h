// What the name of a file or of an archive's entry says. Paths have forward slashes, and letter case does not count.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::corpus {

[[nodiscard]] std::string_view file_name(std::string_view path);
/// "" for a bare name, and for a name in the root of the file system.
[[nodiscard]] std::string_view folder_of(std::string_view path);
/// `name` alone if `folder` is empty.
[[nodiscard]] std::string path_in(std::string_view folder, std::string_view name);
/// Without its extension, of which `.tar.gz` is one.
[[nodiscard]] std::string_view without_extension(std::string_view path);
[[nodiscard]] bool has_extension(std::string_view path, std::string_view lower_case_extension);

enum class FileKind : std::uint8_t { kOther, kSource, kCompiled, kArchive };

/// `package-info` and `module-info` declare no class, and so are `kOther`.
[[nodiscard]] FileKind kind_of(std::string_view path);

/// The `._Name.java` that macOS leaves beside a file that it copies.
[[nodiscard]] bool is_apple_double(std::string_view path);
/// `pom.xml`, `build.gradle` and their like, which mark the folder of a module.
[[nodiscard]] bool is_build_file(std::string_view name);
[[nodiscard]] bool is_license_file(std::string_view name);
/// A file that says something of the library around it.
[[nodiscard]] bool is_metadata(std::string_view name);

/// For each path, whether it is below `META-INF/versions/N/` and the base or a later release has the same file.
[[nodiscard]] std::vector<bool> other_releases(std::span<const std::string_view> paths);

[[nodiscard]] bool is_plain_ascii(std::string_view text);
/// With `%E9` for each control character and each byte that is no part of valid UTF-8. Names come in any encoding, and
/// nothing says which.
[[nodiscard]] std::string printable(std::string_view bytes);

}  // namespace classfinder::corpus
