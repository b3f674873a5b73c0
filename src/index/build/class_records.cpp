#include "index/build/class_records.h"

#include <algorithm>

#include "base/parallel.h"
#include "index/format/records.h"

namespace classfinder::index {
namespace {

/// Mapped pages count as the process's memory, and would add up to the whole corpus.
constexpr std::uint64_t kReadsBetweenReleases = 8192;
constexpr std::size_t kRunItems = 128;

}  // namespace

std::string_view ClassRecords::record(const RecordLocation& location, Dataset list) const {
  if (list != kDetails && ++reads_ % kReadsBetweenReleases == 0) {
    if (previous_ != nullptr) previous_->mapping().release();
    for (const auto& spool : spools_) spool.release();
  }
  if (location.rank == kNone) return previous_->text(list, location.offset);
  const auto records = spools_[location.rank].bytes().substr(location.offset);
  if (list == kClasses) return records.substr(0, location.class_bytes);
  if (list == kDetails) return records.substr(location.class_bytes, location.details_bytes);
  return records.substr(location.class_bytes + location.details_bytes, location.member_details_bytes);
}

void ClassRecords::for_each(std::span<const RowTask> items,
                            const std::function<void(const RowTask&, const java::Class&)>& visit) const {
  java::Class type;
  for (const auto& item : items) {
    unpack_class(record(item.location), type);
    visit(item, type);
  }
}

std::vector<std::span<const RowTask>> own_runs(const BuildContext& context, std::span<const RowTask> items) {
  std::vector<std::span<const RowTask>> runs;
  for (auto first = context.world.rank() * kRunItems; first < items.size(); first += context.world.size() * kRunItems) {
    runs.push_back(items.subspan(first, std::min(kRunItems, items.size() - first)));
  }
  return runs;
}

void for_each_run(const BuildContext& context, std::string_view stage, std::span<const std::span<const RowTask>> runs,
                  const std::function<void(std::size_t, int)>& work) {
  std::size_t items = 0;
  for (const auto& run : runs) items += run.size();
  context.progress.begin(stage, items);
  parallel_for(runs.size(), context.threads, [&](std::size_t run, int thread) {
    work(run, thread);
    context.progress.advance(runs[run].size());
  });
  context.progress.end();
}

}  // namespace classfinder::index
