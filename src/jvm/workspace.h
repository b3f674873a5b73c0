// The temporary folder that holds all the files which one command makes for its JVMs.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace classfinder::jvm {

/// Only its user can read it, and it is removed with the object.
class Workspace {
 public:
  Workspace();
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Writes a file, with the folders above it, and returns its path. A relative path starts in the workspace.
  std::string write(const std::filesystem::path& path, std::string_view bytes) const;
  /// Makes an empty folder.
  [[nodiscard]] std::string new_folder();

 private:
  std::filesystem::path root_;
  int folders_ = 0;
};

}  // namespace classfinder::jvm
