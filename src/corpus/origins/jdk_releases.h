// Finds the Java release that first has each class of a JDK, from the table behind `javac --release`: `lib/ct.sym`.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "base/hash.h"
#include "corpus/origin.h"

namespace classfinder::corpus {

class JdkReleases {
 public:
  /// `jdk` is a library for which `is_jdk` holds. It need not have the table.
  explicit JdkReleases(const Library& jdk);

  /// The first release in which a class is no preview: 8 for `java.util.Optional`. `since` is the release that its
  /// `@since` names, or 0. That answers where the table does not: before the table's oldest release, and without one.
  [[nodiscard]] int first_release(std::string_view name, int since) const;

 private:
  std::unordered_map<std::string, int, StringHash, std::equal_to<>> first_;
  int oldest_ = 0;   ///< Of the table.
  int current_ = 0;  ///< The JDK's own, which the table may leave out.
};

}  // namespace classfinder::corpus
