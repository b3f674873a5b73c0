// Finds the deprecated methods, constructors and fields that a project uses, of classes that are not deprecated.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "scan/project.h"
#include "scan/references.h"
#include "scan/results.h"
#include "search/searcher.h"

namespace classfinder::scan {

class DeprecatedMembers {
 public:
  DeprecatedMembers(const search::Searcher& searcher, const ScannedProject& project, const LibraryVersions& versions)
      : searcher_(searcher), project_(project), versions_(versions) {}

  /// The member that a reference means, as the JVM resolves it, if that is deprecated; or else null. It has no uses.
  [[nodiscard]] const MemberFinding* find(const ClassReference& reference);

 private:
  /// By signature or name, with the inherited ones. Nothing for one that is not deprecated.
  using MemberTable = std::map<std::string, std::optional<MemberFinding>, std::less<>>;

  const MemberTable& members_of(const std::string& type);

  const search::Searcher& searcher_;
  const ScannedProject& project_;
  const LibraryVersions& versions_;
  std::map<std::string, MemberTable> tables_;
};

}  // namespace classfinder::scan
