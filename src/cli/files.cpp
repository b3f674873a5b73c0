#include "cli/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

#include "classfinder/error.h"

namespace classfinder::cli {
namespace {

constexpr int kMostLinks = 40;

[[noreturn]] void cannot_write(std::string_view path, int code) {
  const bool full = code == ENOSPC || code == EDQUOT || code == EFBIG;
  const char* remedy = full             ? "Free some space, or write elsewhere"
                       : code == ENOENT ? "Make its folder first"
                                        : "Name another output";
  throw Error(fmt::format("cannot write {}: {}. {}.", path, std::strerror(code), remedy));
}

/// Returns `errno`, or 0.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const auto written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {  // Launchers and editors may hand over a pipe that does not block.
      pollfd ready{descriptor, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

/// `/dev/stdout` may lead to a regular file, which the shell has open and so must not be replaced.
bool is_stream(const std::string& path) {
  struct stat status {};
  const bool special = stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
  return special || path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
}

std::filesystem::path behind_links(std::filesystem::path path) {
  std::error_code error;
  for (int links = 0; std::filesystem::is_symlink(path, error); ++links) {
    if (links == kMostLinks) cannot_write(path.string(), ELOOP);
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

void write_stream(const std::string& path, std::string_view bytes) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor < 0) cannot_write(path, errno);
  const int code = write_all(descriptor, bytes);
  close(descriptor);
  if (code != 0 && code != EPIPE) cannot_write(path, code);
}

}  // namespace

void check_writable(const std::string& path) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error) || path.ends_with('/')) cannot_write(path, EISDIR);
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) cannot_write(path, errno);
  if (is_stream(path)) return;
  const auto folder = behind_links(path).parent_path() / ".";
  if (access(folder.c_str(), W_OK | X_OK) != 0) cannot_write(path, errno);
}

void write_file(const std::string& path, std::string_view bytes) {
  if (is_stream(path)) return write_stream(path, bytes);
  const auto file = behind_links(path);
  const auto temporary = file.parent_path() / fmt::format(".cf_mpi-{}.tmp", getpid());
  unlink(temporary.c_str());
  const int descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) cannot_write(path, errno);
  if (struct stat status{}; stat(file.c_str(), &status) == 0) fchmod(descriptor, status.st_mode & 0777U);
  int code = write_all(descriptor, bytes);
  if (code == 0 && fsync(descriptor) != 0 && errno != EINVAL) code = errno;
  if (close(descriptor) != 0 && code == 0) code = errno;
  if (code == 0 && rename(temporary.c_str(), file.c_str()) != 0) code = errno;
  if (code == 0) return;
  unlink(temporary.c_str());
  cannot_write(path, code);
}

void print(std::string_view bytes) {
  const int code = write_all(STDOUT_FILENO, bytes);
  if (code != 0 && code != EPIPE) cannot_write("to standard output", code);
}

}  // namespace classfinder::cli
