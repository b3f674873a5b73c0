#include "search/searcher.h"

#include <algorithm>

#include "base/parallel.h"
#include "classfinder/error.h"
#include "search/context.h"
#include "search/query/filter.h"
#include "search/rank/query_scorer.h"
#include "search/rank/ranking.h"

namespace classfinder::search {
namespace {

/// Enough for the kernel to reuse each block of rows, and few enough to bound the memory of a long list of queries.
constexpr std::size_t kQueriesPerBatch = 128;

/// Collective.
std::unique_ptr<const Filter> agreed_filter(const SearchContext& workers, const Settings& settings) {
  std::unique_ptr<const Filter> filter;
  workers.world().run_or_fail_together([&] { filter = std::make_unique<Filter>(workers.index(), settings); });
  return filter;
}

std::vector<QueryResult> search_batch(std::span<const std::string> queries, SearchContext& workers,
                                      const Filter& filter, const Settings& settings) {
  std::vector<ResolvedClass> subjects(queries.size());
  std::vector<std::string> errors(queries.size());
  workers.world().run_or_fail_together([&] {
    parallel_for(queries.size(), workers.threads(), [&](std::size_t q, int) {
      try {
        subjects[q] = resolve_class(workers.index(), queries[q]);
      } catch (const Error& error) {
        errors[q] = error.what();
      }
    });
  });
  errors = first_errors(workers.world(), std::move(errors));
  std::vector<ResolvedClass> known;
  for (std::size_t q = 0; q < queries.size(); ++q) {
    if (errors[q].empty()) known.push_back(std::move(subjects[q]));
  }
  auto answers = rank_candidates(known, find_candidates(known, workers, filter, settings), workers, settings);
  for (auto& answer : answers) answer.notes.insert(answer.notes.begin(), filter.notes().begin(), filter.notes().end());
  std::vector<QueryResult> results;
  auto answer = answers.begin();
  for (std::size_t q = 0; q < queries.size(); ++q) {
    results.push_back(errors[q].empty() ? std::move(*answer++)
                                        : QueryResult{.query = {.name = queries[q]}, .error = errors[q]});
  }
  return results;
}

}  // namespace

Searcher::Searcher(const index::Index& index, cluster::World world, int threads,
                   std::shared_ptr<const Tokenizer> tokenizer)
    : workers_(std::make_unique<SearchContext>(index, world, threads, std::move(tokenizer))) {}

Searcher::~Searcher() = default;

const index::Index& Searcher::index() const { return workers_->index(); }

std::vector<QueryResult> Searcher::search(std::span<const std::string> queries, const Settings& settings,
                                          Progress& progress) {
  validate(settings);
  const auto filter = agreed_filter(*workers_, settings);
  const bool long_work = queries.size() > kQueriesPerBatch;
  if (long_work) progress.begin("Searching", queries.size());
  std::vector<QueryResult> results;
  while (results.size() < queries.size()) {
    const auto batch = queries.subspan(results.size(), std::min(kQueriesPerBatch, queries.size() - results.size()));
    for (auto& result : search_batch(batch, *workers_, *filter, settings)) results.push_back(std::move(result));
    if (long_work) progress.advance(batch.size());
  }
  if (long_work) progress.end();
  return results;
}

QueryResult Searcher::map(const std::string& query, const std::string& candidate, const Settings& settings) {
  const auto original = resolve(query);
  return map(original, resolve(candidate), settings);
}

QueryResult Searcher::map(const ResolvedClass& query, const ResolvedClass& candidate, const Settings& settings) {
  validate(settings);
  QueryScorer inquiry(query, *workers_, settings);
  const double cosine = embed::cosine(vector_of(query, index(), settings), vector_of(candidate, index(), settings));
  QueryResult result{.query = query.ref, .notes = query.notes, .candidates = {inquiry.describe(candidate, cosine)}};
  result.candidates.front().rank = 1;
  result.notes.insert(result.notes.end(), candidate.notes.begin(), candidate.notes.end());
  return result;
}

ResolvedClass Searcher::resolve(const std::string& query) const { return resolve_class(index(), query); }

java::Members Searcher::members(const ResolvedClass& subject) const { return workers_->store().members(subject, -1); }

std::vector<std::uint8_t> Searcher::allowed(const Settings& settings) const {
  return Filter(index(), settings).mask({0, index().size()}, workers_->threads());
}

std::vector<Retrieval> Searcher::retrieve(std::span<const ResolvedClass> queries, const Settings& settings) {
  validate(settings);
  return find_candidates(queries, *workers_, *agreed_filter(*workers_, settings), settings);
}

std::vector<QueryResult> Searcher::rank(std::span<const ResolvedClass> queries, std::span<const Retrieval> retrievals,
                                        const Settings& settings) {
  validate(settings);
  return rank_candidates(queries, retrievals, *workers_, settings);
}

std::vector<MethodMatch> Searcher::alternatives(const ResolvedClass& query, const ResolvedClass& candidate,
                                                const std::string& method, const Settings& settings, int count) {
  return QueryScorer(query, *workers_, settings).alternatives(candidate, method, count);
}

}  // namespace classfinder::search
