#include "index/build.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "embed/subword/files.h"
#include "index/build/context.h"
#include "index/build/corpus_tables.h"
#include "index/build/embedding.h"
#include "index/build/row_vectors.h"
#include "index/build/shared_steps.h"
#include "index/format/layout.h"
#include "index/read/stored_embedding.h"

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
class BuildRun {
 public:
  BuildRun(const BuildOptions& options, const cluster::World& world, Progress& progress)
      : options_(options), context_{world, std::max(options.threads, 1), progress} {}

  BuildSummary run() {
    context_.on_root([&] { plan(); });
    bool must_write = staging_.has_value();
    context_.share(must_write);
    if (must_write) write();
    context_.share(summary_);
    return summary_;
  }

 private:
  [[nodiscard]] const IndexFile* previous() const { return previous_ ? &*previous_ : nullptr; }

  /// Claims the index only if there is something to write, so that a repeat run needs no right to write.
  void plan() {
    const auto identity = identity_of_file(options_.index);
    if (!look_for_changes()) return StagingFolder::sweep(options_.index);
    staging_.emplace(options_.index, options_.waits ? &context_.progress : nullptr);
    if (identity_of_file(options_.index) != identity && !look_for_changes()) staging_.reset();
  }

  bool look_for_changes() {
    try {
      previous_.reset();
      if (std::error_code ignored; std::filesystem::exists(options_.index, ignored)) previous_.emplace(options_.index);
      if (options_.rebuild) previous_.reset();
      return compare();
    } catch (const UnsupportedFormat&) {
      if (!options_.rebuild) throw;
    } catch (const DamagedIndex& damage) {
      if (!options_.rebuild) context_.progress.warn(damage.cause() + ", so it is built anew");
    }
    previous_.reset();
    return compare();
  }

  bool compare() {
    diff_ = diff_corpus(options_.corpus, options_.reading, previous(), context_.threads);
    keeps_embedding_ = previous_ && !asks_for_other_words(options_.words, previous_->header());
    summary_ = {.updated = previous_.has_value(),
                .upgraded = previous_ && !upgrade_advice(*previous_).empty(),
                .files_dropped = diff_.dropped};
    summary_.files_read = std::count(diff_.kept_as.begin(), diff_.kept_as.end(), kNone);
    if (keeps_embedding_ && !diff_.changed) {
      summarize(*previous_, summary_);
      return false;
    }
    if (diff_.inputs.empty()) fail_as_empty(options_, diff_.skipped);
    if (previous_) previous_->verify_datasets();  // Now, while there is still time to start afresh.
    return true;
  }

  void write() {
    join_root(context_, options_.index, staging_, previous_);
    context_.share(keeps_embedding_);
    std::unique_ptr<Embedding> embedding;
    context_.world.run_or_fail_together([&] {
      embedding = keeps_embedding_ ? std::make_unique<Embedding>(*previous(), options_.words.embedder)
                                   : std::make_unique<Embedding>(options_.words);
    });

    auto parts = read_inputs(context_, diff_, options_.reading);
    std::unique_ptr<CorpusTables> tables;
    std::vector<RowTask> items;
    context_.on_root([&] {
      tables = make_tables(std::move(parts));
      items = tables->items();
      summary_.classes_read = tables->rows_read();
      tables->share_rows(context_);
    });
    context_.share(items);

    std::unique_ptr<ClassRecords> classes;
    context_.world.run_or_fail_together(
        [&] { classes = std::make_unique<ClassRecords>(previous(), Spool::map_all(context_, kClassSpool)); });
    const auto uses = link_rows(context_, *classes);
    if (!keeps_embedding_) embedding->fit(context_, *classes, items);
    embed_rows(context_, *classes, items, *embedding);
    if (!context_.world.is_root()) classes.reset();  // NFS cannot remove a folder whose files are mapped.
    context_.on_root([&] {
      IndexWriter writer;
      tables->describe(context_, options_, *classes, uses, writer);
      write_index(context_, *staging_, *embedding, previous(), tables->old_rows(), std::move(writer), summary_);
    });
  }

