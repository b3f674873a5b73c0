// Which of two classes is the later one, and whether a class's library has moved on without it.
#pragma once

#include <compare>
#include <mutex>
#include <vector>

#include "index/index.h"
#include "search/signals/class_overview.h"

namespace classfinder::search {

/// Greater if `a` is the later one. It goes by the first of these that tells them apart: the generation in their
/// package names, their versions of one artifact, the Java release or the `@since` that brought each, and, for two
/// classes of one name, the Java release that each was compiled for.
[[nodiscard]] std::partial_ordering compare_ages(const index::Index& index, const ClassOverview& a,
                                                 const ClassOverview& b);

/// Takes out of a class's API the methods that it has from the JDK and whose `@since` is after a release of Java.
void hide_later_methods(const index::Index& index, index::Row row, int release, java::Members& members);

/// Safe to call from several threads.
class ArtifactVersions {
 public:
  explicit ArtifactVersions(const index::Index& index) : index_(index) {}

  /// Whether any artifact is there in more than one version.
  [[nodiscard]] bool has_several() const;
  /// Whether the index has a later generation of the class, or a later version of its artifact without it.
  [[nodiscard]] bool is_outdated(index::Row row) const;

 private:
  /// [libraries], worked out on first use.
  [[nodiscard]] const std::vector<bool>& has_later_version() const;

  const index::Index& index_;
  mutable std::once_flag compared_;
  mutable std::vector<bool> has_later_version_;
};

}  // namespace classfinder::search
