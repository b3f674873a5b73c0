#include <mutex>

#include "base/parallel.h"
#include "classfinder/classfinder.h"
#include "index/build.h"
#include "report/common/search.h"
#include "report/rules.h"
#include "rules/rule_file.h"
#include "rules/rules.h"
#include "search/searcher.h"

namespace classfinder {
namespace {

int threads_of(const FinderOptions& options) { return options.threads > 0 ? options.threads : available_cores(); }

}  // namespace

struct Finder::State {
  State(const std::string& path, const FinderOptions& options)
      : index(path, options.embedder),
        searcher(index, {}, threads_of(options), options.tokenizer),
        threads(threads_of(options)) {}

  index::Index index;
  search::Searcher searcher;
  int threads;
  std::mutex mutex;  ///< A searcher takes one call at a time.
};

Finder Finder::build(const Corpus& corpus, const std::string& index, const FinderOptions& options) {
  Progress silent;
  index::build({.index = index,
                .corpus = corpus.paths,
                .reading = {.include_tests = corpus.include_tests, .encoding = corpus.encoding},
                .words = {.embedder = options.embedder},
                .threads = threads_of(options)},
               {}, silent);
  return Finder(index, options);
}

Finder::Finder(const std::string& index, const FinderOptions& options)
    : state_(std::make_unique<State>(index, options)) {}
Finder::~Finder() = default;
Finder::Finder(Finder&& other) noexcept = default;
Finder& Finder::operator=(Finder&& other) noexcept = default;

std::size_t Finder::size() const { return state_->index.size(); }

QueryResult Finder::search(const std::string& query, const Settings& settings) const {
  auto results = search_all({query}, settings);
  if (!results.front().error.empty()) throw Error(results.front().error);
  return std::move(results.front());
}

std::vector<QueryResult> Finder::search_all(const std::vector<std::string>& queries, const Settings& settings) const {
  search::validate(settings);
  Progress silent;
  const std::lock_guard lock(state_->mutex);
  return state_->searcher.search(queries, settings, silent);
}

QueryResult Finder::map(const std::string& query, const std::string& candidate, const Settings& settings) const {
  search::validate(settings);
  const std::lock_guard lock(state_->mutex);
  return state_->searcher.map(query, candidate, settings);
}

Rules Finder::rules(const std::vector<std::string>& names, const Settings& settings, const RuleOptions& options) const {
  const rules::RulesRequest request{.subjects = rules::subjects_named(names),
                                    .settings = settings,
                                    .given = rules::read_rule_files(options.rule_files),
                                    .classpath = options.class_path,
                                    .cache = options.cache,
                                    .threads = state_->threads};
  Progress silent;
  const std::lock_guard lock(state_->mutex);
  const rules::RuleSet found = rules::find_rules(state_->index, request, {}, silent);
  Rules result{.json = report::rules_json(found)};
  for (const auto& type : found.types) result.types[type.from] = type.to;
  for (const auto& rule : found.rules) {
    MemberRule& own =
        result.members.emplace_back(MemberRule{.owner = rule.owner, .member = rule.member, .reason = rule.reason});
    if (rule.choices.empty()) continue;
    own.expression = java::to_java(rule.choices.front().expression);
    own.verdict = name_of(rule.choices.front().verdict);
    for (const auto& caveat : rule.choices.front().caveats) own.caveats.push_back(caveat.when);
  }
  return result;
}

std::string to_text(const std::vector<QueryResult>& results) { return report::search_text(results); }

std::string to_json(const std::vector<QueryResult>& results) { return report::search_json(results); }

}  // namespace classfinder
