// The facts of all classes during a build, as any rank can read them: in the ranks' spools, or in the previous index.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "index/steps/job.h"
#include "index/store/index_file.h"
#include "index/store/records.h"

namespace classfinder::index {

/// Where a class's facts are.
struct Place {
  std::uint32_t rank = kNone;  ///< Whose spool; `kNone` for the previous index.
  std::uint32_t bytes = 0;
  std::uint64_t offset = 0;  ///< In the previous index, the entry.
};

/// A class to work on.
struct Item {
  std::uint32_t row = 0;
  Place place;
};

template <class Io>
void fields(Io& io, Ref<Io, Place> place) {
  io(place.rank, place.bytes, place.offset);
}

template <class Io>
void fields(Io& io, Ref<Io, Item> item) {
  io(item.row, item.place);
}

/// Safe to use from several threads.
class FactStore {
 public:
  FactStore(const IndexFile* previous, std::vector<Mapping> spools) : previous_(previous), spools_(std::move(spools)) {}

  [[nodiscard]] std::string_view record(const Place& place) const;
  /// Calls `visit(item, class)` for each item in order. The class is not linked.
  void for_each(std::span<const Item> items, const std::function<void(const Item&, const java::Class&)>& visit) const;

 private:
  const IndexFile* previous_;
  std::vector<Mapping> spools_;
  mutable std::atomic<std::uint64_t> reads_ = 0;
};

/// This rank's share of the items, in runs for one thread each. Items in corpus order are read in sequence within a
/// run, and every rank gets its part of any project.
[[nodiscard]] std::vector<std::span<const Item>> own_runs(const Job& job, std::span<const Item> items);

/// Calls `work(run, thread)` for each run on the job's threads, as a stage of its progress.
void for_each_run(const Job& job, std::string_view stage, std::span<const std::span<const Item>> runs,
                  const std::function<void(std::size_t, int)>& work);

}  // namespace classfinder::index
