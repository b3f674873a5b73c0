#include "index/build.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "index/steps/draft.h"
#include "index/steps/row_vectors.h"
#include "index/steps/spool.h"
#include "index/steps/summary.h"
#include "index/steps/word_source.h"
#include "index/steps/writing.h"
#include "index/store/faults.h"

namespace classfinder::index {
namespace {

constexpr std::size_t kMostWarnings = 10;

[[noreturn]] void fail_as_empty(const BuildOptions& options, const std::vector<SkipRecord>& skipped) {
  const auto& corpus = options.corpus;
  auto message =
      fmt::format("the corpus has no Java classes: {}{}", corpus[0], corpus.size() > 1 ? " and the rest" : "");
  for (const auto& [reason, files, example] : count_skipped(skipped)) {
    message += fmt::format("; {} skipped ({}), such as {}", files, reason, example);
  }
  throw Error(message + ". Name folders or archives that hold .java or .class files, or `jdk`" +
              (options.reading.include_tests ? "" : "; test folders count only with --include-tests"));
}

/// Differs once another file has taken the path.
std::pair<std::uint64_t, std::int64_t> identity_of_file(const std::string& path) {
  struct stat status {};
  stat(path.c_str(), &status);
  return {status.st_ino, status.st_mtim.tv_sec * 1'000'000'000 + status.st_mtim.tv_nsec};
}

/// One run of `build`, on one rank. Members that are marked so are set only on the root.
class Builder {
 public:
  Builder(const BuildOptions& options, const cluster::World& world, Progress& progress)
      : options_(options), job_{world, std::max(options.threads, 1), progress} {}

  Summary run() {
    job_.on_root([&] { plan(); });
    bool must_write = workspace_.has_value();
    job_.share(must_write);
    if (must_write) write();
    job_.share(summary_);
    return summary_;
  }

 private:
  [[nodiscard]] const IndexFile* previous() const { return previous_ ? &*previous_ : nullptr; }

  /// Claims the index only if there is something to write, so that a repeat run needs no right to write.
  void plan() {
    const auto identity = identity_of_file(options_.index);
    if (!look_for_changes()) return Workspace::sweep(options_.index);
    workspace_.emplace(options_.index);
    if (identity_of_file(options_.index) != identity && !look_for_changes()) workspace_.reset();
  }

  bool look_for_changes() {
    try {
      previous_.reset();
      if (std::error_code ignored; std::filesystem::exists(options_.index, ignored)) previous_.emplace(options_.index);
      if (options_.rebuild) previous_.reset();
      return compare();
    } catch (const OtherVersion&) {
      if (!options_.rebuild) throw;
    } catch (const Damaged& damage) {
      if (!options_.rebuild) job_.progress.warn(damage.cause() + ", so it is built anew");
    }
    previous_.reset();
    return compare();
  }

  bool compare() {
    survey_ = survey(options_.corpus, options_.reading, previous(), job_.threads);
    keeps_embedding_ = previous_ && !asks_for_other_words(options_.words, previous_->header());
    summary_ = {.updated = previous_.has_value(), .files_dropped = survey_.dropped};
    summary_.files_read = std::count(survey_.kept_as.begin(), survey_.kept_as.end(), kNone);
    if (keeps_embedding_ && !survey_.changed) {
      summarize(*previous_, summary_);
      return false;
    }
    if (survey_.units.empty()) fail_as_empty(options_, survey_.skipped);
    if (previous_) previous_->verify_datasets();  // Now, while there is still time to start afresh.
    return true;
  }

  void write() {
    join_root(job_, options_.index, workspace_, previous_);
    job_.share(keeps_embedding_);
    std::unique_ptr<Embedding> embedding;
    job_.world.run_or_fail_together([&] {
      embedding = keeps_embedding_ ? std::make_unique<Embedding>(*previous(), options_.words.embedder)
                                   : std::make_unique<Embedding>(options_.words);
    });

    auto parts = read_units(job_, survey_, options_.reading);
    std::unique_ptr<Draft> draft;
    std::vector<Item> items;
    job_.on_root([&] {
      draft = make_draft(std::move(parts));
      items = draft->items();
      summary_.classes_read = draft->rows_read();
    });
    job_.share(items);

    std::unique_ptr<FactStore> facts;
    job_.world.run_or_fail_together(
        [&] { facts = std::make_unique<FactStore>(previous(), Spool::map_all(job_, kFactSpool)); });
    if (!keeps_embedding_) embedding->fit(job_, *facts, items);
    embed_rows(job_, *facts, items, *embedding);
    if (!job_.world.is_root()) facts.reset();  // NFS cannot remove a folder whose files are mapped.
    job_.on_root([&] {
      Contents contents;
      draft->describe(options_, *facts, contents);
      write_index(job_, *workspace_, *embedding, previous(), draft->old_rows(), std::move(contents), summary_);
    });
  }

  std::unique_ptr<Draft> make_draft(std::vector<ReadPart> parts) {
    auto inventory = take_inventory(std::move(survey_), std::move(parts), previous());
    const auto& warnings = inventory.warnings;
    for (std::size_t i = 0; i < std::min(warnings.size(), kMostWarnings); ++i) job_.progress.warn(warnings[i]);
    if (warnings.size() > kMostWarnings) {
      job_.progress.warn(
          fmt::format("and {} more about files that were read all the same", warnings.size() - kMostWarnings));
    }
    if (inventory.entries.empty()) fail_as_empty(options_, inventory.skipped);
    return std::make_unique<Draft>(std::move(inventory), previous(), keeps_embedding_);
  }

  const BuildOptions& options_;
  Job job_;
  std::optional<Workspace> workspace_;  ///< On the root.
  std::optional<IndexFile> previous_;
  Survey survey_;  ///< On the root.
  bool keeps_embedding_ = false;
  Summary summary_;
};

}  // namespace

Summary build(const BuildOptions& options, const cluster::World& world, Progress& progress) {
  if (!std::filesystem::path(options.index).has_filename()) {
    throw UsageError(fmt::format("\"{}\" is no name for an index. Give a file's name with --index", options.index));
  }
  if (options.corpus.empty()) throw UsageError("no corpus is named. Give folders, archives or the word `jdk`");
  validate(options.words);
  return Builder(options, world, progress).run();
}

}  // namespace classfinder::index
