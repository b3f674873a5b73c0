#include "embed/class_vectors.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "base/sets.h"
#include "embed/vector_math.h"
#include "embed/words.h"

namespace classfinder::embed {
namespace {

// The shares of a class's weighted vector. Each group counts the same in a large class as in a small one, so a long
// list of members cannot drown the name.
constexpr float kNameShare = 0.8F;
constexpr float kSupertypeShare = 0.4F;
constexpr float kApiShare = 0.8F;
constexpr float kEverythingShare = 1.0F;

/// Added to each direction's variance, as a share of the mean variance, so that noise is not blown up.
constexpr double kShrinkage = 0.05;

void add_group(std::vector<float>& sum, std::vector<std::string> group, float share, WordCache& words,
               const Statistics& statistics) {
  sort_unique(group);
  std::vector<float> weights;
  weights.reserve(group.size());
  for (const auto& word : group) weights.push_back(statistics.rarity(word_key(word)));
  normalize(weights);
  for (std::size_t i = 0; i < group.size(); ++i) add_scaled(sum, words.unit(group[i]), share * weights[i]);
}

std::vector<float> whitened(std::vector<float> vector, const Whitening& whitening) {
  add_scaled(vector, whitening.mean, -1);
  std::vector<float> result(vector.size());
  for (std::size_t row = 0; row < result.size(); ++row) {
    result[row] = dot(std::span(whitening.matrix).subspan(row * vector.size(), vector.size()), vector);
  }
  normalize(result);
  return result;
}

}  // namespace

// The sums are the count, the vectors' sum [d], and the lower triangle of the sum of their outer products [d x d].
Moments::Moments(std::size_t dimensions) : dimensions_(dimensions), sums_(1 + dimensions + dimensions * dimensions) {}

void Moments::add(std::span<const float> vector) {
  const auto d = static_cast<Eigen::Index>(dimensions_);
  const Eigen::VectorXd x = Eigen::Map<const Eigen::VectorXf>(vector.data(), d).cast<double>();
  sums_[0] += 1;
  Eigen::Map<Eigen::VectorXd>(&sums_[1], d) += x;
  Eigen::Map<Eigen::MatrixXd> products(&sums_[1 + dimensions_], d, d);
  for (Eigen::Index column = 0; column < d; ++column) {
    products.col(column).tail(d - column) += x[column] * x.tail(d - column);
  }
}

Whitening Moments::whitening() const {
  const auto d = static_cast<Eigen::Index>(dimensions_);
  const double count = std::max(sums_[0], 1.0);
  // Few classes say little about the shape of the space, so the fit fades towards no change as they get fewer.
  const double trust = count / (count + static_cast<double>(dimensions_));
  const Eigen::VectorXd mean = Eigen::Map<const Eigen::VectorXd>(&sums_[1], d) * (trust / count);
  Eigen::MatrixXd covariance = Eigen::Map<const Eigen::MatrixXd>(&sums_[1 + dimensions_], d, d) / count;
  for (Eigen::Index column = 0; column < d; ++column) covariance.col(column) -= mean[column] * mean;

  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(covariance);  // Reads only the lower triangle.
  const double floor = std::max(solver.eigenvalues().mean(), 1e-12) * (kShrinkage + (1 - trust) / trust);
  Whitening result{.mean = {mean.begin(), mean.end()}};
  result.matrix.reserve(dimensions_ * dimensions_);
  for (Eigen::Index axis = 0; axis < d; ++axis) {
    const double scale = 1 / std::sqrt(std::max(solver.eigenvalues()[axis], 0.0) + floor);
    for (Eigen::Index i = 0; i < d; ++i)
      result.matrix.push_back(static_cast<float>(scale * solver.eigenvectors()(i, axis)));
  }
  return result;
}

std::vector<float> weighted_vector(const java::Class& type, WordCache& words, const Statistics& statistics) {
  std::vector<std::string> supertypes;
  if (type.superclass.erased != java::kObject) split_identifier(java::simple_name(type.superclass.erased), supertypes);
  for (const auto& interface : type.interfaces) split_identifier(java::simple_name(interface.erased), supertypes);
  std::vector<std::string> api;
  for (const auto& method : type.methods) {
    if (is(method, java::kPublic)) split_identifier(method.name, api);
  }
  std::vector<float> sum(words.dimensions());
  add_group(sum, words_of(java::local_name(type.name, type.package)), kNameShare, words, statistics);
  add_group(sum, std::move(supertypes), kSupertypeShare, words, statistics);
  add_group(sum, std::move(api), kApiShare, words, statistics);
  add_group(sum, class_words(type), kEverythingShare, words, statistics);
  normalize(sum);
  return sum;
}

void encode(const java::Class& type, Space space, WordCache& words, const Statistics& statistics,
            const Whitening& whitening, std::span<std::int16_t> vector) {
  const auto unit = space == Space::kMean ? words.mean(class_words(type))
                                          : whitened(weighted_vector(type, words, statistics), whitening);
  std::transform(unit.begin(), unit.end(), vector.begin(), [](float value) {
    return static_cast<std::int16_t>(std::clamp(value, -1.0F, 1.0F) * kUnitLength + std::copysign(0.5F, value));
  });
}

std::int64_t exact_dot(std::span<const std::int16_t> a, std::span<const std::int16_t> b) {
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

double cosine(std::span<const std::int16_t> a, std::span<const std::int16_t> b) {
  return cosine_of_dot(exact_dot(a, b));
}

double cosine_of_dot(std::int64_t dot) {
  return std::clamp(static_cast<double>(dot) / (double{kUnitLength} * kUnitLength), -1.0, 1.0);
}

}  // namespace classfinder::embed
