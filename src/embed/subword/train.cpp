#include "embed/subword/train.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "classfinder/error.h"
#include "embed/subword/checkpoint.h"
#include "embed/subword/parallel_trainer.h"

namespace classfinder::subword {
namespace {

[[noreturn]] void throw_diverged(const TrainingOptions& options) {
  throw Error(fmt::format("training diverged at a learning rate of {}; choose a lower one", options.learning_rate));
}

/// Collective, so that all ranks stop after the same round even if only one got the signal.
bool must_stop(const ParallelTrainer& trainer, bool signalled, const TrainingOptions& options,
               const cluster::World& world) {
  std::array<float, 2> flags = {trainer.diverged() ? 1.0F : 0.0F, signalled ? 1.0F : 0.0F};
  world.sum(flags);
  if (flags[0] > 0) throw_diverged(options);
  return flags[1] > 0;
}

void run_epochs(ParallelTrainer& trainer, double epochs_done, const Checkpoint& checkpoint,
                const TrainingOptions& options, const cluster::World& world, Progress& progress) {
  std::optional<StopSignals> signals;
  if (!options.checkpoint.empty()) signals.emplace();
  const std::size_t rounds = trainer.rounds_per_epoch();
  const std::size_t steps = rounds * options.epochs;
  auto step = static_cast<std::size_t>(std::llround(epochs_done * static_cast<double>(rounds)));
  progress.begin(epochs_done > 0
                     ? fmt::format("Training, resumed after {:.1f} of {} epochs", epochs_done, options.epochs)
                     : "Training",
                 steps - step);
  while (step < steps) {
    trainer.train_round(step++);
    progress.advance(1);
    const bool stop = must_stop(trainer, signals && signals->received(), options, world);
    epochs_done = static_cast<double>(step) / static_cast<double>(rounds);
    if (stop || step % rounds == 0) checkpoint.save(trainer.merged_weights(), epochs_done);
    if (stop) {
      throw Error(
          fmt::format("a signal stopped training after {:.1f} of {} epochs; {} has them: run again with --resume",
                      epochs_done, options.epochs, options.checkpoint));
    }
  }
  progress.end();
}

}  // namespace

Model train(const TokenLists& lists, const TrainingOptions& given, const cluster::World& world, Progress& progress) {
  validate(given);
  Vocabulary vocabulary = count_vocabulary(lists, given.min_count, world);
  const TrainingOptions options = suited(given, vocabulary.tokens, vocabulary.words.size());
  const MatrixLayout layout(vocabulary, options);
  const Checkpoint checkpoint(options, vocabulary, world);

  WeightMatrix weights = layout.initial_rows();
  const double epochs_done = checkpoint.load(weights);
  ParallelTrainer trainer(lists, vocabulary, layout, options, std::move(weights), world);
  run_epochs(trainer, epochs_done, checkpoint, options, world, progress);

  Model model{layout.shape(), std::move(vocabulary.words), layout.input_matrix(trainer.merged_weights())};
  if (!std::all_of(model.matrix.begin(), model.matrix.end(), [](float value) { return std::isfinite(value); })) {
    throw_diverged(options);
  }
  return model;
}

}  // namespace classfinder::subword
