#include "search/retrieve/retrieval.h"

#include <algorithm>
#include <iterator>

#include "base/parallel.h"
#include "base/sets.h"
#include "cluster/messages.h"
#include "search/context.h"
#include "search/query/filter.h"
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
  std::vector<Neighbour> recommended;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(nearest, related, recommended);
  }
};

/// One rank's part of a search.
class ShardSearch {
 public:
  ShardSearch(SearchContext& context, const RowFilter& filter, const Settings& settings)
      : context_(context),
        index_(context.index()),
        settings_(settings),
        shard_(context.shard()),
        allowed_(filter.mask(shard_, context.threads())) {}

  std::vector<NeighbourLists> run(std::span<const ResolvedClass> queries) {
    std::vector<std::int16_t> vectors;
    std::size_t most_barred = 0;
    for (const auto& query : queries) {
      const auto vector = vector_of(query, index_, settings_);
      vectors.insert(vectors.end(), vector.begin(), vector.end());
      most_barred = std::max(most_barred, barred_rows(*query.type).size());
    }
    const auto dimensions = index_.embedder().dimensions();
    const auto first = static_cast<index::Row>(shard_.begin);
    auto nearest = top_k({.dimensions = dimensions,
                          .queries = vectors,
                          .rows = index_.vectors(space_of(settings_), first, shard_.size()),
                          .first_row = first,
                          .allowed = allowed_,
                          .k = std::min(shard_.size(), settings_.candidates + most_barred)},
                         context_.threads());
    std::vector<NeighbourLists> found(queries.size());
    parallel_for(queries.size(), context_.threads(), [&](std::size_t q, int) {
      found[q] =
          add_related(*queries[q].type, std::span(vectors).subspan(q * dimensions, dimensions), std::move(nearest[q]));
    });
    return found;
  }

 private:
  /// No version of a class is a candidate for it. Nor is `Object`, which every class is already, but for the paper.
  std::vector<index::Row> barred_rows(const java::Class& query) const {
    auto rows = index_.named(query.name);
    if (settings_.preset == Preset::kDefault) std::ranges::copy(index_.named(java::kObject), std::back_inserter(rows));
    return rows;
  }

  NeighbourLists add_related(const java::Class& query, std::span<const std::int16_t> vector,
                             std::vector<Neighbour> nearest) const {
    NeighbourLists found{.nearest = std::move(nearest)};
    if (settings_.preset == Preset::kDefault) {
      found.related = with_dots(related_classes(index_, query), vector);
      std::vector<index::Row> recommended;
      for (const auto& name : settings_.hints ? recommended_classes(query) : std::vector<std::string>()) {
        for (const auto row : index_.named(name)) recommended.push_back(row);
      }
      found.recommended = with_dots(recommended, vector);
    }
    const auto barred = barred_rows(query);
    for (auto* list : {&found.nearest, &found.related}) {
      std::erase_if(*list, [&](Neighbour neighbour) { return contains(barred, neighbour.row); });
      list->resize(std::min<std::size_t>(list->size(), settings_.candidates));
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
  chosen.insert(chosen.end(), found.recommended.begin(), found.recommended.end());
  sort_unique(chosen);
  Retrieval hits;
  hits.reserve(chosen.size());
  for (const auto& neighbour : chosen) hits.push_back({neighbour.row, embed::cosine_of_dot(neighbour.dot)});
  return hits;
}

}  // namespace

bool same_retrieval(const Settings& a, const Settings& b) {
  return a.preset == b.preset && a.candidates == b.candidates && a.hints == b.hints && a.include == b.include &&
         a.exclude == b.exclude && a.licenses == b.licenses;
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

std::vector<Retrieval> find_candidates(std::span<const ResolvedClass> queries, SearchContext& context,
                                       const RowFilter& filter, const Settings& settings) {
  if (queries.empty()) return {};
  const auto candidates = static_cast<std::size_t>(settings.candidates);
  std::vector<NeighbourLists> found;
  context.world().run_or_fail_together([&] { found = ShardSearch(context, filter, settings).run(queries); });
  found =
      cluster::reduce(context.world(), std::move(found),
                      [&](std::vector<NeighbourLists> left, const std::vector<NeighbourLists>& right) {
                        for (std::size_t q = 0; q < left.size(); ++q) {
                          left[q] = {merge_nearest(left[q].nearest, right[q].nearest, candidates),
                                     merge_nearest(left[q].related, right[q].related, candidates),
                                     merge_nearest(left[q].recommended, right[q].recommended, context.index().size())};
                        }
                        return left;
                      });
  cluster::broadcast(context.world(), found);
  std::vector<Retrieval> retrievals;
  retrievals.reserve(found.size());
  for (auto& one : found) retrievals.push_back(retrieval_of(std::move(one), candidates));
  return retrievals;
}

}  // namespace classfinder::search
