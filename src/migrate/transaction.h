// Replaces several files, all or none.
//
// A journal in the project's root lists them. Each new text is first written beside its file. Once all are on disk the
// journal is renamed, which is the commit, and then each text is. A process of its own does this, so it goes on when
// cf_mpi is killed. If the machine stops, the next run finishes a committed write and removes any other.
#pragma once

#include <filesystem>
#include <span>

#include "migrate/migration.h"

namespace classfinder::migrate {

/// Throws, and changes nothing, if a file no longer has its bytes from before, or if one cannot be written.
void write_files(const std::filesystem::path& root, std::span<const FileChange> files);

/// Returns whether there was an interrupted write.
bool recover_write(const std::filesystem::path& root);

}  // namespace classfinder::migrate
