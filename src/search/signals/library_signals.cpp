#include "search/signals/library_signals.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "base/sets.h"

namespace classfinder::search {
namespace {

/// The names of some public top-level classes in the query's package, without its own.
std::vector<std::string_view> neighbour_names(const index::Index& index, const ClassOverview& query) {
  constexpr std::size_t kMostNeighbours = 64;
  std::vector<std::string_view> names;
  for (const auto row : index.with_prefix(std::string(query.package) + '.')) {
    const auto local = java::local_name(index.name(row), query.package);
    if (local.find('.') != std::string_view::npos || index.name(row) == query.name) continue;
    if (!is(index.summary(row).header, java::kPublic) || (!names.empty() && names.back() == local)) continue;
    names.push_back(local);
    if (names.size() == kMostNeighbours) break;
  }
  return names;
}

/// For each other package, the share of the query's neighbours that have a class of their name there.
std::unordered_map<std::string_view, float> shares_of_neighbours(const index::Index& index,
                                                                 const ClassOverview& query) {
  const auto names = neighbour_names(index, query);
  // One name in common says little, even in a small package, so two more are assumed that match nothing.
  const float share = 1 / static_cast<float>(names.size() + 2);
  std::unordered_map<std::string_view, float> shares;
  for (const auto name : names) {
    std::vector<std::string_view> packages;
    for (const auto row : index.with_simple_name(name)) packages.push_back(index.package(row));
    sort_unique(packages);
    for (const auto package : packages) shares[package] += share;
  }
  shares.erase(query.package);
  return shares;
}

using WeightedTypes = std::vector<std::pair<std::string_view, float>>;

/// For each class that has any of the types in its public signatures, their share of the weight. This is the
/// accumulator of an inverted index, whose posting lists are `Index::returning` and `Index::accepting`.
std::unordered_map<index::Row, float> shares_of_types(const index::Index& index, const WeightedTypes& types) {
  float total = 0.1F;  // So that one type of little weight is not the whole.
  for (const auto& type : types) total += type.second;
  std::unordered_map<index::Row, float> shares;
  for (const auto& [type, weight] : types) {
    std::vector<index::Row> users;
    std::ranges::set_union(index.returning(type), index.accepting(type), std::back_inserter(users));
    for (const auto row : users) shares[row] += weight / total;
  }
  return shares;
}

template <class Map, class Key>
float share_of(const Map& shares, const Key& key) {
  const auto found = shares.find(key);
  return found == shares.end() ? 0 : found->second;
}

}  // namespace

LibrarySignals::LibrarySignals(const index::Index& index, const ClassOverview& query, const ApiTypes& types,
                               const TypeMap& map)
    : neighbours_(shares_of_neighbours(index, query)) {
  // A type that one class in fifty uses, such as `String`, says little and has a long posting list.
  const auto most_users = std::max<std::size_t>(50, index.size() / 50);
  WeightedTypes kept;
  WeightedTypes mapped;
  for (const auto& [type, roles] : types) {
    const float weight = std::sqrt(roles.mentioned + roles.product);
    if (const auto to = map.find(type); to != map.end()) mapped.emplace_back(to->second, weight);
    const auto users = index.returning(type).size() + index.accepting(type).size();
    if (users > 0 && users <= most_users) kept.emplace_back(type, weight * (1 - log_share(users, index.size())));
  }
  types_ = shares_of_types(index, kept);
  mapped_types_ = shares_of_types(index, mapped);
}

void LibrarySignals::add_to(RankingSignals& signals, const ClassOverview& candidate) const {
  signals.neighbours = std::sqrt(share_of(neighbours_, candidate.package));
  if (!candidate.row) return;
  signals.types = share_of(types_, *candidate.row);
  signals.mapped_types = share_of(mapped_types_, *candidate.row);
}

}  // namespace classfinder::search
