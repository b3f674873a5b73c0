// Files by their path, on disk or in an archive, for looking up those around a class.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::corpus {

class Tree {
 public:
  virtual ~Tree() = default;
  /// Nothing if the file is missing, damaged or larger than `limit`.
  [[nodiscard]] virtual std::optional<std::string> load(const std::string& path, std::uint64_t limit) = 0;
  /// The names directly in a folder for which `is_metadata` holds, sorted.
  [[nodiscard]] virtual const std::vector<std::string>& metadata_in(std::string_view folder) = 0;
};

}  // namespace classfinder::corpus
