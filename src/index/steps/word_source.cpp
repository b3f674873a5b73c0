#include "index/steps/word_source.h"

#include <fmt/core.h>

#include "base/hash.h"
#include "classfinder/error.h"
#include "index/store/posix.h"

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

Words new_words(const WordOptions& options) {
  if (options.embedder) return Words::kCustom;
  return options.import_model.empty() ? Words::kTrained : Words::kImported;
}

std::string describe_model(const WordOptions& options) {
  if (options.embedder) return "";
  if (!options.import_model.empty()) {
    const Mapping model(Descriptor::for_reading(options.import_model));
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

bool asks_for_other_words(const WordOptions& options, const Header& header) {
  if (options.embedder) {
    return options.embedder->name() != header.embedder || options.embedder->dimensions() != header.dimensions;
  }
  return (options.training || !options.import_model.empty()) && describe_model(options) != header.model;
}

}  // namespace classfinder::index
