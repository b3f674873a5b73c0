#include "eval/tf_idf.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "embed/words.h"

namespace classfinder::eval {
namespace {

/// A word's part in the cosine with one query, before dividing by the length of the row's vector.
struct Posting {
  std::size_t query;
  double weight;
};
using Postings = std::unordered_map<embed::ShortKey, std::vector<Posting>>;

Postings postings_of(std::span<const search::ResolvedClass> queries, const embed::Statistics& statistics) {
  Postings postings;
  for (std::size_t query = 0; query < queries.size(); ++query) {
    const double length = embed::sketch_of(*queries[query].type, statistics).header.word_norm;
    for (const std::string& word : embed::class_words(*queries[query].type)) {
      const embed::Key key = embed::word_key(word);
      const double rarity = statistics.rarity(key);
      postings[static_cast<embed::ShortKey>(key)].push_back({query, rarity * rarity / length});
    }
  }
  return postings;
}

bool scores_higher(const search::Hit& a, const search::Hit& b) {
  return a.cosine != b.cosine ? a.cosine > b.cosine : a.row < b.row;
}

}  // namespace

std::vector<search::Retrieval> tf_idf(const index::Index& index, std::span<const search::ResolvedClass> queries,
                                      std::span<const std::uint8_t> allowed, std::size_t count) {
  const Postings postings = postings_of(queries, index.statistics());
  std::vector<search::Retrieval> heaps(queries.size());
  std::vector<double> sums(queries.size());
  for (index::Row row = 0; row < index.size(); ++row) {
    if (!allowed.empty() && allowed[row] == 0) continue;
    const embed::SketchView sketch = index.sketch(row);
    std::fill(sums.begin(), sums.end(), 0);
    for (const embed::ShortKey word : sketch.words) {
      const auto found = postings.find(word);
      if (found == postings.end()) continue;
      for (const Posting& posting : found->second) sums[posting.query] += posting.weight;
    }
    for (std::size_t query = 0; query < queries.size(); ++query) {
      if (sums[query] == 0) continue;
      search::Retrieval& heap = heaps[query];
      const search::Hit hit{row, sums[query] / sketch.header.word_norm};
      if (heap.size() == count && !scores_higher(hit, heap.front())) continue;
      if (index.name(row) == queries[query].ref.name) continue;
      heap.push_back(hit);
      std::push_heap(heap.begin(), heap.end(), scores_higher);
      if (heap.size() <= count) continue;
      std::pop_heap(heap.begin(), heap.end(), scores_higher);
      heap.pop_back();
    }
  }
  for (search::Retrieval& heap : heaps) std::sort_heap(heap.begin(), heap.end(), scores_higher);
  return heaps;
}

}  // namespace classfinder::eval
