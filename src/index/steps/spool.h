// What a rank makes goes to a temporary file of its own, so that no rank holds it all, and no two write to one file.
#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "index/steps/job.h"
#include "index/store/posix.h"

namespace classfinder::index {

class Spool {
 public:
  /// Creates this rank's spool of that name.
  Spool(const Job& job, std::string_view name) : file_(Descriptor::for_writing(path(job, name, job.world.rank()))) {}

  /// Every rank's spool of that name, once all are closed.
  [[nodiscard]] static std::vector<Mapping> map_all(const Job& job, std::string_view name) {
    std::vector<Mapping> spools;
    spools.reserve(job.world.size());
    for (int rank = 0; rank < job.world.size(); ++rank) {
      spools.emplace_back(Descriptor::for_reading(path(job, name, rank)));
    }
    return spools;
  }

  /// Returns where the bytes went. Safe to call from several threads.
  std::uint64_t append(std::string_view bytes) {
    const auto offset = size_.fetch_add(bytes.size());
    file_.write_at(offset, bytes);
    return offset;
  }

  void close() { file_.close(); }

 private:
  [[nodiscard]] static std::string path(const Job& job, std::string_view name, int rank) {
    return job.folder + "/" + std::string(name) + "-" + std::to_string(rank);
  }

  Descriptor file_;
  std::atomic<std::uint64_t> size_ = 0;
};

}  // namespace classfinder::index
