#include "embed/subword/worker.h"

#include <fasttext/loss.h>
#include <fasttext/model.h>

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "embed/subword/matrices.h"

namespace classfinder::subword {
namespace {

/// fastText's negative sampling, for negatives that the caller drew in time to prefetch their rows.
/// The targets are the right word's output row, then those of the wrong words.
class DrawnNegativesLoss : public fasttext::BinaryLogisticLoss {
 public:
  using BinaryLogisticLoss::BinaryLogisticLoss;

  float forward(const std::vector<std::int32_t>& targets, std::int32_t right, fasttext::Model::State& state,
                float learning_rate, bool backpropagate) override {
    float loss = 0;
    for (std::int32_t i = 0; i < std::ssize(targets); ++i) {
      loss += binaryLogistic(targets[i], state, i == right, learning_rate, backpropagate);
    }
    return loss;
  }
};

}  // namespace

class CbowWorker::State {
 public:
  State(const MatrixLayout& layout, const NegativeSampler& negatives, std::span<const std::int32_t> indexes,
        const TrainingOptions& options, WeightMatrix weights)
      : layout_(layout),
        negatives_(negatives),
        indexes_(indexes),
        options_(options),
        weights_(std::move(weights)),
        slots_(std::bit_ceil(2U * options.window + 1), weights_.width()),
        window_(std::make_shared<WindowMatrix>(slots_, weights_)),
        output_(std::make_shared<RowMatrix>(weights_)),
        model_(window_, output_, std::make_shared<DrawnNegativesLoss>(output_), /*normalizeGradient=*/false),
        step_(static_cast<std::int32_t>(weights_.width()), /*outputSize=*/0, /*seed=*/0) {}

  void learn(std::span<const std::uint32_t> list, float learning_rate, SplitMix64& random) {
    sample(list, random);
    const std::size_t count = words_.size();
    if (count < 2) return;
    const std::size_t reach = options_.window;
    for (std::size_t at = 0; at < std::min(reach, count); ++at) enter(at);
    for (std::size_t at = 0; at < count; ++at) {
      draw_targets(words_[at], random);
      if (at > reach) window_->leave(slot_of(at - reach - 1));
      if (at + reach < count) enter(at + reach);
      predict(at, 1 + random.below(options_.window), learning_rate);
    }
    for (std::size_t at = count - std::min(reach + 1, count); at < count; ++at) window_->leave(slot_of(at));
  }

  WeightMatrix& weights() { return weights_; }
  [[nodiscard]] bool diverged() const { return static_cast<const RowMatrix&>(*output_).diverged(); }

 private:
  [[nodiscard]] std::int32_t slot_of(std::size_t at) const {
    return static_cast<std::int32_t>(at & (slots_.size() - 1));
  }

  void sample(std::span<const std::uint32_t> list, SplitMix64& random) {
    words_.clear();
    for (const std::uint32_t token : list) {
      const std::int32_t word = indexes_[token];
      if (word != kRareWord && random.fraction() < layout_.kept(word)) words_.push_back(word);
    }
  }

  void enter(std::size_t at) {
    if (at + 1 < words_.size()) {
      for (const std::uint32_t row : layout_.inputs(words_[at + 1])) weights_.prefetch(row);
    }
    window_->enter(slot_of(at), layout_.inputs(words_[at]));
  }

  void draw_targets(std::uint32_t word, SplitMix64& random) {
    targets_.assign(1, static_cast<std::int32_t>(layout_.output(word)));
    for (int i = 0; i < options_.negatives; ++i) {
      // fastText draws again until it has another word, and so hangs if there is none.
      const std::uint32_t wrong = negatives_.draw(random);
      if (wrong != word) targets_.push_back(static_cast<std::int32_t>(layout_.output(wrong)));
    }
    for (const std::int32_t row : targets_) weights_.prefetch(row);
  }

  void predict(std::size_t at, std::size_t reach, float learning_rate) {
    context_.clear();
    for (std::size_t other = at - std::min(at, reach); other <= at + reach && other < words_.size(); ++other) {
      if (other != at) context_.push_back(slot_of(other));
    }
    window_->focus(context_);
    model_.update(context_, targets_, 0, learning_rate, step_);
  }

  const MatrixLayout& layout_;
  const NegativeSampler& negatives_;
  std::span<const std::int32_t> indexes_;
  const TrainingOptions& options_;
  WeightMatrix weights_;
  WeightMatrix slots_;
  std::shared_ptr<WindowMatrix> window_;
  std::shared_ptr<fasttext::Matrix> output_;  ///< The loss keeps a reference to this very pointer.
  fasttext::Model model_;
  fasttext::Model::State step_;
  std::vector<std::uint32_t> words_;
  std::vector<std::int32_t> context_;
  std::vector<std::int32_t> targets_;
};

CbowWorker::CbowWorker(const MatrixLayout& layout, const NegativeSampler& negatives,
                       std::span<const std::int32_t> indexes, const TrainingOptions& options, WeightMatrix weights)
    : state_(std::make_unique<State>(layout, negatives, indexes, options, std::move(weights))) {}

CbowWorker::~CbowWorker() = default;
CbowWorker::CbowWorker(CbowWorker&&) noexcept = default;

void CbowWorker::learn(std::span<const std::uint32_t> list, float learning_rate, SplitMix64& random) {
  state_->learn(list, learning_rate, random);
}

WeightMatrix& CbowWorker::weights() { return state_->weights(); }
bool CbowWorker::diverged() const { return state_->diverged(); }

}  // namespace classfinder::subword
