// Preloaded into a process, this gives it the faults that its environment names:
//
//   KILL_AT=TEXT   it is killed when it maps, syncs or writes to a file with TEXT in its path
//   FULL_AT=TEXT   writes to such a file fail as on a full disk
//   NO_LOCKS=1     file locks fail as on NFS without a lock daemon
#include <dlfcn.h>
#include <sys/types.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

bool is_named_by(const char* variable, int file) {
  const char* text = std::getenv(variable);
  if (text == nullptr || file < 0) return false;
  std::array<char, 32> link{};
  std::array<char, 4096> path{};
  std::snprintf(link.data(), link.size(), "/proc/self/fd/%d", file);
  return readlink(link.data(), path.data(), path.size() - 1) > 0 && std::strstr(path.data(), text) != nullptr;
}

void die_if_named(int file) {
  if (is_named_by("KILL_AT", file)) std::raise(SIGKILL);
}

template <class Result, class... Arguments>
Result call_real(const char* name, Arguments... arguments) {
  return reinterpret_cast<Result (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

int fail_with(int error) {
  errno = error;
  return -1;
}

}  // namespace

extern "C" {

ssize_t pwrite(int file, const void* bytes, size_t size, off_t offset) {
  die_if_named(file);
  return is_named_by("FULL_AT", file) ? fail_with(ENOSPC) : call_real<ssize_t>("pwrite", file, bytes, size, offset);
}

int fsync(int file) {
  die_if_named(file);
  return call_real<int>("fsync", file);
}

void* mmap(void* address, size_t size, int protection, int flags, int file, off_t offset) {
  die_if_named(file);
  return call_real<void*>("mmap", address, size, protection, flags, file, offset);
}

int flock(int file, int operation) {
  return std::getenv("NO_LOCKS") != nullptr ? fail_with(ENOLCK) : call_real<int>("flock", file, operation);
}
}
