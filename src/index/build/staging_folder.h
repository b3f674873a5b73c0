// The folder beside an index in which its next version is written. The folder also serves as the writer's lock.
//
// File locks fail or stay local to a node on NFS and Lustre, so a writer shows that it lives by touching its folder.
// Should one be taken for dead, it loses its folder and fails; the index stays whole.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <thread>

#include "base/progress.h"

namespace classfinder::index {

inline constexpr std::chrono::milliseconds kHeartbeat{100};

struct WriterProcess {
  std::filesystem::path folder;
  pid_t process = 0;
  bool is_local = false;
};

/// A name beside the index that tells this process from any other.
[[nodiscard]] std::string new_writer_folder(const std::string& index);

/// Touches the folder until the thread is stopped.
[[nodiscard]] std::jthread start_heartbeat(std::string folder);

/// Removes the folders of dead writers, and returns a live one whose folder is not `own`.
[[nodiscard]] std::optional<WriterProcess> sweep_writers(const std::string& index, const std::string& own);

/// Where retraining keeps its checkpoint unless it is told otherwise. It is meant to outlive a run that is stopped.
[[nodiscard]] std::string default_checkpoint(const std::string& index);

class StagingFolder {
 public:
  /// Removes what dead writers of the index left behind. Throws if another writer is at work, unless there is
  /// a `waiter`: that is warned, and the other is waited for.
  explicit StagingFolder(const std::string& index, Progress* waiter = nullptr);
  ~StagingFolder();
  StagingFolder(const StagingFolder&) = delete;
  StagingFolder& operator=(const StagingFolder&) = delete;

  /// Removes what dead writers of the index left behind, and claims nothing.
  static void sweep(const std::string& index);

  [[nodiscard]] const std::string& folder() const { return folder_; }
  /// Where to write the new index.
  [[nodiscard]] std::string draft() const { return folder_ + "/index.h5"; }
  /// Renames the draft to the index, which keeps its permissions. A reader keeps the file that it opened.
  /// A checkpoint of the index that it replaces goes too.
  void publish() const;

 private:
  void open();
  void close();

  std::string index_;  ///< Not a link.
  std::string folder_;
  std::jthread heartbeat_;
};

}  // namespace classfinder::index
