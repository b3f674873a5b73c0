#include "index/steps/fact_store.h"

#include <algorithm>

#include "base/parallel.h"
#include "index/store/facts.h"

namespace classfinder::index {
namespace {

/// Mapped pages count as the process's memory, and would add up to the whole corpus.
constexpr std::uint64_t kReadsBetweenReleases = 8192;
constexpr std::size_t kRunItems = 128;

}  // namespace

std::string_view FactStore::record(const Place& place) const {
  if (++reads_ % kReadsBetweenReleases == 0) {
    if (previous_ != nullptr) previous_->mapping().release();
    for (const auto& spool : spools_) spool.release();
  }
  if (place.rank == kNone) return previous_->text(kFacts, place.offset);
  return spools_[place.rank].bytes().substr(place.offset, place.bytes);
}

void FactStore::for_each(std::span<const Item> items,
                         const std::function<void(const Item&, const java::Class&)>& visit) const {
  java::Class type;
  for (const auto& item : items) {
    unpack_facts(record(item.place), type);
    visit(item, type);
  }
}

std::vector<std::span<const Item>> own_runs(const Job& job, std::span<const Item> items) {
  std::vector<std::span<const Item>> runs;
  for (auto first = job.world.rank() * kRunItems; first < items.size(); first += job.world.size() * kRunItems) {
    runs.push_back(items.subspan(first, std::min(kRunItems, items.size() - first)));
  }
  return runs;
}

void for_each_run(const Job& job, std::string_view stage, std::span<const std::span<const Item>> runs,
                  const std::function<void(std::size_t, int)>& work) {
  std::size_t items = 0;
  for (const auto& run : runs) items += run.size();
  job.progress.begin(stage, items);
  parallel_for(runs.size(), job.threads, [&](std::size_t run, int thread) {
    work(run, thread);
    job.progress.advance(runs[run].size());
  });
  job.progress.end();
}

}  // namespace classfinder::index
