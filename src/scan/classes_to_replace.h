// Decides which classes a scan looks for: those that the index knows to be deprecated, or those that the user names.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "scan/project.h"
#include "search/searcher.h"

namespace classfinder::scan {

struct ClassToReplace {
  std::string name;
  std::optional<search::ResolvedClass> indexed;  ///< Absent if the index lacks the class.
  bool deprecated = false;
  std::string advice;
  std::vector<std::string> notes;
  std::vector<std::string> supertypes;
  std::set<java::MethodRef> api;                   ///< The methods that replacements can be ranked by.
  std::set<std::string, std::less<>> inheritable;  ///< The methods and fields that a subclass gets from it.
};

class ClassesToReplace {
 public:
  ClassesToReplace(const search::Searcher& searcher, const ScannedProject& project, const LibraryVersions& versions,
                   const std::vector<std::string>& replace);

  /// Null if the class may stay. For a class that is nested in a deprecated one, it is that one.
  [[nodiscard]] const ClassToReplace* find(std::string_view type);

  /// Once all classes were looked up: throws if the user named something that neither they nor the index know.
  void check_requests() const;
  /// Once all classes were looked up: says which could not be judged.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  struct RequestedName {
    std::string name;
    bool known = false;
  };

  [[nodiscard]] bool is_requested(std::string_view type);
  const ClassToReplace* select(std::string_view type);
  [[nodiscard]] ClassToReplace describe(std::string_view type, std::optional<index::Row> row) const;

  const search::Searcher& searcher_;
  const ScannedProject& project_;
  const LibraryVersions& versions_;
  std::vector<RequestedName> requests_;
  std::map<std::string, const ClassToReplace*, std::less<>> selected_;
  std::map<std::string, ClassToReplace, std::less<>> targets_;
  std::set<std::string> unknown_;  ///< Only without requests.
  std::set<std::string> own_;      ///< The project's classes in requested packages.
};

}  // namespace classfinder::scan
