// Expands the arguments that name a corpus (paths, `@lists` and the word `jdk`), and searches their folders for source,
// class files and archives.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "corpus/skip_file.h"

namespace classfinder::corpus {

/// The absolute paths, in order. Each exists, if only as a dangling link, unless a package's listing names it. Throws.
[[nodiscard]] std::vector<std::string> expand_arguments(const std::vector<std::string>& corpus);

struct FoundFile {
  std::string path;
  std::size_t argument = 0;  ///< Which of the named paths led to it.
  std::uint64_t bytes = 0;
  std::int64_t modified = 0;
  std::vector<FoundFile> aliases;  ///< The other paths by which the same file was reached.
  std::optional<SkipFile> refusal;
};

/// In the order named, and sorted within a folder. Links are followed, and each file and folder is visited once.
[[nodiscard]] std::vector<FoundFile> find_files(const std::vector<std::string>& paths);

}  // namespace classfinder::corpus
