#include "embed/subword/options.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "classfinder/error.h"

namespace classfinder::subword {
namespace {

void require_within(std::string_view name, double value, double least, double most) {
  if (std::isnan(value) || value < least || value > most) {
    throw UsageError(fmt::format("{} is {}; give a value from {} to {}", name, value, least, most));
  }
}

}  // namespace

void validate(const TrainingOptions& options) {
  require_within("dimensions", options.dimensions, 1, 2000);
  require_within("epochs", options.epochs, 0, 100'000);
  require_within("learning_rate", options.learning_rate, 1e-4, 10);
  require_within("window", options.window, 1, 1000);
  require_within("negatives", options.negatives, 1, 1000);
  require_within("min_count", options.min_count, 0, 1e9);
  require_within("buckets", options.buckets, 0, 1e8);
  require_within("min_ngram", options.min_ngram, 1, 20);
  require_within("max_ngram", options.max_ngram, options.min_ngram, 20);
  require_within("sampling", options.sampling, 0, 1);
}

TrainingOptions suited(TrainingOptions options, std::uint64_t tokens, std::size_t vocabulary) {
  const double length = std::max(1.0, static_cast<double>(tokens));
  // A short text must be read more often: 15 times for the JDK, 5 for 600,000 classes.
  if (options.epochs == 0) options.epochs = static_cast<int>(std::clamp(1300 / std::cbrt(length), 5.0, 100.0));
  // fastText's own 2,000,000 would make every model 1.2 GB.
  if (options.buckets == 0) options.buckets = static_cast<int>(std::clamp<std::size_t>(5 * vocabulary, 500, 200'000));
  // fastText's own 0.0001 would discard nearly all of a short text, in which every word has a large share.
  if (options.sampling == 0) options.sampling = std::clamp(30 / length, 1e-4, 1.0);
  return options;
}

}  // namespace classfinder::subword
