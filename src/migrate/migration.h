// What `migrate` changed in a project, and what it left. docs/migrate.md describes the same as JSON.
#pragma once

#include <string>
#include <vector>

#include "verify/verification.h"

namespace classfinder::migrate {

/// In the text before the migration. Lines and columns count from 1, and columns in UTF-16 units.
struct Place {
  std::string file;  ///< An absolute path.
  int line = 0;
  int column = 0;
  auto operator<=>(const Place&) const = default;  // NOLINT(modernize-use-nullptr): it misreads the operator.
};

struct Change {
  Place place;
  std::string owner;
  std::string member;  ///< Empty where the class is used as a type.
  std::string before;
  std::string after;
  verify::Verdict verdict = verify::Verdict::kAgrees;
  int unit = 0;  ///< Changes with the same number are made together or not at all.
};

struct LeftUse {
  Place place;
  std::string owner;
  std::string member;
  std::string reason;  ///< The same words for all uses that are left for one kind of cause.
  std::string detail;
  Place cause;             ///< Often the use's own place.
  std::string suggestion;  ///< The rule's expression or the class's successor, if there is one.
};

/// A public or protected member whose type changes, or a class whose supertype does.
struct ChangedSignature {
  Place place;
  std::string owner;
  std::string member;
  bool operator==(const ChangedSignature&) const = default;
};

struct FileChange {
  std::string path;
  std::string before;  ///< The bytes.
  std::string after;
  std::string encoding;
  bool operator==(const FileChange&) const = default;
};

struct Migration {
  std::string root;  ///< The folder that has all of the project.
  std::vector<FileChange> files;
  std::vector<Change> changed;
  std::vector<LeftUse> left;
  std::vector<ChangedSignature> signatures;
  std::vector<std::string> notes;
  bool written = false;
};

}  // namespace classfinder::migrate
