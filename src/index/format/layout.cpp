#include "index/format/layout.h"

#include <algorithm>

#include "base/hash.h"

namespace classfinder::index {

std::uint64_t structure_checksum(std::string_view file, DatasetExtents extents) {
  std::sort(extents.begin(), extents.end(),
            [](const DatasetExtent& a, const DatasetExtent& b) { return a.offset < b.offset; });
  std::uint64_t checksum = 0;
  std::uint64_t start = sizeof(Preamble);
  for (const auto& extent : extents) {
    if (extent.offset < start) continue;
    checksum = hash(file.substr(start, extent.offset - start), checksum);
    start = extent.offset + extent.bytes;
  }
  return hash(file.substr(start), checksum);
}

}  // namespace classfinder::index
