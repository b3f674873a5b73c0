// All use of the HDF5 library. It lays out a file and finds the datasets again; their bytes never pass through it.
#pragma once

#include <optional>
#include <string>

#include "index/store/layout.h"
#include "index/store/posix.h"

namespace classfinder::index {

struct Structure {
  Descriptor file;  ///< The very file that was described, even if another has taken its name since.
  Header header;
  Extents extents;
};

/// Nothing if HDF5 cannot open the file, or if it does not call itself an index. Throws `Damaged` and `OtherVersion`.
[[nodiscard]] std::optional<Structure> read_structure(const std::string& path);

/// Creates a file whose datasets have the sizes in `extents` and no contents yet, and sets their offsets.
void write_structure(const std::string& path, const Header& header, Extents& extents);

}  // namespace classfinder::index
