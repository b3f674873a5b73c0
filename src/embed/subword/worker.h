// One thread's CBOW training, on a copy of the matrix that no other thread touches.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "embed/subword/layout.h"
#include "embed/subword/negatives.h"
#include "embed/subword/options.h"
#include "embed/subword/random.h"
#include "embed/subword/rows.h"

namespace classfinder::subword {

class Worker {
 public:
  /// The first four must outlive it. `places` is from `places_in`.
  Worker(const Layout& layout, const Negatives& negatives, std::span<const std::int32_t> places,
         const TrainingOptions& options, Rows weights);
  ~Worker();
  Worker(Worker&&) noexcept;

  /// Learns to predict each word of one of the `TokenLists` from its neighbours.
  void learn(std::span<const std::uint32_t> list, float learning_rate, Random& random);

  [[nodiscard]] Rows& weights();
  /// Whether the weights have grown beyond all bounds, as they do when the learning rate is too high.
  [[nodiscard]] bool diverged() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace classfinder::subword
