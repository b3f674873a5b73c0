#include "embed/subword/layout.h"

#include <fasttext/dictionary.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "embed/subword/fasttext_library.h"
#include "embed/subword/sampling.h"

namespace classfinder::subword {
namespace {

/// What one example counts for in an output row, which takes the whole step, where an input row is one of a hundred
/// in a mean. Stale output rows cost the most quality, and they are few.
constexpr double kOutputUses = 20;

}  // namespace

MatrixLayout::MatrixLayout(const Vocabulary& vocabulary, const TrainingOptions& options)
    : shape_{.dimensions = static_cast<std::uint32_t>(options.dimensions),
             .words = static_cast<std::uint32_t>(vocabulary.words.size()),
             .buckets = static_cast<std::uint32_t>(options.buckets),
             .min_ngram = static_cast<std::uint32_t>(options.min_ngram),
             .max_ngram = static_cast<std::uint32_t>(options.max_ngram)},
      seed_(options.seed) {
  for (const std::int64_t count : vocabulary.counts) {
    // fastText's rule, which its dictionary applies but does not reveal.
    const double ratio = options.sampling * static_cast<double>(vocabulary.tokens) / static_cast<double>(count);
    kept_.push_back(static_cast<float>(std::min(1.0, std::sqrt(ratio) + ratio)));
  }
  read_subwords(vocabulary);
  order_by_use(vocabulary);
}

void MatrixLayout::read_subwords(const Vocabulary& vocabulary) {
  std::stringstream saved;
  write_dictionary(saved, vocabulary);
  const fasttext::Dictionary dictionary(args_for(shape_), saved);
  for (std::int32_t word = 0; word < dictionary.nwords(); ++word) {
    const auto& subwords = dictionary.getSubwords(word);
    inputs_.insert(inputs_.end(), subwords.begin(), subwords.end());
    starts_.push_back(inputs_.size());
  }
}

void MatrixLayout::order_by_use(const Vocabulary& vocabulary) {
  std::vector<double> uses(shape_.rows() + shape_.words);
  for (std::size_t word = 0; word < shape_.words; ++word) {
    const double examples = static_cast<double>(vocabulary.counts[word]) * kept_[word];
    for (const std::uint32_t source : inputs(word)) uses[source] += examples;
    uses[shape_.rows() + word] = examples * kOutputUses;
  }
  for (std::uint32_t source = 0; source < uses.size(); ++source) {
    if (uses[source] > 0) sources_.push_back(source);
  }
  std::stable_sort(sources_.begin(), sources_.end(), [&](auto a, auto b) { return uses[a] > uses[b]; });

  std::vector<std::uint32_t> rows(uses.size());
  for (std::uint32_t row = 0; row < sources_.size(); ++row) {
    rows[sources_[row]] = row;
    uses_.push_back(uses[sources_[row]]);
  }
  for (std::uint32_t& input : inputs_) input = rows[input];
  outputs_.assign(rows.end() - shape_.words, rows.end());
}

std::size_t MatrixLayout::rows_used(double times) const {
  return std::partition_point(uses_.begin(), uses_.end(), [&](double uses) { return uses >= times; }) - uses_.begin();
}

void MatrixLayout::randomize(std::size_t source, float* row) const {
  SplitMix64 random({static_cast<std::uint64_t>(seed_), source});
  const float bound = 1.0F / static_cast<float>(shape_.dimensions);
  std::generate_n(row, shape_.dimensions, [&] { return (2 * random.fraction() - 1) * bound; });
}

WeightMatrix MatrixLayout::initial_rows() const {
  WeightMatrix initial(rows(), shape_.dimensions);
  for (std::size_t row = 0; row < rows(); ++row) {
    if (sources_[row] < shape_.rows()) randomize(sources_[row], initial[row]);
  }
  return initial;
}

std::vector<float> MatrixLayout::input_matrix(const WeightMatrix& trained) const {
  std::vector<float> matrix(shape_.rows() * shape_.dimensions);
  std::vector<bool> filled(shape_.rows());
  for (std::size_t row = 0; row < rows(); ++row) {
    const std::size_t source = sources_[row];
    if (source >= shape_.rows()) continue;
    std::copy_n(trained[row], shape_.dimensions, &matrix[source * shape_.dimensions]);
    filled[source] = true;
  }
  for (std::size_t source = 0; source < shape_.rows(); ++source) {
    if (!filled[source]) randomize(source, &matrix[source * shape_.dimensions]);
  }
  return matrix;
}

}  // namespace classfinder::subword
