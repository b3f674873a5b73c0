// What an archive's own files say of its library: pom.properties, the POM, the manifest and licence files.
#pragma once

#include <string_view>

#include "corpus/files/archive.h"
#include "corpus/origin.h"

namespace classfinder::corpus {

/// Fills in what `known` leaves empty. `location` is the archive's absolute path, with `!` before a nested one.
[[nodiscard]] Library library_of(Archive& archive, std::string_view location, Library known);

/// True of `guava-31`, but not of `commons-lang3`.
[[nodiscard]] bool has_version(std::string_view stem);

/// `guava-31` for `guava-31-sources`; any other name as it is.
[[nodiscard]] std::string_view without_sources_suffix(std::string_view stem);

/// The identity of a Maven artifact's file. A classifier such as `tests` makes it another library; `sources` does not.
[[nodiscard]] std::string maven_identity(std::string_view coordinates, std::string_view file);

}  // namespace classfinder::corpus
