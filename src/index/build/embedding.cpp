#include "index/build/embedding.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "base/hash.h"
#include "base/parallel.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "embed/subword/files.h"
#include "embed/subword/model.h"
#include "embed/subword/train.h"
#include "embed/words.h"
#include "index/format/file_io.h"
#include "index/read/stored_embedding.h"

namespace classfinder::index {

void validate(const WordOptions& options) {
  if (options.training) subword::validate(*options.training);
  if (!options.embedder) return;
  if (!options.import_model.empty()) throw UsageError("both an embedder and a model to import are given. Choose one");
  if (const auto dimensions = options.embedder->dimensions(); dimensions == 0 || dimensions > kMostDimensions) {
    throw UsageError(fmt::format("the embedder \"{}\" has {} dimensions. It must have from 1 to {}",
                                 options.embedder->name(), dimensions, kMostDimensions));
  }
}

WordSource new_words(const WordOptions& options) {
  if (options.embedder) return WordSource::kCustom;
  return options.import_model.empty() ? WordSource::kTrained : WordSource::kImported;
}

std::string describe_model(const WordOptions& options) {
  if (options.embedder) return "";
  if (!options.import_model.empty()) {
    const FileMapping model(FileDescriptor::for_reading(options.import_model));
    return fmt::format("imported from a file of {} bytes, with the hash {:016x}", model.bytes().size(),
                       hash(model.bytes()));
  }
  const auto training = options.training.value_or(subword::TrainingOptions());
  const auto or_automatic = [](int value) { return value == 0 ? "auto" : std::to_string(value); };
  return fmt::format(
      "trained with dimensions {}, epochs {}, learning rate {}, window {}, negatives {}, min count {}, buckets {}, "
      "n-grams {} to {}, sampling {}, seed {}",
      training.dimensions, or_automatic(training.epochs), training.learning_rate, training.window, training.negatives,
      or_automatic(training.min_count), or_automatic(training.buckets), training.min_ngram, training.max_ngram,
      training.sampling, training.seed);
}

bool asks_for_other_words(const WordOptions& options, const IndexHeader& header) {
  if (options.embedder) {
    return options.embedder->name() != header.embedder || options.embedder->dimensions() != header.dimensions;
  }
  return (options.training || !options.import_model.empty()) && describe_model(options) != header.model;
}

namespace {

/// A row and its words, with spaces between.
using Sentences = std::vector<std::pair<std::uint32_t, std::string>>;

/// Each rank adds up one range of keys, so the many keys of a single class are never all in one place.
KeyCounts merge_counts(const BuildContext& context, std::vector<KeyCounts> by_thread, std::uint64_t classes) {
  std::vector<std::string> outgoing(context.world.size());
  for (auto& counts : by_thread) {
    for (const auto& counted : std::exchange(counts, KeyCounts()).sorted(1)) {
      outgoing[((counted.key >> 32) * outgoing.size()) >> 32] += raw_bytes(std::span(&counted, 1));
    }
  }
  KeyCounts own;
  for (const auto& counted : concatenated<KeyCount>(context.world.exchange(std::move(outgoing)))) own.add(counted);
  // The ranges follow each other, so keys enter the table in one order on any number of ranks.
  KeyCounts all(classes);
  for (const auto& counted : concatenated<KeyCount>(context.world.all_gather(std::string(raw_bytes(own.sorted(2)))))) {
    all.add(counted);
  }
  return all;
}

/// In the order of rows, which mixes the projects.
void add_shuffled(std::vector<Sentences> by_thread, subword::TokenLists& lists) {
  Sentences all;
  for (auto& sentences : by_thread) std::move(sentences.begin(), sentences.end(), std::back_inserter(all));
  std::sort(all.begin(), all.end());
  for (const auto& [row, sentence] : all) {
    const auto words = split(sentence, ' ');
    lists.add(std::vector<std::string>(words.begin(), words.end()));
  }
}

}  // namespace

KeyCounts count_keys(const BuildContext& context, const ClassRecords& classes, std::span<const RowTask> items,
                     subword::TokenLists* lists) {
  std::vector<KeyCounts> counts(context.threads);
  context.world.run_or_fail_together([&] {
    const auto runs = own_runs(context, items);
    std::vector<Sentences> sentences(context.threads);
    for_each_run(context, "Counting words", runs, [&](std::size_t run, int thread) {
      classes.for_each(runs[run], [&](const RowTask& item, const java::Class& type) {
        for (const auto key : embed::counted_keys(type)) counts[thread].add({key, 1});
        if (lists != nullptr) sentences[thread].emplace_back(item.row, join(embed::class_words(type), " "));
      });
    });
    if (lists != nullptr) add_shuffled(std::move(sentences), *lists);
  });
  return merge_counts(context, std::move(counts), items.size());
}

namespace {

// Whitening is fitted to the first rows, which their hashed order makes a fair sample. Sums round differently in
// another order, so they are taken over fixed groups, whichever rank and thread gets which.
constexpr std::size_t kSampleGroups = 8;
constexpr std::size_t kGroupRows = 1024;

embed::Whitening fit_whitening(const BuildContext& context, const ClassRecords& classes, std::span<const RowTask> items,
                               const Embedding& embedding) {
  std::vector<std::vector<RowTask>> groups(std::min(kSampleGroups, (items.size() + kGroupRows - 1) / kGroupRows));
  for (const auto& item : items) {
    if (item.row < groups.size() * kGroupRows) groups[item.row / kGroupRows].push_back(item);
  }
  const auto dimensions = embedding.embedder().dimensions();
  std::vector<embed::Moments> moments(groups.size(), embed::Moments(dimensions));
  context.world.run_or_fail_together([&] {
    std::vector<embed::WordCache> words(context.threads, embed::WordCache(embedding.embedder()));
    const auto own = cluster::shard(groups.size(), context.world.rank(), context.world.size());
    parallel_for(own.size(), context.threads, [&](std::size_t i, int thread) {
      classes.for_each(groups[own.begin + i], [&](const RowTask&, const java::Class& type) {
        moments[own.begin + i].add(embed::weighted_vector(type, words[thread], embedding.statistics()));
      });
    });
  });
  embed::Moments total(dimensions);
  for (auto& group : moments) {
    context.world.sum(group.sums());  // Exact, since all ranks but one have zeros.
    std::transform(group.sums().begin(), group.sums().end(), total.sums().begin(), total.sums().begin(), std::plus());
  }
  return total.whitening();
}

}  // namespace

Embedding::Embedding(const IndexFile& file, std::shared_ptr<const Embedder> custom)
    : file_(&file),
      description_(file.header().model),
      embedder_(stored_embedder(file, std::move(custom))),
      stored_statistics_(stored_statistics(file)),
      whitening_(stored_whitening(file)) {}

Embedding::Embedding(const WordOptions& options)
    : words_(new_words(options)),
      training_(options.training.value_or(subword::TrainingOptions())),
      embedder_(options.embedder) {
  if (words_ == WordSource::kImported) adopt(subword::import_model(options.import_model));
  description_ = describe_model(options);
}

void Embedding::adopt(subword::Model model) {
  if (model.shape.dimensions > kMostDimensions) {
    throw Error(
        fmt::format("the model has {} dimensions. Use one with at most {}", model.shape.dimensions, kMostDimensions));
  }
  model_ = std::make_unique<subword::Model>(std::move(model));
  embedder_ = std::make_shared<subword::FastTextEmbedder>(model_->view());
}

void Embedding::fit(const BuildContext& context, const ClassRecords& classes, std::span<const RowTask> items) {
  subword::TokenLists lists;
  counts_ = std::make_unique<KeyCounts>(count_keys(context, classes, items, embedder_ ? nullptr : &lists));
  if (!embedder_) {
    training_.threads = context.threads;
    adopt(subword::train(lists, training_, context.world, context.progress));
  }
  whitening_ = fit_whitening(context, classes, items, *this);
}

const embed::Statistics& Embedding::statistics() const { return counts_ ? *counts_ : *stored_statistics_; }

void Embedding::describe(IndexWriter& writer) const {
  auto& header = writer.header;
  header.embedder = embedder_->name();
  header.model = description_;
  header.dimensions = embedder_->dimensions();
  header.fitted_classes = statistics().classes();

  if (file_ != nullptr) {
    writer.copy(*file_, kWords, kKeyCounts);
    header.min_ngram = file_->header().min_ngram;
    header.max_ngram = file_->header().max_ngram;
  } else {
    static const subword::Model no_model;
    const auto& model = model_ ? *model_ : no_model;
    writer.set_list(kWords, model.words.size(), [&model](std::size_t i) -> std::string_view { return model.words[i]; });
    writer.set_array(kWordMatrix, model.matrix);
    header.min_ngram = model.shape.min_ngram;
    header.max_ngram = model.shape.max_ngram;
  }
  if (counts_) {
    writer.set_array(kKeys, counts_->keys());
    writer.set_array(kKeyCounts, counts_->counts());
  }
  writer.set_array(kWhiteningMean, whitening_.mean);
  writer.set_array(kWhiteningMatrix, whitening_.matrix);
}

}  // namespace classfinder::index
