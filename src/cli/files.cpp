#include "cli/files.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "base/replace_file.h"

namespace classfinder::cli {
namespace {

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
  const bool special = stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
  return special || path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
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
  if (!is_stream(path)) return check_replaceable(path);
  if (access(path.c_str(), W_OK) != 0) cannot_write(path, errno);
}

void write_file(const std::string& path, std::string_view bytes) {
  if (is_stream(path)) return write_stream(path, bytes);
  replace_file(path, bytes);
}

void print(std::string_view bytes) {
  const int code = write_all(STDOUT_FILENO, bytes);
  if (code != 0 && code != EPIPE) cannot_write("to standard output", code);
}

}  // namespace classfinder::cli
