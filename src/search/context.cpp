#include "search/context.h"

#include <algorithm>

namespace classfinder::search {

embed::Space space_of(const Settings& settings) {
  return settings.preset == Preset::kPaper ? embed::Space::kMean : embed::Space::kWeighted;
}

SearchContext::ThreadCaches::ThreadCaches(const index::Index& index, const ClassStore& store)
    : words(index.embedder(), index.statistics()),
      mean_catalog(index, store, embed::Space::kMean),
      weighted_catalog(index, store, embed::Space::kWeighted) {}

SearchContext::SearchContext(const index::Index& index, cluster::World world, int threads,
                             std::shared_ptr<const Tokenizer> tokenizer)
    : index_(index), world_(world), tokenizer_(std::move(tokenizer)), store_(index), versions_(index) {
  for (int thread = 0; thread < std::max(1, threads); ++thread) caches_.emplace_back(index, store_);
}

match::MatchContext SearchContext::match_context(int thread, const Settings& settings) {
  auto& caches = caches_[thread];
  return {settings, tokenizer_.get(), caches.words,
          space_of(settings) == embed::Space::kMean ? caches.mean_catalog : caches.weighted_catalog};
}

}  // namespace classfinder::search
