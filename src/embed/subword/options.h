// The options of training.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace classfinder::subword {

/// Where 0 is the default, it means "to suit the corpus".
struct TrainingOptions {
  int dimensions = 150;
  int epochs = 0;
  double learning_rate = 0.1;  ///< At the start; it falls evenly to nothing. Half of it needs 70% more epochs.
  int window = 5;              ///< The most words on each side that predict a word.
  int negatives = 5;           ///< Wrong words drawn for each right one.
  int min_count = 0;           ///< Rarer words get no row of their own, and are not trained on.
  int buckets = 0;
  int min_ngram = 3;
  int max_ngram = 6;
  double sampling = 0;  ///< Words with a larger share of the text than this are thinned out.
  int seed = 0;

  int threads = 1;  ///< Of this rank. The same lists, options, ranks and threads give the same model.

  /// A file that is written after each epoch, and on SIGUSR1 or SIGTERM, which then end training with an `Error`.
  /// Empty for none. The caller removes it once the model is safely stored.
  std::string checkpoint;
  /// Continues from `checkpoint` if it exists, on any number of ranks. One of other data or options is an error.
  bool resume = false;
};

/// Throws a `UsageError` for an option out of range. `train` does so too, but only after the corpus has been read.
void validate(const TrainingOptions& options);

/// The options with each 0 replaced to suit a text of `tokens` words. `min_count` is left to the vocabulary.
[[nodiscard]] TrainingOptions suited(TrainingOptions options, std::uint64_t tokens, std::size_t vocabulary);

}  // namespace classfinder::subword
