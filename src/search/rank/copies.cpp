#include "search/rank/copies.h"

#include <algorithm>
#include <numeric>

#include "base/hash.h"

namespace classfinder::search {

CopyKeys copy_keys(const index::Index& index, index::Row row) {
  return {hash(index.name(row)), index.summary(row).header.fingerprint};
}

std::vector<std::size_t> group_copies(const index::Index& index, std::span<const index::Row> rows) {
  std::vector<CopyKeys> keys;
  keys.reserve(rows.size());
  for (const auto row : rows) keys.push_back(copy_keys(index, row));
  return group_copies(keys);
}

std::vector<std::size_t> group_copies(std::span<const CopyKeys> rows) {
  std::vector<std::size_t> first(rows.size());
  const auto head = [&](std::size_t row) {
    while (first[row] != row) row = first[row] = first[first[row]];
    return row;
  };
  const auto unite = [&](std::size_t a, std::size_t b) {
    const auto [earlier, later] = std::minmax({head(a), head(b)});
    first[later] = earlier;
  };
  std::iota(first.begin(), first.end(), 0);
  std::vector<std::pair<std::uint64_t, std::size_t>> sorted(rows.size());
  for (const auto key : {&CopyKeys::name, &CopyKeys::members}) {
    for (std::size_t row = 0; row < rows.size(); ++row) sorted[row] = {rows[row].*key, row};
    std::sort(sorted.begin(), sorted.end());
    for (std::size_t i = 1; i < sorted.size(); ++i) {
      if (sorted[i - 1].first == sorted[i].first) unite(sorted[i - 1].second, sorted[i].second);
    }
  }
  for (std::size_t row = 0; row < rows.size(); ++row) first[row] = head(row);
  return first;
}

}  // namespace classfinder::search
