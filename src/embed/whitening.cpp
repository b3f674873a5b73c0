#include "embed/whitening.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "embed/vector_math.h"

namespace classfinder::embed {
namespace {

/// Added to each direction's variance, as a share of the mean variance, so that noise is not blown up.
constexpr double kShrinkage = 0.05;

}  // namespace

std::vector<float> whitened(std::vector<float> vector, const Whitening& whitening) {
  add_scaled(vector, whitening.mean, -1);
  std::vector<float> result(vector.size());
  for (std::size_t row = 0; row < result.size(); ++row) {
    result[row] = dot(std::span(whitening.matrix).subspan(row * vector.size(), vector.size()), vector);
  }
  normalize(result);
  return result;
}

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
    for (Eigen::Index i = 0; i < d; ++i) {
      result.matrix.push_back(static_cast<float>(scale * solver.eigenvectors()(i, axis)));
    }
  }
  return result;
}

}  // namespace classfinder::embed
