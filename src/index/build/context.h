// What the steps of a build share: the MPI ranks, their threads, and temporary files.
#pragma once

#include <atomic>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.h"
#include "cluster/world.h"
#include "index/format/codec.h"
#include "index/format/file_io.h"

namespace classfinder::index {

struct BuildContext {
  const cluster::World& world;
  int threads = 1;
  Progress& progress;
  std::string folder;

  /// Collective. The root does the work, and every rank gets its error.
  void on_root(const std::function<void()>& work) const {
    world.run_or_fail_together([&] {
      if (world.is_root()) work();
    });
  }

  /// Collective. Gives every rank the root's value.
  template <class T>
  void share(T& value) const {
    if (world.size() == 1) return;
    std::string bytes = world.is_root() ? encode(value) : std::string();
    world.broadcast(bytes);
    if (!world.is_root()) decode(bytes, value);
  }
};

// What a rank makes goes to a temporary file of its own, so that no rank holds it all, and no two write to one file.

class Spool {
 public:
  /// Creates this rank's spool of that name.
  Spool(const BuildContext& context, std::string_view name)
      : file_(FileDescriptor::for_writing(path(context, name, context.world.rank()))) {}

  /// Every rank's spool of that name, once all are closed.
  [[nodiscard]] static std::vector<FileMapping> map_all(const BuildContext& context, std::string_view name) {
    std::vector<FileMapping> spools;
    spools.reserve(context.world.size());
    for (int rank = 0; rank < context.world.size(); ++rank) {
      spools.emplace_back(FileDescriptor::for_reading(path(context, name, rank)));
    }
    return spools;
  }

  /// The root's alone.
  [[nodiscard]] static FileMapping map_root(const BuildContext& context, std::string_view name) {
    return FileMapping(FileDescriptor::for_reading(path(context, name, 0)));
  }

  /// Returns where the bytes went. Safe to call from several threads.
  std::uint64_t append(std::string_view bytes) {
    const auto offset = size_.fetch_add(bytes.size());
    file_.write_at(offset, bytes);
    return offset;
  }

  void close() { file_.close(); }

 private:
  [[nodiscard]] static std::string path(const BuildContext& context, std::string_view name, int rank) {
    return context.folder + "/" + std::string(name) + "-" + std::to_string(rank);
  }

  FileDescriptor file_;
  std::atomic<std::uint64_t> size_ = 0;
};

/// The values in messages that are each the `raw_bytes` of an array.
template <class T>
[[nodiscard]] std::vector<T> concatenated(const std::vector<std::string>& messages) {
  std::vector<T> all;
  for (const auto& message : messages) {
    if (message.empty()) continue;
    all.resize(all.size() + message.size() / sizeof(T));
    std::memcpy(static_cast<void*>(&all[all.size() - message.size() / sizeof(T)]), message.data(), message.size());
  }
  return all;
}

}  // namespace classfinder::index
