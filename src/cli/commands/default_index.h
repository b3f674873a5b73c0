// The index that a command uses when none is named: one of the JDK and the class path, kept in the user's cache.
//
// Each JDK has one index, `jdk-HASH.h5`, which is trained once. The index of a class path, `classpath-HASH.h5`, starts
// as a hard link to that file, and an ordinary update then adds the class path's classes. So a new class path costs
// only the reading of its own jars.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

#include "cli/commands/run.h"

namespace classfinder::cli {

/// `$XDG_CACHE_HOME/classfinder`, or else `~/.cache/classfinder`. Throws if neither variable is set.
[[nodiscard]] std::filesystem::path cache_folder();

/// Removes the indexes in a cache but the `kept` that were used last, and those that were used within a day.
void trim_cache(const std::filesystem::path& folder, std::size_t kept);

/// Builds the request's default index or brings it up to date, and returns its path. If another run is writing it, this
/// one waits. Collective.
[[nodiscard]] std::string prepare_default_index(const RunContext& run);

}  // namespace classfinder::cli