  std::unique_ptr<CorpusTables> make_tables(std::vector<ReadPart> parts) {
    auto table = make_entry_table(std::move(diff_), std::move(parts), previous());
    const auto& warnings = table.warnings;
    for (std::size_t i = 0; i < std::min(warnings.size(), kMostWarnings); ++i) context_.progress.warn(warnings[i]);
    if (warnings.size() > kMostWarnings) {
      context_.progress.warn(
          fmt::format("and {} more about files that were read all the same", warnings.size() - kMostWarnings));
    }
    if (table.entries.empty()) fail_as_empty(options_, table.skipped);
    return std::make_unique<CorpusTables>(std::move(table), previous(), keeps_embedding_);
  }

  const BuildOptions& options_;
  BuildContext context_;
  std::optional<StagingFolder> staging_;  ///< On the root.
  std::optional<IndexFile> previous_;
  CorpusDiff diff_;  ///< On the root.
  bool keeps_embedding_ = false;
  BuildSummary summary_;
};

}  // namespace

BuildSummary build(const BuildOptions& options, const cluster::World& world, Progress& progress) {
  if (!std::filesystem::path(options.index).has_filename()) {
    throw UsageError(fmt::format("\"{}\" is no name for an index. Give a file's name with --index", options.index));
  }
  if (options.corpus.empty()) throw UsageError("no corpus is named. Give folders, archives or the word `jdk`");
  validate(options.words);
  return BuildRun(options, world, progress).run();
}

namespace {

/// All rows, in corpus order.
std::vector<RowTask> stored_items(const IndexFile& file) {
  const auto rows = file.values<RowRecord>(kRows, 0, file.header().classes);
  std::vector<RowTask> items(rows.size(), {.row = kNone});
  for (std::uint32_t row = 0; row < rows.size(); ++row) {
    if (rows[row].order >= rows.size() || items[rows[row].order].row != kNone) file.fail(kRows);
    items[rows[row].order] = {row, {.offset = rows[row].entry}};
  }
  return items;
}

IndexWriter same_corpus(const IndexFile& file) {
  IndexWriter writer;
  writer.header = file.header();
  writer.header.unseen_classes = 0;
  // The format stays. Datasets that this program does not know are dropped, so the index is no longer a later one's.
  writer.header.extractor_version = std::min<std::uint64_t>(file.header().extractor_version, kExtractorVersion);
  writer.copy(file, kRows, kArgumentOffsets);
  writer.copy(file, kFirstOptionalDataset, static_cast<Dataset>(kChecksums - 1));
  writer.set(kFitted, std::string(file.header().classes, '\1'));
  return writer;
}

}  // namespace

BuildSummary retrain(const RetrainOptions& options, const cluster::World& world, Progress& progress) {
  if (options.keep_words && !options.words.import_model.empty()) {
    throw UsageError("the word vectors cannot be both kept and imported. Choose one");
  }
  auto words = options.words;
  auto& checkpoint = (words.training ? *words.training : words.training.emplace()).checkpoint;
  if (checkpoint.empty()) checkpoint = default_checkpoint(options.index);
  validate(words);

  BuildContext context{world, std::max(options.threads, 1), progress};
  std::optional<StagingFolder> staging;
  std::optional<IndexFile> opened;
  context.on_root([&] {
    opened.emplace(options.index);
    staging.emplace(options.index);
    opened.emplace(options.index).verify_datasets();  // Another writer may have just replaced it.
  });
  join_root(context, options.index, staging, opened);
  const IndexFile* previous = opened ? &*opened : nullptr;

  std::unique_ptr<Embedding> embedding;
  std::vector<RowTask> items;
  world.run_or_fail_together([&] {
    embedding = options.keep_words ? std::make_unique<Embedding>(*previous, words.embedder)
                                   : std::make_unique<Embedding>(words);
    items = stored_items(*previous);
  });
  const ClassRecords classes(previous, {});
  embedding->fit(context, classes, items);
  embed_rows(context, classes, items, *embedding);

  BuildSummary summary{.updated = true};
  context.on_root([&] { write_index(context, *staging, *embedding, previous, {}, same_corpus(*previous), summary); });
  context.share(summary);
  return summary;
}

void export_model(const std::string& index, const std::string& path) {
  const IndexFile file(index);
  subword::export_model(stored_model(file), path);
}

}  // namespace classfinder::index
