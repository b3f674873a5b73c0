// What all searches of one index share: the index, the MPI ranks, and each thread's caches.
#pragma once

#include <deque>
#include <memory>

#include "classfinder/settings.h"
#include "classfinder/tokenizer.h"
#include "cluster/world.h"
#include "index/index.h"
#include "match/score/member_scorer.h"
#include "search/class_store.h"
#include "search/signals/versions.h"

namespace classfinder::search {

/// The vectors by which a preset finds candidates.
[[nodiscard]] embed::Space space_of(const Settings& settings);

class SearchContext {
 public:
  /// `tokenizer` is null for the default one.
  SearchContext(const index::Index& index, cluster::World world, int threads,
                std::shared_ptr<const Tokenizer> tokenizer);

  [[nodiscard]] const index::Index& index() const { return index_; }
  [[nodiscard]] const cluster::World& world() const { return world_; }
  [[nodiscard]] int threads() const { return static_cast<int>(caches_.size()); }
  /// The rows that this MPI rank owns.
  [[nodiscard]] cluster::Shard shard() const { return cluster::shard(index_.size(), world_.rank(), world_.size()); }
  [[nodiscard]] const ClassStore& store() const { return store_; }
  [[nodiscard]] const ArtifactVersions& versions() const { return versions_; }

  /// For use on that thread only.
  [[nodiscard]] match::MatchContext match_context(int thread, const Settings& settings);

 private:
  struct ThreadCaches {
    ThreadCaches(const index::Index& index, const ClassStore& store);
    match::WordTable words;
    IndexCatalog mean_catalog;
    IndexCatalog weighted_catalog;
  };

  const index::Index& index_;
  cluster::World world_;
  std::shared_ptr<const Tokenizer> tokenizer_;
  ClassStore store_;
  ArtifactVersions versions_;
  std::deque<ThreadCaches> caches_;
};

}  // namespace classfinder::search
