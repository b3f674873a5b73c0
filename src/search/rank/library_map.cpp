#include "search/rank/library_map.h"

#include <algorithm>

#include "search/rank/ranking_model.h"

namespace classfinder::search {
namespace {

constexpr std::size_t kMostMappedTypes = 8;
/// Of the target's classes, so many of the nearest are compared with each type, besides those of its name.
constexpr std::size_t kNearestPerType = 150;

/// The rows of the types that the query's signatures use most, of those in its own library. The JDK's types stay.
std::vector<index::Row> library_types(const index::Index& index, index::Row query, const java::Members& members) {
  std::vector<std::pair<float, index::Row>> used;
  for (const auto& [name, roles] : api_types(members)) {
    const auto rows = index.named(name);
    const auto own = std::ranges::find(rows, index.library(query), [&](index::Row row) { return index.library(row); });
    if (own != rows.end() && !name.starts_with("java.")) used.emplace_back(roles.mentioned + roles.product, *own);
  }
  std::ranges::stable_sort(used, std::ranges::greater(), &std::pair<float, index::Row>::first);
  std::vector<index::Row> rows;
  for (std::size_t i = 0; i < std::min(used.size(), kMostMappedTypes); ++i) rows.push_back(used[i].second);
  return rows;
}

/// The classes of the target that are worth comparing with a type.
Retrieval shortlist(const index::Index& index, index::Row type, const Retrieval& target, embed::Space space) {
  const auto vector = index.vectors(space, type, 1);
  Retrieval hits;
  for (const auto& hit : target) {
    if (!hit.other_version && index.name(hit.row) != index.name(type)) {
      hits.push_back({hit.row, embed::cosine(vector, index.vectors(space, hit.row, 1))});
    }
  }
  std::ranges::stable_sort(hits, std::ranges::greater(), &Hit::cosine);
  const auto has_other_name = [&](Hit hit) {
    return java::simple_name(index.name(hit.row)) != java::simple_name(index.name(type));
  };
  const auto nearest_end = hits.begin() + static_cast<std::ptrdiff_t>(std::min(hits.size(), kNearestPerType));
  hits.erase(std::remove_if(nearest_end, hits.end(), has_other_name), hits.end());
  return hits;
}

}  // namespace

TypeMap map_library_types(const ResolvedClass& query, const java::Members& members, const Retrieval& target,
                          const SearchContext& context, const Settings& settings) {
  TypeMap map;
  if (!query.row) return map;
  const auto& index = context.index();
  const auto formula = ranking_formula(settings, RankingTask::kMigration);
  for (const auto row : library_types(index, *query.row, members)) {
    const Query type{{.row = row, .type = std::make_shared<const java::Class>(index.load(row))}};
    const match::AnalyzedClass analyzed(context.store().members(type.original, settings.inherit_depth));
    const RequiredMethods required(analyzed, index.statistics(), {});
    const SignalExtractor extract(index, type, analyzed.members(), required.total(), settings, {});
    double best = credible_score(RankingTask::kMigration);
    for (const auto hit : shortlist(index, row, target, space_of(settings))) {
      const ClassOverview candidate(index, hit.row);
      const double score = formula(extract(candidate, hit.cosine, required.estimate(candidate.methods)));
      if (score <= best) continue;
      best = score;
      map[type.original.type->name] = candidate.name;
    }
  }
  return map;
}

bool MappedTypeCatalog::is_mapped(std::string_view from, std::string_view to) {
  const auto found = map_.find(from);
  return found != map_.end() && found->second == to;
}

}  // namespace classfinder::search
