#include "jvm/sandbox.h"

#include <fmt/format.h>
#include <sched.h>
#include <seccomp.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::jvm {
namespace {

constexpr std::chrono::seconds kProbeTimeLimit{30};

/// Which argument of `clone` holds its flags.
#ifdef __s390__
constexpr unsigned kCloneFlags = 1;
#else
constexpr unsigned kCloneFlags = 0;
#endif

std::uint64_t bytes_of(std::uint64_t mib) { return mib << 20; }

void extend(std::vector<std::string>& words, const std::vector<std::string>& more) {
  words.insert(words.end(), more.begin(), more.end());
}

std::vector<std::string> environment_with(std::vector<std::string> variables) {
  // Each arena of malloc reserves 64 MiB of address space.
  for (const std::string_view usual : {"LC_ALL=C.UTF-8", "TZ=UTC", "MALLOC_ARENA_MAX=2"}) {
    const auto name = usual.substr(0, usual.find('=') + 1);
    const auto sets_it = [&](const std::string& variable) { return variable.starts_with(name); };
    if (std::ranges::none_of(variables, sets_it)) variables.emplace_back(usual);
  }
  return variables;
}

[[noreturn]] void refuse_to_run(std::string_view cause) {
  throw Error(fmt::format(
      "this command runs Java code, and does so only in a sandbox, but {}. If you trust the code and its dependencies, "
      "add --no-sandbox to run it with all your rights.",
      cause));
}

void check_filter_step(int status) {
  if (status < 0) refuse_to_run(fmt::format("its seccomp filter cannot be made ({})", strerror(-status)));
}

/// Writes a filter that lets a program start threads but no processes, as bubblewrap's `--seccomp` reads it.
/// RLIMIT_NPROC would not do: it counts all the processes of a user, and does not bind root.
void write_no_processes_filter(const std::string& path) {
  const std::unique_ptr<void, decltype(&seccomp_release)> filter(seccomp_init(SCMP_ACT_ALLOW), seccomp_release);
  check_filter_step(filter ? 0 : -ENOMEM);
  const auto refuse = SCMP_ACT_ERRNO(EPERM);
  check_filter_step(seccomp_attr_set(filter.get(), SCMP_FLTATR_ACT_BADARCH, refuse));
  check_filter_step(seccomp_rule_add(filter.get(), refuse, SCMP_SYS(fork), 0));
  check_filter_step(seccomp_rule_add(filter.get(), refuse, SCMP_SYS(vfork), 0));
  const scmp_arg_cmp no_thread{.arg = kCloneFlags, .op = SCMP_CMP_MASKED_EQ, .datum_a = CLONE_THREAD, .datum_b = 0};
  check_filter_step(seccomp_rule_add_array(filter.get(), refuse, SCMP_SYS(clone), 1, &no_thread));
  // Its flags are behind a pointer, which a filter cannot follow. Told that it is missing, libc falls back on clone.
  check_filter_step(seccomp_rule_add(filter.get(), SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(clone3), 0));

  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "we"), std::fclose);
  check_filter_step(file ? seccomp_export_bpf(filter.get(), fileno(file.get())) : -errno);
}

/// bubblewrap's options for the parts of the system that a policy shows, all read-only.
std::vector<std::string> system_mounts(const SandboxPolicy& policy) {
  std::vector<std::string> folders{"/usr/lib", "/usr/lib64", "/lib", "/lib64"};
  std::vector<std::string> settings{"/etc/ld.so.cache"};
  if (policy.processes) {
    extend(folders, {"/usr/bin", "/bin"});
    extend(settings, {"/etc/alternatives"});
  }
  if (policy.network) extend(settings, {"/etc/hosts", "/etc/resolv.conf", "/etc/nsswitch.conf", "/etc/ssl/certs"});

  std::vector<std::string> mounts;
  for (const auto& path : folders) {
    // Where /usr is merged, the top-level folders are links.
    std::error_code not_a_link;
    const auto target = std::filesystem::read_symlink(path, not_a_link);
    extend(mounts, {not_a_link ? "--ro-bind-try" : "--symlink", not_a_link ? path : target.string(), path});
  }
  for (const auto& path : settings) extend(mounts, {"--ro-bind-try", path, path});
  return mounts;
}

std::vector<std::string> bubblewrap_command(const SandboxPolicy& policy) {
  const std::string program = find_program("bwrap");
  if (program.empty()) refuse_to_run("bwrap is not on PATH (on Debian: apt install bubblewrap)");
  std::vector<std::string> words{program, "--unshare-all", "--die-with-parent", "--new-session"};
  if (policy.network) words.emplace_back("--share-net");
  extend(words, {"--cap-drop", "ALL", "--hostname", "sandbox", "--proc", "/proc", "--dev", "/dev"});
  // Root without capabilities could still write the kernel's settings, which it owns.
  extend(words, {"--remount-ro", "/proc", "--remount-ro", "/dev"});
  extend(words, system_mounts(policy));
  if (!policy.processes) extend(words, {"--seccomp", std::to_string(kPassedDescriptor)});
  return words;
}

}  // namespace

Sandbox::Sandbox(Workspace& workspace, const SandboxPolicy& policy, const SandboxedCommand& probe)
    : policy_(policy), folder_(workspace.new_folder()) {
  if (!policy.confined) return;
  const std::vector<std::string> common = bubblewrap_command(policy);
  if (!policy.processes) {
    filter_file_ = workspace.new_folder() + "/filter.bpf";
    write_no_processes_filter(filter_file_);
  }

  // Before version 0.8, bubblewrap cannot limit the size of a folder in memory. Then the folder is read-only.
  const std::vector<std::string> sized{"--size", std::to_string(bytes_of(policy.temporary_mib)), "--tmpfs", folder_};
  Completion probed;
  for (const auto& temporary : {sized, {"--dir", folder_}}) {
    bubblewrap_ = common;
    extend(bubblewrap_, temporary);
    probed = run(probe, kProbeTimeLimit);
    if (probed.status == 0) return;
  }
  refuse_to_run(fmt::format("none can start here ({})", trim(probed.output)));
}

Completion Sandbox::run(const SandboxedCommand& command, std::chrono::milliseconds time_limit) const {
  Command whole = wrap(command);
  whole.time_limit = time_limit;
  return run_command(whole);
}

Command Sandbox::wrap(const SandboxedCommand& command) const {
  Command whole{.arguments = bubblewrap_,
                .environment = environment_with(command.environment),
                .folder = command.folder.empty() ? folder_ : command.folder,
                .passed_file = filter_file_,
                .address_space = policy_.overhead_mib ? bytes_of(policy_.heap_mib + *policy_.overhead_mib) : 0,
                .largest_file = bytes_of(policy_.largest_file_mib),
                .output_limit = bytes_of(policy_.output_mib)};
  if (policy_.confined) {
    for (const auto& path : command.readable) extend(whole.arguments, {"--ro-bind", path, path});
    for (const auto& path : command.writable) extend(whole.arguments, {"--bind", path, path});
    extend(whole.arguments, {"--remount-ro", "/", "--chdir", whole.folder, "--"});
  }
  extend(whole.arguments, command.arguments);
  return whole;
}

}  // namespace classfinder::jvm
