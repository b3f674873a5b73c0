#include "jvm/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::jvm {
namespace {

constexpr int kNotStarted = 127;
constexpr int kMillisecondsToDie = 5000;

std::vector<char*> c_strings(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const auto& text : strings) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

/// Lowers a limit. One that is lower already stays.
void lower_limit(int resource, rlim_t most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = limit.rlim_max = std::min(limit.rlim_max, most);
  setrlimit(resource, &limit);
}

void close_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  for (int descriptor = first; descriptor < 65536; ++descriptor) close(descriptor);
}

/// Runs between fork and exec, where another thread may have held any lock: only system calls are safe.
[[noreturn]] void exec_child(const Command& command, char* const* arguments, char* const* environment, int output) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  close_from(kPassedDescriptor);
  const bool passed = command.passed_file.empty() || open(command.passed_file.c_str(), O_RDONLY) == kPassedDescriptor;
  lower_limit(RLIMIT_CORE, 0);
  if (command.largest_file != 0) lower_limit(RLIMIT_FSIZE, command.largest_file);
  if (command.address_space != 0) lower_limit(RLIMIT_AS, command.address_space);
  if (passed && chdir(command.folder.c_str()) == 0) execve(arguments[0], arguments, environment);
  _exit(kNotStarted);
}

/// Without reaping it, so that its process group's number cannot be given to another.
bool has_exited(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == child;
}

/// The end of the output proves nothing: the child may close it and go on, or leave it open in a process of its own.
Ending collect(const Command& command, pid_t child, int input, std::string& output) {
  const auto deadline = std::chrono::steady_clock::now() + command.time_limit;
  std::array<char, 65536> buffer{};
  pollfd watched{.fd = input, .events = POLLIN};
  while (std::chrono::steady_clock::now() < deadline) {
    const bool exited = has_exited(child);
    if (poll(&watched, 1, exited ? 0 : 10) <= 0) {
      if (exited) return Ending::kExited;
      continue;
    }
    const ssize_t count = read(input, buffer.data(), buffer.size());
    if (count == 0) watched.fd = -1;
    if (count > 0) output.append(buffer.data(), count);
    if (output.size() > command.output_limit) return Ending::kOutputLimit;
  }
  return Ending::kTimeLimit;
}

[[noreturn]] void fail_to_start(const Command& command, int error) {
  throw Error(fmt::format("cannot start {}: {}", command.arguments.front(), strerror(error)));
}

}  // namespace

Completion run_command(const Command& command) {
  const auto arguments = c_strings(command.arguments);
  const auto environment = c_strings(command.environment);
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start(command, errno);
  const pid_t child = fork();
  if (child == 0) exec_child(command, arguments.data(), environment.data(), ends[1]);
  const int error = errno;
  close(ends[1]);
  if (child < 0) {
    close(ends[0]);
    fail_to_start(command, error);
  }
  setpgid(child, child);  // The child does the same; whichever runs first, the group exists before it is killed.

  Completion completion;
  completion.ending = collect(command, child, ends[0], completion.output);
  kill(-child, SIGKILL);
  // A sandboxed process dies a moment after the child. Were the pipe closed first, its blocked write would fail, and it
  // would run on in between.
  pollfd hangup{.fd = ends[0], .events = 0};
  if (completion.ending == Ending::kOutputLimit) poll(&hangup, 1, kMillisecondsToDie);
  close(ends[0]);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  completion.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  return completion;
}

std::string find_program(std::string_view name) {
  const char* path = std::getenv("PATH");
  for (const auto folder : split(path == nullptr ? "/usr/bin:/bin" : path, ':')) {
    std::string program = fmt::format("{}/{}", folder, name);
    if (folder.starts_with('/') && access(program.c_str(), X_OK) == 0) return program;
  }
  return {};
}

}  // namespace classfinder::jvm
