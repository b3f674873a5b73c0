#include "jvm/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <future>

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

void close_all(std::initializer_list<int> descriptors) {
  for (const int descriptor : descriptors) {
    if (descriptor >= 0) close(descriptor);
  }
}

/// Runs between fork and exec, where another thread may have held any lock: only system calls are safe.
[[noreturn]] void exec_child(const Command& command, char* const* arguments, char* const* environment, int input,
                             int output) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  dup2(input >= 0 ? input : open("/dev/null", O_RDONLY), STDIN_FILENO);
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

/// Appends what can be read, and stops watching a descriptor that has reached its end.
bool read_into(pollfd& watched, std::string& bytes) {
  if ((watched.revents & (POLLIN | POLLHUP | POLLERR)) == 0) return false;
  std::array<char, 65536> buffer{};
  const ssize_t count = read(watched.fd, buffer.data(), buffer.size());
  if (count > 0) bytes.append(buffer.data(), count);
  if (count == 0 || (count < 0 && errno != EINTR)) watched.fd = -1;
  return count > 0;
}

[[noreturn]] void fail_to_start(const Command& command, int error) {
  throw Error(fmt::format("cannot start {}: {}", command.arguments.front(), strerror(error)));
}

}  // namespace

Process::Process(const Command& command, bool connected) : output_limit_(command.output_limit) {
  const auto arguments = c_strings(command.arguments);
  const auto environment = c_strings(command.environment);
  std::array printing{-1, -1};
  std::array talking{-1, -1};
  int error = 0;
  if (pipe2(printing.data(), O_CLOEXEC) != 0 ||
      (connected && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, talking.data()) != 0)) {
    error = errno;
  } else {
    std::promise<std::pair<pid_t, int>> forked;
    auto result = forked.get_future();
    parent_ = std::jthread([&, forked = std::move(forked)]() mutable {
      const pid_t child = fork();
      if (child == 0) exec_child(command, arguments.data(), environment.data(), talking[1], printing[1]);
      forked.set_value({child, errno});
      if (child > 0) finished_.acquire();
    });
    std::tie(id_, error) = result.get();
  }
  printed_ = printing[0];
  socket_ = talking[0];
  close_all({printing[1], talking[1]});
  if (id_ < 0) {
    close_all({printed_, socket_});
    fail_to_start(command, error);
  }
  setpgid(id_, id_);  // The child does the same; whichever runs first, the group exists before it is killed.
}

Process::~Process() {
  if (id_ > 0) finish(Ending::kTimeLimit);
}

// The end of the output proves nothing: the child may close it and go on, or leave it open in a process of its own.
std::optional<Ending> Process::exchange(std::string_view& unsent, std::string& received,
                                        std::chrono::steady_clock::time_point deadline) {
  std::array<pollfd, 2> watched{{{.fd = printed_, .events = POLLIN}, {.fd = socket_}}};
  auto& [printing, talking] = watched;
  while (std::chrono::steady_clock::now() < deadline) {
    const bool exited = has_exited(id_);
    talking.events = unsent.empty() ? POLLIN : POLLIN | POLLOUT;
    if (poll(watched.data(), watched.size(), exited ? 0 : 10) <= 0) {
      if (exited) return Ending::kExited;
      continue;
    }
    read_into(printing, output_);
    if (output_.size() > output_limit_) return Ending::kOutputLimit;
    if ((talking.revents & POLLOUT) != 0) {
      const ssize_t sent = send(socket_, unsent.data(), unsent.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
      if (sent > 0) unsent.remove_prefix(sent);
      if (sent < 0 && errno != EAGAIN && errno != EINTR) unsent = {};
    }
    if (read_into(talking, received)) return std::nullopt;
  }
  return Ending::kTimeLimit;
}

Completion Process::finish(Ending ending) {
  kill(-id_, SIGKILL);
  // A sandboxed process dies a moment after the child. Were the pipe closed first, its blocked write would fail, and it
  // would run on in between.
  pollfd hangup{.fd = printed_, .events = 0};
  if (ending == Ending::kOutputLimit) poll(&hangup, 1, kMillisecondsToDie);
  close_all({printed_, socket_});
  int status = 0;
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
  }
  id_ = -1;
  finished_.release();
  return {.ending = ending,
          .status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          .output = std::move(output_)};
}

Completion run_command(const Command& command) {
  const auto deadline = std::chrono::steady_clock::now() + command.time_limit;
  Process process(command, /*connected=*/false);
  std::string_view unsent;
  std::string received;
  return process.finish(process.exchange(unsent, received, deadline).value_or(Ending::kExited));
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
