// Lets any MPI rank read any parsed class during a build, from the ranks' spools or from the previous index.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "index/build/context.h"
#include "index/format/records.h"
#include "index/read/index_file.h"

namespace classfinder::index {

/// Where an entry's records are. In a spool, those of the class, its details and its members' details follow each
/// other.
struct RecordLocation {
  std::uint32_t rank = kNone;  ///< Whose spool; `kNone` for the previous index.
  std::uint32_t class_bytes = 0;
  std::uint32_t details_bytes = 0;
  std::uint32_t member_details_bytes = 0;
  std::uint64_t offset = 0;  ///< In the previous index, the entry.
};

/// A class to work on.
struct RowTask {
  std::uint32_t row = 0;
  RecordLocation location;
};

template <class Io>
void fields(Io& io, FieldRef<Io, RecordLocation> location) {
  io(location.rank, location.class_bytes, location.details_bytes, location.member_details_bytes, location.offset);
}

template <class Io>
void fields(Io& io, FieldRef<Io, RowTask> item) {
  io(item.row, item.location);
}

/// Safe to use from several threads.
class ClassRecords {
 public:
  ClassRecords(const IndexFile* previous, std::vector<FileMapping> spools)
      : previous_(previous), spools_(std::move(spools)) {}

  /// `list` is `kClasses`, `kDetails` or `kMemberDetails`.
  [[nodiscard]] std::string_view record(const RecordLocation& location, Dataset list = kClasses) const;
  /// Calls `visit(item, class)` for each item in order. The class is not linked.
  void for_each(std::span<const RowTask> items,
                const std::function<void(const RowTask&, const java::Class&)>& visit) const;

 private:
  const IndexFile* previous_;
  std::vector<FileMapping> spools_;
  mutable std::atomic<std::uint64_t> reads_ = 0;
};

/// This rank's share of the items, in runs for one thread each. Items in corpus order are read in sequence within a
/// run, and every rank gets its part of any project.
[[nodiscard]] std::vector<std::span<const RowTask>> own_runs(const BuildContext& context,
                                                             std::span<const RowTask> items);

/// Calls `work(run, thread)` for each run on the job's threads, as a stage of its progress.
void for_each_run(const BuildContext& context, std::string_view stage, std::span<const std::span<const RowTask>> runs,
                  const std::function<void(std::size_t, int)>& work);

}  // namespace classfinder::index
