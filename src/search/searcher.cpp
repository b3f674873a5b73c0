#include "search/searcher.h"

#include <algorithm>

#include "base/parallel.h"
#include "classfinder/error.h"
#include "match/alternatives.h"
#include "search/context.h"
#include "search/query/filter.h"
#include "search/rank/query_scorer.h"
#include "search/rank/ranking.h"

namespace classfinder::search {
namespace {

/// Enough for the kernel to reuse each block of rows, and few enough to bound the memory of a long list of queries.
constexpr std::size_t kQueriesPerBatch = 128;
/// Each of these may have any number of candidates.
constexpr std::size_t kTargetedQueriesPerBatch = 8;

/// Collective.
std::unique_ptr<const RowFilter> make_filter(const SearchContext& context, const Settings& settings) {
  std::unique_ptr<const RowFilter> filter;
  context.world().run_or_fail_together([&] { filter = std::make_unique<RowFilter>(context.index(), settings); });
  return filter;
}

std::vector<Query> whole_class_queries(std::span<const ResolvedClass> classes) {
  std::vector<Query> queries;
  queries.reserve(classes.size());
  for (const auto& original : classes) queries.push_back({original});
  return queries;
}

std::vector<QueryResult> search_batch(std::span<const Query> queries, SearchContext& context, const RowFilter& filter,
                                      const Settings& settings) {
  auto results = rank_candidates(queries, find_candidates(queries, context, filter, settings), context, settings);
  for (auto& result : results) result.notes.insert(result.notes.begin(), filter.notes().begin(), filter.notes().end());
  return results;
}

/// A name that is no class fails alone.
std::vector<QueryResult> search_batch(std::span<const std::string> names, SearchContext& context,
                                      const RowFilter& filter, const Settings& settings) {
  std::vector<ResolvedClass> resolved(names.size());
  std::vector<std::string> errors(names.size());
  context.world().run_or_fail_together([&] {
    parallel_for(names.size(), context.threads(), [&](std::size_t q, int) {
      try {
        resolved[q] = resolve_class(context.index(), names[q]);
      } catch (const Error& error) {
        errors[q] = error.what();
      }
    });
  });
  errors = first_errors(context.world(), std::move(errors));
  std::vector<Query> known;
  for (std::size_t q = 0; q < names.size(); ++q) {
    if (errors[q].empty()) known.push_back({std::move(resolved[q])});
  }
  auto answers = search_batch(known, context, filter, settings);
  std::vector<QueryResult> results;
  auto answer = answers.begin();
  for (std::size_t q = 0; q < names.size(); ++q) {
    results.push_back(errors[q].empty() ? std::move(*answer++)
                                        : QueryResult{.query = {.name = names[q]}, .error = errors[q]});
  }
  return results;
}

template <class QueryOrName>
std::vector<QueryResult> search_in_batches(std::span<const QueryOrName> queries, SearchContext& context,
                                           const Settings& settings, Progress& progress) {
  validate(settings);
  const auto filter = make_filter(context, settings);
  const auto batch_size = ranks_whole_target(settings) ? kTargetedQueriesPerBatch : kQueriesPerBatch;
  const bool long_work = queries.size() > batch_size;
  if (long_work) progress.begin("Searching", queries.size());
  std::vector<QueryResult> results;
  while (results.size() < queries.size()) {
    const auto batch = queries.subspan(results.size(), std::min(batch_size, queries.size() - results.size()));
    for (auto& result : search_batch(batch, context, *filter, settings)) results.push_back(std::move(result));
    if (long_work) progress.advance(batch.size());
  }
  if (long_work) progress.end();
  return results;
}

}  // namespace

Searcher::Searcher(const index::Index& index, cluster::World world, int threads,
                   std::shared_ptr<const Tokenizer> tokenizer)
    : context_(std::make_unique<SearchContext>(index, world, threads, std::move(tokenizer))) {}

Searcher::~Searcher() = default;

const index::Index& Searcher::index() const { return context_->index(); }

std::vector<QueryResult> Searcher::search(std::span<const std::string> queries, const Settings& settings,
                                          Progress& progress) {
  return search_in_batches(queries, *context_, settings, progress);
}

std::vector<QueryResult> Searcher::search(std::span<const Query> queries, const Settings& settings,
                                          Progress& progress) {
  return search_in_batches(queries, *context_, settings, progress);
}

QueryResult Searcher::map(const std::string& query, const std::string& candidate, const Settings& settings) {
  const auto original = resolve(query);
  return map(original, resolve(candidate), settings).result;
}

PairMap Searcher::map(const ResolvedClass& query, const ResolvedClass& candidate, const Settings& settings) {
  validate(settings);
  const Query whole{query};
  QueryScorer scorer(whole, {}, *context_, settings);
  const double cosine = embed::cosine(vector_of(query, index(), settings), vector_of(candidate, index(), settings));
  auto described = describe(scorer, scorer.score(candidate, cosine), candidate.ref, cosine, 0);
  described.candidate.rank = 1;
  PairMap pair{.result = {.query = query.ref, .notes = query.notes, .candidates = {std::move(described.candidate)}},
               .replacements = std::move(described.replacements)};
  pair.result.notes.insert(pair.result.notes.end(), candidate.notes.begin(), candidate.notes.end());
  return pair;
}

ResolvedClass Searcher::resolve(const std::string& query) const { return resolve_class(index(), query); }

java::Members Searcher::members(const ResolvedClass& resolved) const { return context_->store().members(resolved, -1); }

std::unique_ptr<java::ClassPath> Searcher::class_path(std::initializer_list<const ResolvedClass*> users) const {
  return context_->store().class_path(users);
}

std::vector<std::uint8_t> Searcher::allowed(const Settings& settings) const {
  return RowFilter(index(), settings).mask({0, index().size()}, context_->threads());
}

std::vector<Retrieval> Searcher::retrieve(std::span<const ResolvedClass> queries, const Settings& settings) {
  validate(settings);
  return find_candidates(whole_class_queries(queries), *context_, *make_filter(*context_, settings), settings);
}

std::vector<QueryResult> Searcher::rank(std::span<const ResolvedClass> queries, std::span<const Retrieval> retrievals,
                                        const Settings& settings) {
  validate(settings);
  return rank_candidates(whole_class_queries(queries), retrievals, *context_, settings);
}

std::vector<ScoredReplacement> Searcher::alternatives(const ResolvedClass& query, const ResolvedClass& candidate,
                                                      const Settings& settings, match::AlternativeKind kind) {
  const match::AnalyzedClass original(context_->store().members(query, settings.inherit_depth));
  const match::AnalyzedClass replacement(context_->store().members(candidate, settings.inherit_depth));
  const auto mapper = match::make_mapper(original, context_->match_context(0, settings));
  const auto scorer = mapper->scorer(replacement);
  std::vector<ScoredReplacement> all;
  for (const auto from : original.api()) {
    for (auto& found : match::find_alternatives(*scorer, from, kind)) {
      all.push_back({std::move(found.replacement), found.score,
                     settings.explain ? mapper->formula().explain(found.signals) : std::vector<Term>()});
    }
  }
  return all;
}

}  // namespace classfinder::search
