#include "index/steps/writers.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <random>

#include "base/hash.h"
#include "base/text/strings.h"
#include "index/store/posix.h"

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

std::optional<Writer> writer_of(const std::filesystem::path& folder, const std::string& index) {
  const std::string name = folder.filename();
  const std::string prefix = std::filesystem::path(index).filename().string().append(kFolderMark);
  if (!name.starts_with(prefix)) return std::nullopt;
  const auto parts = split(std::string_view(name).substr(prefix.size()), '-');
  if (parts.size() != 3 || parts[0].size() != 8 || parts[2].size() != 8) return std::nullopt;
  Writer writer{.folder = folder, .is_local = parts[0] == machine_tag()};
  std::from_chars(parts[1].data(), parts[1].data() + parts[1].size(), writer.process);
  if (writer.process <= 0) return std::nullopt;
  return writer;
}

/// Nothing if the folder is gone. Opening it makes NFS ask the server rather than its cache.
std::optional<std::chrono::nanoseconds> last_touch(const std::filesystem::path& folder) {
  const int number = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (number < 0) return std::nullopt;
  const auto time = Descriptor(number, folder).status().st_mtim;
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

/// Clocks differ between nodes, so this waits for the folder's time to change rather than compare it with its own.
bool is_alive(const Writer& writer) {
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

std::optional<Writer> sweep_writers(const std::string& index, const std::string& own) {
  std::optional<Writer> live;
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

}  // namespace classfinder::index
