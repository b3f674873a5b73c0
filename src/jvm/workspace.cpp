#include "jvm/workspace.h"

#include <fmt/format.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "classfinder/error.h"

namespace classfinder::jvm {
namespace {

[[noreturn]] void fail_to_write(const std::filesystem::path& path) {
  throw Error(fmt::format("cannot write {}: {}. Set TMPDIR to a folder with room.", path.string(), strerror(errno)));
}

}  // namespace

Workspace::Workspace() {
  const char* folder = std::getenv("TMPDIR");
  std::string pattern = fmt::format("{}/cf-jvm-XXXXXX", folder != nullptr && *folder != '\0' ? folder : "/tmp");
  if (mkdtemp(pattern.data()) == nullptr) fail_to_write(pattern);
  root_ = std::filesystem::canonical(pattern);
}

Workspace::~Workspace() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string Workspace::write(const std::filesystem::path& path, std::string_view bytes) const {
  const std::filesystem::path file = root_ / path;
  std::error_code reported_below;
  std::filesystem::create_directories(file.parent_path(), reported_below);
  std::ofstream out(file, std::ios::binary);
  if (!(out << bytes).flush()) fail_to_write(file);
  return file.string();
}

std::string Workspace::new_folder() {
  const std::filesystem::path folder = root_ / std::to_string(++folders_);
  std::error_code error;
  if (!std::filesystem::create_directory(folder, error)) fail_to_write(folder);
  return folder.string();
}

}  // namespace classfinder::jvm
