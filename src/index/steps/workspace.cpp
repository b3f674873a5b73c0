#include "index/steps/workspace.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <random>

#include "base/replace_file.h"
#include "classfinder/error.h"
#include "index/steps/writers.h"
#include "index/store/posix.h"

namespace classfinder::index {
namespace {

namespace fs = std::filesystem;

constexpr int kClaimAttempts = 3;

/// Through a link, it is the link's target that gets replaced.
std::string real_path(const std::string& index) { return behind_links(fs::absolute(index)); }

/// Removes what dead writers left, and returns a live one whose folder is not `own`.
std::optional<Writer> clear_leftovers(const std::string& index, const std::string& own) {
  auto live = sweep_writers(index, own);
  std::error_code error;
  if (!live) fs::remove(default_checkpoint(index) + ".partial", error);
  return live;
}

}  // namespace

std::string default_checkpoint(const std::string& index) { return real_path(index) + ".checkpoint"; }

Workspace::Workspace(const std::string& index) : index_(real_path(index)) {
  // Each writer shows itself before it looks for others, so of two, one at least sees the other. Both may, and then
  // they try again at different times.
  for (int attempt = 1;; ++attempt) {
    open();
    const auto other = clear_leftovers(index_, folder_);
    if (!other) return;
    close();
    if (attempt == kClaimAttempts) {
      throw Error(
          fmt::format("the index {} is being written by process {} on {} machine. Run again when it has finished",
                      index, other->process, other->is_local ? "this" : "another"));
    }
    std::this_thread::sleep_for(kHeartbeat * (std::random_device()() % 100) / 25);
  }
}

Workspace::~Workspace() { close(); }

void Workspace::sweep(const std::string& index) { clear_leftovers(real_path(index), ""); }

void Workspace::open() {
  folder_ = new_writer_folder(index_);
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) fail_to_write(index_, error.value());
  heartbeat_ = start_heartbeat(folder_);
}

void Workspace::close() {
  heartbeat_ = {};
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void Workspace::publish() const {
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
