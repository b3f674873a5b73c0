// How the writers of one index see each other.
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

namespace classfinder::index {

inline constexpr std::chrono::milliseconds kHeartbeat{100};

struct Writer {
  std::filesystem::path folder;
  pid_t process = 0;
  bool is_local = false;
};

/// A name beside the index that tells this process from any other.
[[nodiscard]] std::string new_writer_folder(const std::string& index);

/// Touches the folder until the thread is stopped.
[[nodiscard]] std::jthread start_heartbeat(std::string folder);

/// Removes the folders of dead writers, and returns a live one whose folder is not `own`.
[[nodiscard]] std::optional<Writer> sweep_writers(const std::string& index, const std::string& own);

}  // namespace classfinder::index
