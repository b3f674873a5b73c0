#include <algorithm>

#include "embed/subword/files.h"
#include "index/build.h"
#include "index/steps/row_vectors.h"
#include "index/steps/summary.h"
#include "index/steps/word_source.h"
#include "index/steps/writing.h"
#include "index/store/stored_embedding.h"

namespace classfinder::index {
namespace {

/// All rows, in corpus order.
std::vector<Item> stored_items(const IndexFile& file) {
  const auto rows = file.values<RowRecord>(kRows, 0, file.header().classes);
  std::vector<Item> items(rows.size(), {.row = kNone});
  for (std::uint32_t row = 0; row < rows.size(); ++row) {
    if (rows[row].order >= rows.size() || items[rows[row].order].row != kNone) file.fail(kRows);
    items[rows[row].order] = {row, {.offset = rows[row].entry}};
  }
  return items;
}

Contents same_corpus(const IndexFile& file) {
  Contents contents;
  contents.header = file.header();
  contents.header.unseen_classes = 0;
  contents.copy(file, kRows, kArgumentOffsets);
  contents.set(kFitted, std::string(file.header().classes, '\1'));
  return contents;
}

}  // namespace

Summary retrain(const RetrainOptions& options, const cluster::World& world, Progress& progress) {
  if (options.keep_words && !options.words.import_model.empty()) {
    throw UsageError("the word vectors cannot be both kept and imported. Choose one");
  }
  auto words = options.words;
  auto& checkpoint = (words.training ? *words.training : words.training.emplace()).checkpoint;
  if (checkpoint.empty()) checkpoint = default_checkpoint(options.index);
  validate(words);

  Job job{world, std::max(options.threads, 1), progress};
  std::optional<Workspace> workspace;
  std::optional<IndexFile> opened;
  job.on_root([&] {
    opened.emplace(options.index);
    workspace.emplace(options.index);
    opened.emplace(options.index).verify_datasets();  // Another writer may have just replaced it.
  });
  join_root(job, options.index, workspace, opened);
  const IndexFile* previous = opened ? &*opened : nullptr;

  std::unique_ptr<Embedding> embedding;
  std::vector<Item> items;
  world.run_or_fail_together([&] {
    embedding = options.keep_words ? std::make_unique<Embedding>(*previous, words.embedder)
                                   : std::make_unique<Embedding>(words);
    items = stored_items(*previous);
  });
  const FactStore facts(previous, {});
  embedding->fit(job, facts, items);
  embed_rows(job, facts, items, *embedding);

  Summary summary{.updated = true};
  job.on_root([&] { write_index(job, *workspace, *embedding, previous, {}, same_corpus(*previous), summary); });
  job.share(summary);
  return summary;
}

void export_model(const std::string& index, const std::string& path) {
  const IndexFile file(index);
  subword::export_model(stored_model(file), path);
}

}  // namespace classfinder::index
