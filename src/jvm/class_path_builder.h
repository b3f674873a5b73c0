// Builds the class path that one class needs to run, from the index and without a build file.
//
// It starts with the class's own jar, or its compiled source. Dependencies are added on demand: when javac or the JVM
// reports that `org.example.Log` is missing, a jar with that class is added, and the caller tries again.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "index/index.h"
#include "jvm/class_path.h"
#include "jvm/jvm.h"
#include "search/searcher.h"

namespace classfinder::jvm {

/// The packages and classes that javac did not find, by qualified name, from its output under `-XDrawDiagnostics`.
[[nodiscard]] std::set<std::string> missing_in_diagnostics(std::string_view diagnostics);

class ClassPathBuilder {
 public:
  /// `extra` is the user's class path, which comes after the class's own code and before the index.
  ClassPathBuilder(const index::Index& index, Workspace& workspace, const Jvm& jvm, std::vector<std::string> extra);

  /// Adds the class itself. `typed` is how the user named it. Throws if its code is gone or does not compile.
  void add(const search::ResolvedClass& resolved, const std::string& typed);
  /// Seeks a class, by its binary name, in the manifests' `Class-Path` and then in the index. False if that adds
  /// nothing.
  bool supply(const std::string& name);

  [[nodiscard]] const std::vector<std::string>& class_path() const { return class_path_; }

 private:
  [[nodiscard]] std::string location_of(index::Row row) const;
  [[nodiscard]] std::optional<index::Row> provider(std::string_view name) const;
  bool add_from_manifests(const std::string& name);
  bool add_root(const std::string& root);
  void compile(const std::string& root, const std::string& file);
  [[nodiscard]] Completion run_javac(const std::string& root, const std::string& file, bool raw_diagnostics) const;
  bool supply_missing(std::string_view diagnostics);

  const index::Index& index_;
  const Jvm& jvm_;
  ClassPathStager stager_;
  std::vector<std::string> class_path_;
  std::set<std::string> sought_;
  std::optional<std::uint32_t> library_;  ///< The class's own, whose version of a dependency is preferred.
};

}  // namespace classfinder::jvm
