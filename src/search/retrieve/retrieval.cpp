#include "search/retrieve/retrieval.h"

#include <algorithm>
#include <iterator>
#include <optional>

#include "base/parallel.h"
#include "base/sets.h"
#include "cluster/messages.h"
#include "search/context.h"
#include "search/query/filter.h"
#include "search/query/settings.h"
#include "search/retrieve/candidate_expansion.h"
#include "search/retrieve/kernel/top_k.h"

namespace classfinder::search {

template <class Archive>
void serialize(Archive& archive, Neighbour& neighbour) {
  archive(neighbour.dot, neighbour.row);
}

namespace {

/// Related classes may displace the farthest candidates, up to this share of them all.
constexpr std::size_t kCandidatesPerRelatedClass = 4;

/// What the ranks have found for one query. Each list is sorted.
struct NeighbourLists {
  std::vector<Neighbour> nearest;
  std::vector<Neighbour> related;
  std::vector<Neighbour> pointed_to;  ///< By the query's documentation or its shape. All of these are kept.
  std::vector<Neighbour> platform;    ///< The nearest of the platform's classes, which everyone has.

  template <class Archive>
  void serialize(Archive& archive) {
    archive(nearest, related, pointed_to, platform);
  }
};

std::size_t most_candidates(const index::Index& index, const Settings& settings) {
  return ranks_whole_target(settings) ? index.size() : static_cast<std::size_t>(settings.candidates);
}

/// One rank's part of a search.
class ShardSearch {
 public:
  ShardSearch(SearchContext& context, const RowFilter& filter, const Settings& settings)
      : context_(context),
        index_(context.index()),
        settings_(settings),
        shard_(context.shard()),
        allowed_(filter.mask(shard_, context.threads())),
        expands_(settings.preset == Preset::kDefault && !ranks_whole_target(settings)),
        platform_(expands_ ? platform_rows() : std::vector<index::Row>()) {}

  std::vector<NeighbourLists> run(std::span<const Query> queries) {
    std::vector<std::int16_t> vectors;
    std::size_t most_barred = 0;
    for (const auto& query : queries) {
      const auto vector = vector_of(query.original, index_, settings_);
      vectors.insert(vectors.end(), vector.begin(), vector.end());
      most_barred = std::max(most_barred, barred_rows(*query.original.type).size());
    }
    const auto dimensions = index_.embedder().dimensions();
    const auto first = static_cast<index::Row>(shard_.begin);
    auto nearest = top_k({.dimensions = dimensions,
                          .queries = vectors,
                          .rows = index_.vectors(space_of(settings_), first, shard_.size()),
                          .first_row = first,
                          .allowed = allowed_,
                          .k = std::min(allowed_count(), most_candidates(index_, settings_) + most_barred)},
                         context_.threads());
    std::vector<NeighbourLists> found(queries.size());
    parallel_for(queries.size(), context_.threads(), [&](std::size_t q, int) {
      found[q] = add_related(queries[q].original, std::span(vectors).subspan(q * dimensions, dimensions),
                             std::move(nearest[q]));
    });
    return found;
  }

 private:
  [[nodiscard]] std::size_t allowed_count() const {
    return allowed_.empty() ? shard_.size() : static_cast<std::size_t>(std::ranges::count(allowed_, 1));
  }

  /// The classes of `java.*` in this shard that can be named.
  [[nodiscard]] std::vector<index::Row> platform_rows() const {
    std::vector<index::Row> rows;
    for (const auto row : index_.with_prefix("java.")) {
      if (!shard_.contains(row) || index_.traits(row).visibility != java::Visibility::kVisible) continue;
      rows.push_back(row);
    }
    return rows;
  }

  /// The platform's functional interfaces that have the query's shape. With one method each, their vectors say little.
  [[nodiscard]] std::vector<index::Row> of_same_shape(const ResolvedClass& query) const {
    std::vector<index::Row> rows;
    const auto shape = query.row ? index_.traits(*query.row).function : index::FunctionShape();
    const auto has_shape = [&](index::Row row) { return index_.traits(row).function == shape; };
    if (shape.is_functional()) std::ranges::copy_if(platform_, std::back_inserter(rows), has_shape);
    return rows;
  }

  /// No version of a class is a candidate for it. Nor is `Object`, which every class is already, but for the paper.
  std::vector<index::Row> barred_rows(const java::Class& query) const {
    auto rows = index_.named(query.name);
    if (settings_.preset == Preset::kDefault) std::ranges::copy(index_.named(java::kObject), std::back_inserter(rows));
    return rows;
  }

  NeighbourLists add_related(const ResolvedClass& query, std::span<const std::int16_t> vector,
                             std::vector<Neighbour> nearest) const {
    NeighbourLists found{.nearest = std::move(nearest)};
    if (expands_) {
      found.related = with_dots(related_classes(index_, query), vector);
      found.platform = with_dots(platform_, vector);
      found.pointed_to = with_dots(of_same_shape(query), vector);
      if (settings_.hints) {
        found.pointed_to =
            merge_nearest(found.pointed_to, with_dots(documented_classes(index_, query), vector), index_.size());
      }
    }
    const auto barred = barred_rows(*query.type);
    for (auto* list : {&found.nearest, &found.related, &found.pointed_to, &found.platform}) {
      std::erase_if(*list, [&](Neighbour neighbour) { return contains(barred, neighbour.row); });
      if (list != &found.pointed_to) {
        list->resize(std::min<std::size_t>(list->size(), most_candidates(index_, settings_)));
      }
    }
    return found;
  }

