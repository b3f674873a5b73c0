// The build modules of a source tree (folders with a `pom.xml` or its like), on disk or in an archive: which one a
// folder belongs to, and its coordinates and licence.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "corpus/files/file_tree.h"
#include "corpus/origins/pom.h"

namespace classfinder::corpus {

struct BuildModule {
  std::optional<std::string> folder;  ///< The nearest with a build file.
  /// The nearest folder with `.git`, or else the highest with a build or licence file.
  std::optional<std::string> repository;
  std::string coordinates;
  std::string license;
};

class BuildModules {
 public:
  explicit BuildModules(FileTree& tree) : tree_(tree), poms_(tree) {}

  /// Looks in `folder` and upwards as far as `top`. One folder always has the same `top`.
  [[nodiscard]] const BuildModule& of(std::string_view folder, std::string_view top = {});

  /// How far to look above a folder on disk that the user named: out of `src/main/java` and its like, and on through
  /// the modules around it. Files further up, such as a licence in the home folder, have nothing to do with it.
  [[nodiscard]] std::string_view top_for(std::string_view folder);

 private:
  const BuildModule& marked(std::string_view folder);

  FileTree& tree_;
  PomReader poms_;
  std::map<std::string, BuildModule, std::less<>> modules_;
  std::map<std::string, BuildModule, std::less<>> marks_;  ///< What a folder's own files say.
};

/// `folder` without the folders of `package` at its end, as far as they match.
[[nodiscard]] std::string_view above_package(std::string_view folder, std::string_view package);

/// `app` for `app/src/main/java` and for `app/target/classes`.
[[nodiscard]] std::string_view above_build_folders(std::string_view folder);

}  // namespace classfinder::corpus
