// Gathers the code of one class: its own jar or sources, and then each dependency that turns out to be needed.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "index/index.h"
#include "jvm/jvm.h"
#include "jvm/roots.h"
#include "search/searcher.h"

namespace classfinder::jvm {

class Code {
 public:
  /// `extra` is the user's class path, which comes after the class's own code and before the index.
  Code(const index::Index& index, Workspace& workspace, const Jvm& jvm, std::vector<std::string> extra);

  /// Adds the class itself. `typed` is how the user named it. Throws if its code is gone or does not compile.
  void add(const search::ResolvedClass& subject, const std::string& typed);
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
  bool supply_imports(std::string_view errors);

  const index::Index& index_;
  const Jvm& jvm_;
  Roots roots_;
  std::vector<std::string> class_path_;
  std::set<std::string> sought_;
  std::optional<std::uint32_t> library_;  ///< The class's own, whose version of a dependency is preferred.
};

}  // namespace classfinder::jvm
