#include "index/build/staging_folder.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <condition_variable>
#include <csignal>
#include <filesystem>
#include <mutex>
#include <random>

#include "base/file.h"
#include "base/hash.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "index/format/file_io.h"

namespace classfinder::index {
namespace {

/// A folder is named `INDEX.writing-MACHINE-PID-RANDOM`.
constexpr std::string_view kFolderMark = ".writing-";
constexpr std::chrono::seconds kSilenceOfTheDead{10};

/// Equal for processes that see each other's ids: containers may share a host's name.
std::string machine_tag() {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  struct stat processes {};
  stat("/proc/self/ns/pid", &processes);
  return fmt::format("{:08x}", static_cast<std::uint32_t>(hash(host.data(), processes.st_ino)));
}

std::optional<WriterProcess> writer_of(const std::filesystem::path& folder, const std::string& index) {
  const std::string name = folder.filename();
  const std::string prefix = std::filesystem::path(index).filename().string().append(kFolderMark);
  if (!name.starts_with(prefix)) return std::nullopt;
  const auto parts = split(std::string_view(name).substr(prefix.size()), '-');
  if (parts.size() != 3 || parts[0].size() != 8 || parts[2].size() != 8) return std::nullopt;
  WriterProcess writer{.folder = folder, .is_local = parts[0] == machine_tag()};
  std::from_chars(parts[1].data(), parts[1].data() + parts[1].size(), writer.process);
  if (writer.process <= 0) return std::nullopt;
  return writer;
}

/// Nothing if the folder is gone. Opening it makes NFS ask the server rather than its cache.
std::optional<std::chrono::nanoseconds> last_touch(const std::filesystem::path& folder) {
  const int number = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (number < 0) return std::nullopt;
  const auto time = FileDescriptor(number, folder).status().st_mtim;
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

/// Clocks differ between nodes, so this waits for the folder's time to change rather than compare it with its own.
bool is_alive(const WriterProcess& writer) {
  const auto first = last_touch(writer.folder);
  for (const auto end = std::chrono::steady_clock::now() + kSilenceOfTheDead; std::chrono::steady_clock::now() < end;) {
    if (writer.is_local && kill(writer.process, 0) != 0 && errno == ESRCH) return false;
    const auto latest = last_touch(writer.folder);
    if (!latest) return false;
    if (latest != first) return true;
    std::this_thread::sleep_for(kHeartbeat / 4);
  }
  return false;
}

}  // namespace

std::string new_writer_folder(const std::string& index) {
  return fmt::format("{}{}{}-{}-{:08x}", index, kFolderMark, machine_tag(), getpid(), std::random_device()());
}

std::jthread start_heartbeat(std::string folder) {
  return std::jthread([folder = std::move(folder)](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    while (!sleeper.wait_for(lock, stop, kHeartbeat, [&] { return stop.stop_requested(); })) {
      utimensat(AT_FDCWD, folder.c_str(), nullptr, 0);
    }
  });
}

std::optional<WriterProcess> sweep_writers(const std::string& index, const std::string& own) {
  std::optional<WriterProcess> live;
  std::error_code error;
  for (std::filesystem::directory_iterator it(std::filesystem::path(index).parent_path(), error), end; it != end;
       it.increment(error)) {
    const auto writer = writer_of(it->path(), index);
    if (!writer || writer->folder == own || !it->is_directory(error)) continue;
    if (is_alive(*writer)) {
      live = writer;
    } else {
      std::filesystem::remove_all(writer->folder, error);
    }
  }
  return live;
}

namespace {

namespace fs = std::filesystem;

constexpr int kClaimAttempts = 3;

/// Through a link, it is the link's target that gets replaced.
std::string real_path(const std::string& index) { return behind_links(fs::absolute(index)); }

/// Removes what dead writers left, and returns a live one whose folder is not `own`.
std::optional<WriterProcess> clear_leftovers(const std::string& index, const std::string& own) {
  auto live = sweep_writers(index, own);
  std::error_code error;
  if (!live) fs::remove(default_checkpoint(index) + ".partial", error);
  return live;
}

}  // namespace

std::string default_checkpoint(const std::string& index) { return real_path(index) + ".checkpoint"; }

StagingFolder::StagingFolder(const std::string& index, Progress* waiter) : index_(real_path(index)) {
  // Each writer shows itself before it looks for others, so of two, one at least sees the other. Both may, and then
  // they try again at different times.
  for (int attempt = 1;; ++attempt) {
    open();
    const auto other = clear_leftovers(index_, folder_);
    if (!other) return;
    close();
    if (attempt == kClaimAttempts && waiter != nullptr) {
      waiter->warn(fmt::format("waiting for process {}, which is writing the index {}", other->process, index));
    } else if (attempt == kClaimAttempts) {
      throw Error(
          fmt::format("the index {} is being written by process {} on {} machine. Run again when it has finished",
                      index, other->process, other->is_local ? "this" : "another"));
    }
    std::this_thread::sleep_for(kHeartbeat * (std::random_device()() % 100) / 25);
  }
}

StagingFolder::~StagingFolder() { close(); }

void StagingFolder::sweep(const std::string& index) { clear_leftovers(real_path(index), ""); }

void StagingFolder::open() {
  folder_ = new_writer_folder(index_);
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) fail_to_write(index_, error.value());
  heartbeat_ = start_heartbeat(folder_);
}

void StagingFolder::close() {
  heartbeat_ = {};
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void StagingFolder::publish() const {
  struct stat previous {};
  if (stat(index_.c_str(), &previous) == 0) chmod(draft().c_str(), previous.st_mode & 0777);
  if (rename(draft().c_str(), index_.c_str()) != 0) fail_to_write(index_, errno);
  unlink(default_checkpoint(index_).c_str());
  // The rename outlasts a power cut only once the folder is synced. The index is in place, so a failure is no error.
  if (const int parent = ::open(fs::path(index_).parent_path().c_str(), O_RDONLY | O_CLOEXEC); parent >= 0) {
    fsync(parent);
    ::close(parent);
  }
}

}  // namespace classfinder::index
