#include "jvm/jvm.h"

#include <fmt/format.h>

#include <filesystem>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "jvm/java_home.h"
#include "jvm/seccomp.h"

namespace classfinder::jvm {
namespace {

/// What a JVM maps beside its heap, with room for some hundreds of threads and no more.
constexpr std::uint64_t kOverheadMib = 1280;
constexpr std::uint64_t kTemporaryBytes = std::uint64_t{64} << 20;

void extend(std::vector<std::string>& command, const std::vector<std::string>& more) {
  command.insert(command.end(), more.begin(), more.end());
}

/// The shared libraries that the JVM links to. Where /usr is merged, the top-level folders are links.
std::vector<std::string> system_mounts() {
  std::vector<std::string> mounts;
  for (const char* path : {"/usr/lib", "/usr/lib64", "/lib", "/lib64", "/etc/ld.so.cache"}) {
    std::error_code not_a_link;
    const auto target = std::filesystem::read_symlink(path, not_a_link);
    extend(mounts, {not_a_link ? "--ro-bind-try" : "--symlink", not_a_link ? path : target.string(), path});
  }
  return mounts;
}

[[noreturn]] void refuse_to_run(std::string_view cause) {
  throw Error(fmt::format(
      "verify runs code from the corpus, and does so only in a sandbox, but {}. If you trust both classes and their "
      "dependencies, add --no-sandbox to run them with all your rights.",
      cause));
}

}  // namespace

Jvm::Jvm(Workspace& workspace, bool sandboxed, int heap_mib, std::chrono::seconds time_limit)
    : home_(find_java_home()),
      heap_mib_(heap_mib),
      deadline_(std::chrono::steady_clock::now() + time_limit),
      folder_(workspace.new_folder()) {
  if (sandboxed) start_sandbox(workspace);
}

std::chrono::milliseconds Jvm::time_left() const {
  return std::chrono::duration_cast<std::chrono::milliseconds>(deadline_ - std::chrono::steady_clock::now());
}

Completion Jvm::run(const JavaJob& job) const { return run_command(command_for(job)); }

void Jvm::start_sandbox(Workspace& workspace) {
  const std::string bubblewrap = find_program("bwrap");
  if (bubblewrap.empty()) refuse_to_run("bwrap is not on PATH (on Debian: apt install bubblewrap)");
  std::vector<std::string> common{bubblewrap, "--unshare-all", "--die-with-parent", "--new-session"};
  extend(common, {"--cap-drop", "ALL", "--hostname", "sandbox", "--proc", "/proc", "--dev", "/dev"});
  // Root without capabilities could still write the kernel's settings, which it owns.
  extend(common, {"--remount-ro", "/proc", "--remount-ro", "/dev"});
  extend(common, system_mounts());
  for (const auto& file : java_files(home_)) extend(common, {"--ro-bind", file, file});
  if (const std::string filter = no_processes_filter(); !filter.empty()) {
    filter_file_ = workspace.write("seccomp", filter);
    extend(common, {"--seccomp", std::to_string(kPassedDescriptor)});
  }

  // Before version 0.8, bubblewrap cannot limit the size of a folder in memory. Then nothing is writable.
  const std::vector<std::string> limited{"--size", std::to_string(kTemporaryBytes), "--tmpfs", folder_};
  Completion trial;
  for (const auto& temporary : {limited, {"--dir", folder_}}) {
    sandbox_ = common;
    extend(sandbox_, temporary);
    Command command = command_for({.arguments = {"--full-version"}});
    command.time_limit = std::chrono::seconds(30);
    trial = run_command(command);
    if (trial.status == 0) return;
  }
  refuse_to_run(fmt::format("none can start here ({})", trim(trial.output)));
}

Command Jvm::command_for(const JavaJob& job) const {
  Command command{.arguments = sandbox_,
                  // Each arena of malloc reserves 64 MiB of address space.
                  .environment = {"LC_ALL=C.UTF-8", "TZ=UTC", "MALLOC_ARENA_MAX=2"},
                  .folder = folder_,
                  .passed_file = filter_file_,
                  .time_limit = time_left(),
                  .address_space = (heap_mib_ + kOverheadMib) << 20};
  auto& words = command.arguments;
  if (!sandbox_.empty()) {
    for (const auto& path : job.readable) extend(words, {"--ro-bind", path, path});
    for (const auto& path : job.writable) extend(words, {"--bind", path, path});
    extend(words, {"--remount-ro", "/", "--chdir", folder_, "--"});
  }
  words.push_back(home_ + "/bin/java");
  // A run is too short to repay the optimising compiler or a parallel collector.
  extend(words, {"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:ErrorFile=/dev/null"});
  extend(words, {fmt::format("-Xmx{}m", heap_mib_), "-XX:CompressedClassSpaceSize=128m"});
  extend(words, {"-Djava.awt.headless=true", "-Duser.language=en", "-Duser.country=US"});
  extend(words, {"-Djava.io.tmpdir=" + folder_, "-Duser.home=" + folder_});
  extend(words, job.arguments);
  return command;
}

}  // namespace classfinder::jvm
