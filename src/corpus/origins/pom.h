// What a Maven POM says of its library.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/files/file_tree.h"

namespace classfinder::corpus {

struct Coordinates {
  std::string group;
  std::string artifact;
  std::string version;

  /// `group:artifact:version`, or "" if a part is missing or is an unresolved `${property}`.
  [[nodiscard]] std::string text() const;
};

struct Pom {
  Coordinates coordinates;
  std::string license;
  std::string debian_package;  ///< Debian's tools add it to the POMs that they install.
  /// Those that it and its parents give a version, also in `dependencyManagement`; the nearest for each artifact.
  std::vector<Coordinates> dependencies;
};

/// Gives the path of a parent's POM in a repository, or "".
using PomLocator = std::function<std::string(const Coordinates& parent)>;

/// Reads POMs with what they inherit. Each file is parsed once.
class PomReader {
 public:
  explicit PomReader(FileTree& tree) : tree_(tree) {}

  /// Parents are sought by their `relativePath`, then through `locate`. Empty if the file is missing or no POM.
  [[nodiscard]] Pom read(const std::string& path, const PomLocator& locate = {});

 private:
  struct PomFile {
    Pom own;
    bool names_license = false;  ///< Even one that is not known stops the parent's from being inherited.
    Coordinates parent;
    std::string parent_path;
    std::map<std::string, std::string, std::less<>> properties;
  };

  const PomFile& file(const std::string& path);

  FileTree& tree_;
  std::map<std::string, PomFile> files_;
};

}  // namespace classfinder::corpus
