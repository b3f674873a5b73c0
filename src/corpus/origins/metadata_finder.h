// Finds the library that an input file belongs to, from the POMs, licence files and repository folders around it.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "corpus/files/file_tree.h"
#include "corpus/origin.h"
#include "corpus/origins/build_modules.h"
#include "corpus/origins/pom.h"

namespace classfinder::corpus {

/// Paths are absolute. Each folder and POM is read once.
class LibraryMetadataFinder {
 public:
  /// From the JDK, the Maven repository or the Gradle cache that it lies in, or the POM or the compiled jar beside it.
  /// `paths` are the names of one file, the most telling first.
  [[nodiscard]] Library of_archive(std::span<const std::string> paths);

  /// For a source or class file, from the module and the repository around it. `root` is as in `InputFile`.
  [[nodiscard]] Library of_file(const std::string& path, const std::string& root);

 private:
  std::optional<Library> in_repository(const std::string& path);
  const std::vector<std::string>& debian_links(const std::string& path);
  Library of_twin(const std::string& path);

  Disk disk_;
  PomReader poms_{disk_};
  BuildModules modules_{disk_};
  /// For each of Debian's repositories, the links in it by their target.
  std::map<std::string, std::map<std::string, std::vector<std::string>>> links_;
};

/// Whether the first path says more of its library than the second: `guava-31.1.jar` more than `guava.jar`.
[[nodiscard]] bool tells_more(const std::string& a, const std::string& b);

}  // namespace classfinder::corpus
