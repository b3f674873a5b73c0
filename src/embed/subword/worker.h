// One thread's CBOW training, on a copy of the matrix that no other thread touches.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "embed/subword/layout.h"
#include "embed/subword/options.h"
#include "embed/subword/sampling.h"
#include "embed/subword/weight_matrix.h"

namespace classfinder::subword {

class CbowWorker {
 public:
  /// The first four must outlive it. `indexes` is from `vocabulary_indexes`.
  CbowWorker(const MatrixLayout& layout, const NegativeSampler& negatives, std::span<const std::int32_t> indexes,
             const TrainingOptions& options, WeightMatrix weights);
  ~CbowWorker();
  CbowWorker(CbowWorker&&) noexcept;

  /// Learns to predict each word of one of the `TokenLists` from its neighbours.
  void learn(std::span<const std::uint32_t> list, float learning_rate, SplitMix64& random);

  [[nodiscard]] WeightMatrix& weights();
  /// Whether the weights have grown beyond all bounds, as they do when the learning rate is too high.
  [[nodiscard]] bool diverged() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace classfinder::subword
