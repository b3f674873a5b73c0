#include "base/file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <system_error>

#include "classfinder/error.h"

namespace classfinder {

std::string read_file(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (in.read(buffer.data(), buffer.size()) || in.gcount() > 0) bytes.append(buffer.data(), in.gcount());
  if (!in.eof()) {
    throw Error(fmt::format("cannot read {}: {}. Check the path.", path, std::generic_category().message(errno)));
  }
  return bytes;
}

namespace {

constexpr int kMostLinks = 40;

/// A new file that is removed unless it is renamed.
class DraftFile {
 public:
  explicit DraftFile(std::filesystem::path path) : path_(std::move(path)) {
    unlink(path_.c_str());
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  ~DraftFile() {
    if (!is_open()) return;
    close(descriptor_);
    if (!renamed_) unlink(path_.c_str());
  }
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;

  /// If this is false, `errno` says why.
  [[nodiscard]] bool replace(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write) {
    if (!is_open()) return false;
    std::ofstream out(path_, std::ios::binary);
    if (!out) return false;
    if (struct stat status{}; stat(file.c_str(), &status) == 0) fchmod(descriptor_, status.st_mode & 0777U);
    write(out);
    out.close();
    if (!out) return false;
    if (fsync(descriptor_) != 0 && errno != EINVAL) return false;  // Some file systems cannot sync.
    renamed_ = std::rename(path_.c_str(), file.c_str()) == 0;
    return renamed_;
  }

 private:
  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }

  std::filesystem::path path_;
  int descriptor_ = -1;
  bool renamed_ = false;
};

void replace_by_draft(const std::string& path, const std::string& draft_name,
                      const std::function<void(std::ostream&)>& write) {
  const auto file = behind_links(path);
  std::error_code error;
  if (file.has_parent_path()) std::filesystem::create_directories(file.parent_path(), error);
  if (error) cannot_write(path, error.value());
  DraftFile draft(file.parent_path() / draft_name);
  if (!draft.replace(file, write)) cannot_write(path, errno);
}

}  // namespace

void replace_file(const std::string& path, std::string_view bytes) {
  replace_by_draft(path, fmt::format(".cf_mpi-{}.tmp", gettid()), [&](std::ostream& out) { out << bytes; });
}

void replace_large_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  replace_by_draft(path, behind_links(path).filename().string() + ".partial", write);
}

void check_replaceable(const std::string& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored) || path.ends_with('/')) cannot_write(path, EISDIR);
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) cannot_write(path, errno);
  auto folder = behind_links(path).parent_path();
  while (folder.has_relative_path() && !std::filesystem::exists(folder, ignored)) folder = folder.parent_path();
  if (access((folder / ".").c_str(), W_OK | X_OK) != 0) cannot_write(path, errno);
}

std::filesystem::path repository_root(const std::filesystem::path& folder) {
  std::error_code ignored;
  for (auto at = folder; at.has_relative_path(); at = at.parent_path()) {
    if (std::filesystem::exists(at / ".git", ignored)) return at;
  }
  return folder;
}

std::filesystem::path behind_links(std::filesystem::path path) {
  std::error_code error;
  for (int links = 0; std::filesystem::is_symlink(path, error); ++links) {
    if (links == kMostLinks) cannot_write(path.string(), ELOOP);
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

void cannot_write(std::string_view path, int code) {
  const bool full = code == ENOSPC || code == EDQUOT || code == EFBIG;
  throw Error(fmt::format("cannot write {}: {}. {}.", path, std::generic_category().message(code),
                          full ? "Free some space, or write elsewhere" : "Name another file"));
}

}  // namespace classfinder
