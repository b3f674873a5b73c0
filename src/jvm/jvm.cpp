#include "jvm/jvm.h"

#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>

#include "classfinder/error.h"

namespace classfinder::jvm {
namespace {

/// The worker is compiled for this release.
constexpr int kOldestJava = 17;

/// An installation that does not state its version gets the benefit of the doubt.
bool is_recent_java(const std::filesystem::path& home) {
  constexpr std::string_view kKey = "JAVA_VERSION=\"";
  std::ifstream release(home / "release");
  for (std::string line; std::getline(release, line);) {
    if (line.starts_with(kKey)) return std::strtol(line.c_str() + kKey.size(), nullptr, 10) >= kOldestJava;
  }
  return true;
}

/// The home, and the files outside it that it links to: distributions keep its configuration in /etc.
std::vector<std::string> java_files(const std::string& home) {
  std::set<std::string> files;
  for (const char* folder : {"/conf", "/lib"}) {
    std::error_code error;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(home + folder, error)) {
      if (!entry.is_symlink() || !entry.exists(error)) continue;
      const auto target = (entry.path().parent_path() / std::filesystem::read_symlink(entry)).lexically_normal();
      // A JVM needs neither the sources nor the passwords for remote management.
      const bool needed = target.filename() != "src.zip" && target.parent_path().filename() != "management";
      if (needed && !target.string().starts_with(home + "/")) files.insert(target.string());
    }
  }
  std::vector<std::string> all{home};
  all.insert(all.end(), files.begin(), files.end());
  return all;
}

std::vector<std::string> java_options(const SandboxPolicy& policy) {
  // A parallel collector would reserve address space for a thread on each core.
  std::vector<std::string> options{fmt::format("-Xmx{}m", policy.heap_mib),
                                   "-XX:+UseSerialGC",
                                   "-XX:CompressedClassSpaceSize=128m",
                                   "-XX:-UsePerfData",
                                   "-XX:ErrorFile=/dev/null",
                                   "-Djava.awt.headless=true",
                                   "-Duser.language=en",
                                   "-Duser.country=US"};
  if (policy.jit == JitTier::kQuick) options.emplace_back("-XX:TieredStopAtLevel=1");
  return options;
}

}  // namespace

std::string find_java_home() {
  const char* named = std::getenv("JAVA_HOME");
  for (const auto& java : {named == nullptr ? "" : std::string(named) + "/bin/java", find_program("java")}) {
    std::error_code missing;
    const auto home = std::filesystem::canonical(java, missing).parent_path().parent_path();
    if (!missing && is_recent_java(home)) return home.string();
  }
  throw Error(
      "this command needs Java 17 or later, and found none in JAVA_HOME or on PATH. Install one (on Debian: apt "
      "install "
      "default-jre-headless), or set JAVA_HOME.");
}

Jvm::Jvm(Workspace& workspace, const SandboxPolicy& policy)
    : deadline_(std::chrono::steady_clock::now() + policy.time_limit),
      home_(find_java_home()),
      own_files_(java_files(home_)),
      options_(java_options(policy)),
      sandbox_(workspace, policy, {.arguments = {home_ + "/bin/java", "--full-version"}, .readable = own_files_}) {
  options_.push_back("-Djava.io.tmpdir=" + sandbox_.folder());
  options_.push_back("-Duser.home=" + sandbox_.folder());
}

Completion Jvm::run(const JavaJob& job) const {
  Command command = command_of(job);
  command.time_limit = time_left();
  return run_command(command);
}

Command Jvm::command_of(const JavaJob& job) const {
  SandboxedCommand command{.arguments = {home_ + "/bin/java"},
                           .readable = own_files_,
                           .writable = job.writable,
                           .folder = job.folder,
                           .environment = job.environment};
  command.arguments.insert(command.arguments.end(), options_.begin(), options_.end());
  command.arguments.insert(command.arguments.end(), job.arguments.begin(), job.arguments.end());
  command.readable.insert(command.readable.end(), job.readable.begin(), job.readable.end());
  return sandbox_.wrap(command);
}

Completion Jvm::run_program(SandboxedCommand command, std::chrono::milliseconds time_limit) const {
  command.readable.insert(command.readable.end(), own_files_.begin(), own_files_.end());
  return sandbox_.run(command, time_limit);
}

std::chrono::milliseconds Jvm::time_left() const {
  return std::chrono::duration_cast<std::chrono::milliseconds>(deadline_ - std::chrono::steady_clock::now());
}

}  // namespace classfinder::jvm
