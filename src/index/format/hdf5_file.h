// All use of the HDF5 library. It lays out a file and finds the datasets again; their bytes never pass through it.
#pragma once

#include <optional>
#include <string>

#include "index/format/file_io.h"
#include "index/format/layout.h"

namespace classfinder::index {

struct FileStructure {
  FileDescriptor file;  ///< The very file that was described, even if another has taken its name since.
  IndexHeader header;
  DatasetExtents extents;
};

/// Nothing if HDF5 cannot open the file, or if it does not call itself an index. Throws `DamagedIndex` and
/// `UnsupportedFormat`.
[[nodiscard]] std::optional<FileStructure> read_structure(const std::string& path);

/// Creates a file with the datasets that `extents` names, of those sizes and still empty, and sets their offsets.
void write_structure(const std::string& path, const IndexHeader& header, DatasetExtents& extents);

}  // namespace classfinder::index
