// Which classes are to be replaced: the deprecated ones of the index, or those that the user names.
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

struct Target {
  std::string name;
  std::string query;  ///< `name@origin`; empty if the index lacks the class.
  bool deprecated = false;
  std::string advice;
  std::vector<std::string> notes;
  std::set<std::string, std::less<>> api;          ///< The signatures that replacements can be ranked by.
  std::set<std::string, std::less<>> inheritable;  ///< The methods and fields that a subclass gets from it.
};

class Targets {
 public:
  Targets(const search::Searcher& searcher, const Project& project, const std::vector<std::string>& replace);

  /// Null if the class may stay. For a class that is nested in a deprecated one, it is that one.
  [[nodiscard]] const Target* find(std::string_view type);

  /// Once all classes were looked up: throws if the user named something that neither they nor the index know.
  void check_requests() const;
  /// Once all classes were looked up: says which could not be judged.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  struct Request {
    std::string name;
    bool known = false;
  };

  [[nodiscard]] bool is_requested(std::string_view type);
  const Target* judge(std::string_view type);
  [[nodiscard]] Target describe(std::string_view type, std::optional<index::Row> row) const;

  const search::Searcher& searcher_;
  const Project& project_;
  std::vector<Request> requests_;
  std::map<std::string, const Target*, std::less<>> judged_;
  std::map<std::string, Target, std::less<>> targets_;
  std::set<std::string> unknown_;  ///< Only without requests.
  std::set<std::string> own_;      ///< The project's classes in requested packages.
};

}  // namespace classfinder::scan