  /// Those of the rows that are this rank's and pass the filters.
  std::vector<Neighbour> with_dots(const std::vector<index::Row>& rows, std::span<const std::int16_t> vector) const {
    std::vector<Neighbour> neighbours;
    for (const auto row : rows) {
      if (!shard_.contains(row) || (!allowed_.empty() && allowed_[row - shard_.begin] == 0)) continue;
      const auto dot = embed::exact_dot(vector, index_.vectors(space_of(settings_), row, 1));
      neighbours.push_back({static_cast<std::int32_t>(dot), row});
    }
    std::sort(neighbours.begin(), neighbours.end());
    return neighbours;
  }

  SearchContext& context_;
  const index::Index& index_;
  const Settings& settings_;
  cluster::Shard shard_;
  std::vector<std::uint8_t> allowed_;
  bool expands_;
  std::vector<index::Row> platform_;
};

Retrieval retrieval_of(NeighbourLists found, std::size_t candidates) {
  auto& chosen = found.nearest;
  const auto beyond = chosen.empty() ? found.related.begin()
                                     : std::upper_bound(found.related.begin(), found.related.end(), chosen.back());
  const auto added = std::min<std::size_t>(found.related.end() - beyond, candidates / kCandidatesPerRelatedClass);
  // A related class that is near enough by itself stays.
  for (auto i = chosen.size(); i-- > 0 && chosen.size() + added > candidates;) {
    if (!std::binary_search(found.related.begin(), beyond, chosen[i])) chosen.erase(chosen.begin() + i);
  }
  chosen.insert(chosen.end(), beyond, beyond + std::min(added, candidates - chosen.size()));
  chosen.insert(chosen.end(), found.pointed_to.begin(), found.pointed_to.end());
  found.platform.resize(std::min(found.platform.size(), candidates / kCandidatesPerRelatedClass));
  chosen.insert(chosen.end(), found.platform.begin(), found.platform.end());
  sort_unique(chosen);
  Retrieval hits;
  hits.reserve(chosen.size());
  for (const auto& neighbour : chosen) hits.push_back({neighbour.row, embed::cosine_of_dot(neighbour.dot)});
  return hits;
}

/// Of the versions of one artifact, the one that the user has, or else the first in the index's order. Within one
/// argument of the corpus, that is the newest.
index::Row preferred_version(const Query& query, const index::Index& index, const RowFilter& filter, index::Row row) {
  std::optional<index::Row> first;
  for (const auto version : index.named(index.name(row))) {
    if (index.compare_versions(version, row) == std::partial_ordering::unordered || !filter.allows(version)) continue;
    if (std::ranges::binary_search(query.libraries, index.library(version))) return version;
    if (!first) first = version;
  }
  return first.value_or(row);
}

/// Marks the hits for which another version is preferred, and adds that version where it is missing.
void choose_versions(const Query& query, const index::Index& index, const RowFilter& filter, const Settings& settings,
                     Retrieval& hits) {
  std::vector<index::Row> present;
  std::vector<index::Row> wanted;
  for (auto& hit : hits) {
    const auto preferred = preferred_version(query, index, filter, hit.row);
    hit.other_version = preferred != hit.row;
    (hit.other_version ? wanted : present).push_back(preferred);
  }
  if (wanted.empty()) return;
  sort_unique(present);
  sort_unique(wanted);
  const auto vector = vector_of(query.original, index, settings);
  for (const auto row : wanted) {
    if (std::ranges::binary_search(present, row)) continue;
    hits.push_back({row, embed::cosine(vector, index.vectors(space_of(settings), row, 1))});
  }
  std::ranges::stable_sort(hits, std::ranges::greater(), &Hit::cosine);
}

}  // namespace

bool same_retrieval(const Settings& a, const Settings& b) {
  return a.preset == b.preset && a.candidates == b.candidates && a.hints == b.hints && a.include == b.include &&
         a.exclude == b.exclude && a.licenses == b.licenses && a.to == b.to && a.release == b.release;
}

std::vector<std::int16_t> vector_of(const ResolvedClass& resolved, const index::Index& index,
                                    const Settings& settings) {
  if (resolved.row) {
    const auto stored = index.vectors(space_of(settings), *resolved.row, 1);
    return {stored.begin(), stored.end()};
  }
  embed::WordCache words(index.embedder());
  return embed::encode(*resolved.type, words, index.statistics(), index.whitening()).in(space_of(settings));
}

std::vector<Retrieval> find_candidates(std::span<const Query> queries, SearchContext& context, const RowFilter& filter,
                                       const Settings& settings) {
  if (queries.empty()) return {};
  const auto candidates = most_candidates(context.index(), settings);
  std::vector<NeighbourLists> found;
  context.world().run_or_fail_together([&] { found = ShardSearch(context, filter, settings).run(queries); });
  found = cluster::reduce(context.world(), std::move(found),
                          [&](std::vector<NeighbourLists> left, const std::vector<NeighbourLists>& right) {
                            for (std::size_t q = 0; q < left.size(); ++q) {
                              left[q] = {merge_nearest(left[q].nearest, right[q].nearest, candidates),
                                         merge_nearest(left[q].related, right[q].related, candidates),
                                         merge_nearest(left[q].pointed_to, right[q].pointed_to, context.index().size()),
                                         merge_nearest(left[q].platform, right[q].platform, candidates)};
                            }
                            return left;
                          });
  cluster::broadcast(context.world(), found);
  std::vector<Retrieval> retrievals;
  retrievals.reserve(found.size());
  for (auto& one : found) retrievals.push_back(retrieval_of(std::move(one), candidates));
  if (settings.preset == Preset::kDefault && context.versions().has_several()) {
    context.world().run_or_fail_together([&] {
      parallel_for(queries.size(), context.threads(), [&](std::size_t q, int) {
        choose_versions(queries[q], context.index(), filter, settings, retrievals[q]);
      });
    });
  }
  return retrievals;
}

}  // namespace classfinder::search
