#include "eval/systems.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "base/sets.h"
#include "base/text/display.h"
#include "embed/words.h"
#include "search/query/filter.h"
#include "search/searcher.h"

namespace classfinder::eval {
namespace {

void add_baselines(const Settings& asked, std::vector<EvaluatedSystem>& systems) {
  Settings paper = Settings::of(Preset::kPaper);
  paper.hints = false;
  paper.include = asked.include;
  paper.exclude = asked.exclude;
  paper.licenses = asked.licenses;
  paper.to = asked.to;
  paper.release = asked.release;
  if (asked.preset != Preset::kPaper) systems.push_back(pipeline(paper));
  systems.push_back({"embedding alone", paper, RankerKind::kEmbedding, MapperKind::kNone});
  systems.push_back({"TF-IDF", paper, RankerKind::kTfIdf, MapperKind::kNone});
  systems.push_back({"same signature", paper, RankerKind::kNone, MapperKind::kSameSignature});
}

/// A signal of the method map changes the ranking too, but not the reverse.
void add_ablations(const Settings& asked, std::vector<EvaluatedSystem>& systems) {
  const std::vector<std::string> of_methods = search::method_signals();
  std::vector<std::string> signals = search::ranking_signals();
  std::erase_if(signals, [&](const std::string& signal) { return contains(of_methods, signal); });
  signals.insert(signals.end(), of_methods.begin(), of_methods.end());
  for (const std::string& signal : signals) {
    if (contains(asked.without, signal)) continue;
    EvaluatedSystem system = pipeline(asked);
    system.name = "without " + signal;
    system.settings.without.push_back(signal);
    if (!contains(of_methods, signal)) system.mapper = MapperKind::kNone;
    systems.push_back(std::move(system));
  }
}

/// A word's part in the cosine with one query, before dividing by the length of the row's vector.
struct TfIdfPosting {
  std::size_t query;
  double weight;
};
using TfIdfPostings = std::unordered_map<index::ShortKey, std::vector<TfIdfPosting>>;

TfIdfPostings postings_of(std::span<const search::ResolvedClass> queries, const embed::Statistics& statistics) {
  TfIdfPostings postings;
  for (std::size_t query = 0; query < queries.size(); ++query) {
    const double length = index::summary_of(*queries[query].type, statistics).header.word_norm;
    for (const std::string& word : embed::class_words(*queries[query].type)) {
      const embed::Key key = embed::word_key(word);
      const double idf = statistics.idf(key);
      postings[static_cast<index::ShortKey>(key)].push_back({query, idf * idf / length});
    }
  }
  return postings;
}

bool scores_higher(const search::Hit& a, const search::Hit& b) {
  return a.cosine != b.cosine ? a.cosine > b.cosine : a.row < b.row;
}

}  // namespace

EvaluatedSystem pipeline(Settings settings) {
  settings.top = Settings{}.top;
  settings.explain = false;
  search::validate(settings);
  return {settings.preset == Preset::kPaper ? "paper" : "default", std::move(settings)};
}

std::vector<EvaluatedSystem> systems_of(const EvalOptions& options) {
  std::vector<EvaluatedSystem> systems = {pipeline(options.settings)};
  systems.front().explains_misses = true;
  if (options.baselines) add_baselines(options.settings, systems);
  if (options.ablation && options.settings.preset == Preset::kDefault) add_ablations(options.settings, systems);
  return systems;
}

std::vector<std::string> caveats(const index::Index& index, const Settings& settings, const EvalCases& cases) {
  auto notes = search::RowFilter(index, settings).notes();
  const auto untargeted = std::ranges::count_if(
      cases.rankings, [](const auto& each) { return each.blank.migration && each.blank.target.empty(); });
  if (untargeted > 0 && settings.to.empty()) {
    notes.push_back("Searched with no target: " + counted(untargeted, "migration") + '.');
  }
  // Migrations come from people's rules, not from the notes, and their users have the hints too.
  const bool only_migrations =
      cases.maps.empty() && std::ranges::all_of(cases.rankings, [](const auto& each) { return each.blank.migration; });
  if (search::follows_hints(settings) && !only_migrations) {
    notes.emplace_back(
        "Hints are on, so labels that come from @deprecated notes are given away. Add --no-hints for a fair figure.");
  }
  return notes;
}

std::vector<search::Retrieval> tf_idf(const index::Index& index, std::span<const search::ResolvedClass> queries,
                                      std::span<const std::uint8_t> allowed, std::size_t count) {
  const TfIdfPostings postings = postings_of(queries, index.statistics());
  std::vector<search::Retrieval> heaps(queries.size());
  std::vector<double> sums(queries.size());
  for (index::Row row = 0; row < index.size(); ++row) {
    if (!allowed.empty() && allowed[row] == 0) continue;
    const index::ClassSummaryView summary = index.summary(row);
    std::fill(sums.begin(), sums.end(), 0);
    for (const index::ShortKey word : summary.words) {
      const auto found = postings.find(word);
      if (found == postings.end()) continue;
      for (const TfIdfPosting& posting : found->second) sums[posting.query] += posting.weight;
    }
    for (std::size_t query = 0; query < queries.size(); ++query) {
      if (sums[query] == 0) continue;
      search::Retrieval& heap = heaps[query];
      const search::Hit hit{row, sums[query] / summary.header.word_norm};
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
