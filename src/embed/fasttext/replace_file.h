// Writing a file so that a crash or a full disk leaves its previous version whole.
#pragma once

#include <functional>
#include <ostream>
#include <string>

namespace classfinder::subword {

/// Calls `write` on a temporary file, syncs that and renames it to `path`. Its name is always the same, so the next
/// run removes one that a killed run left.
void replace_file(const std::string& path, const std::function<void(std::ostream&)>& write);

}  // namespace classfinder::subword
