// Where a class came from, and why a file gave none.
#pragma once

#include <string>

namespace classfinder::corpus {

/// What the classes of one jar, or of one module of a source tree, have in common.
struct Library {
  std::string project;      ///< The archive or repository, as shown: `guava.jar`. Classes of one project share it.
  std::string coordinates;  ///< `group:artifact:version`, or empty.
  std::string license;      ///< An SPDX expression, or empty.
  /// Equal for the source and the class files of one version of one library, and for nothing else.
  std::string identity;
  bool operator==(const Library&) const = default;
};

struct Origin {
  std::string location;  ///< As shown: the input file's label, then `!` and the entry for each level of archive.
  Library library;
  bool compiled = false;  ///< Read from a class file.
  bool operator==(const Origin&) const = default;
};

struct SkippedFile {
  std::string location;
  std::string reason;  ///< One of a few fixed phrases, so that a summary can count by it.
  std::string detail;  ///< What is particular to this file, or empty.
  bool operator==(const SkippedFile&) const = default;
};

}  // namespace classfinder::corpus
