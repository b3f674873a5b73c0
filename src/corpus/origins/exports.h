// Finds out whether a library exports a package: by its `module-info`, as source or class file and also in a
// multi-release jar, and by OSGi's `Export-Package` in its manifest. A library that has neither exports everything.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/files/file_tree.h"
#include "java/model/details.h"

namespace classfinder::corpus {

/// What a module or a bundle declares.
struct ExportList {
  std::string name;
  std::vector<std::string> packages;    ///< Exported to everyone. A bundle's may end in `*`.
  std::vector<std::string> restricted;  ///< Exported only to friends.
};

/// Reads the descriptors of each root folder once.
class ExportFinder {
 public:
  explicit ExportFinder(FileTree& tree) : tree_(tree) {}

  /// For the classes of `package` that lie in `folder`: `kVisible`, or which descriptor hides them.
  [[nodiscard]] java::Visibility visibility(std::string_view folder, std::string_view package);

 private:
  struct RootExports {
    std::optional<ExportList> module;
    std::optional<ExportList> bundle;
  };
  const RootExports& exports_at(std::string_view root);

  FileTree& tree_;
  std::map<std::string, RootExports, std::less<>> roots_;
};

/// Hashes the descriptors that may govern a source or class file on disk, so that an update reads the file again when
/// one of them changes.
class DescriptorHasher {
 public:
  /// Of those in the folder and above it; 0 if there are none.
  [[nodiscard]] std::uint64_t hash_above(std::string_view folder);

 private:
  std::map<std::string, std::uint64_t, std::less<>> hashes_;
};

}  // namespace classfinder::corpus
