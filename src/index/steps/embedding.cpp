#include "index/steps/embedding.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "base/parallel.h"
#include "embed/subword/embedder.h"
#include "embed/subword/files.h"
#include "embed/subword/train.h"
#include "index/steps/counting.h"
#include "index/steps/word_source.h"
#include "index/store/stored_embedding.h"

namespace classfinder::index {
namespace {

// Whitening is fitted to the first rows, which their hashed order makes a fair sample. Sums round differently in
// another order, so they are taken over fixed groups, whichever rank and thread gets which.
constexpr std::size_t kSampleGroups = 8;
constexpr std::size_t kGroupRows = 1024;

embed::Whitening fit_whitening(const Job& job, const FactStore& facts, std::span<const Item> items,
                               const Embedding& embedding) {
  std::vector<std::vector<Item>> groups(std::min(kSampleGroups, (items.size() + kGroupRows - 1) / kGroupRows));
  for (const auto& item : items) {
    if (item.row < groups.size() * kGroupRows) groups[item.row / kGroupRows].push_back(item);
  }
  const auto dimensions = embedding.embedder().dimensions();
  std::vector<embed::Moments> moments(groups.size(), embed::Moments(dimensions));
  job.world.run_or_fail_together([&] {
    std::vector<embed::WordCache> words(job.threads, embed::WordCache(embedding.embedder()));
    const auto own = cluster::shard(groups.size(), job.world.rank(), job.world.size());
    parallel_for(own.size(), job.threads, [&](std::size_t i, int thread) {
      facts.for_each(groups[own.begin + i], [&](const Item&, const java::Class& type) {
        moments[own.begin + i].add(embed::weighted_vector(type, words[thread], embedding.statistics()));
      });
    });
  });
  embed::Moments total(dimensions);
  for (auto& group : moments) {
    job.world.sum(group.sums());  // Exact, since all ranks but one have zeros.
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
  if (words_ == Words::kImported) adopt(subword::import_model(options.import_model));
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

void Embedding::fit(const Job& job, const FactStore& facts, std::span<const Item> items) {
  subword::TokenLists lists;
  counts_ = std::make_unique<KeyCounts>(count_keys(job, facts, items, embedder_ ? nullptr : &lists));
  if (!embedder_) {
    training_.threads = job.threads;
    adopt(subword::train(lists, training_, job.world, job.progress));
  }
  whitening_ = fit_whitening(job, facts, items, *this);
}

const embed::Statistics& Embedding::statistics() const { return counts_ ? *counts_ : *stored_statistics_; }

void Embedding::describe(Contents& contents) const {
  auto& header = contents.header;
  header.embedder = embedder_->name();
  header.model = description_;
  header.dimensions = embedder_->dimensions();
  header.fitted_classes = statistics().classes();

  if (file_ != nullptr) {
    contents.copy(*file_, kWords, kKeyCounts);
    header.min_ngram = file_->header().min_ngram;
    header.max_ngram = file_->header().max_ngram;
  } else {
    static const subword::Model no_model;
    const auto& model = model_ ? *model_ : no_model;
    contents.set_list(kWords, model.words.size(),
                      [&model](std::size_t i) -> std::string_view { return model.words[i]; });
    contents.set_array(kWordMatrix, model.matrix);
    header.min_ngram = model.shape.min_ngram;
    header.max_ngram = model.shape.max_ngram;
  }
  if (counts_) {
    contents.set_array(kKeys, counts_->keys());
    contents.set_array(kKeyCounts, counts_->counts());
  }
  contents.set_array(kWhiteningMean, whitening_.mean);
  contents.set_array(kWhiteningMatrix, whitening_.matrix);
}

}  // namespace classfinder::index
