#include "search/retrieve/kernel/coarse.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace classfinder::search::kernel {
namespace {

/// The greatest length of a row's high bytes: a unit vector's, and less than 1 from dropping each low byte.
double longest_coarse_row(std::size_t dimensions) { return 128 + 1.01 * std::sqrt(static_cast<double>(dimensions)); }

int in_steps(int value, int step) { return (2 * value + (value < 0 ? -step : step)) / (2 * step); }

/// Whether 16 bits hold the whole coarse product, and that of each pair with two unsigned bytes, which would saturate.
bool fits(std::span<const std::int16_t> query, int step) {
  double squares = 0;
  int pair = 0;
  for (std::size_t i = 0; i < query.size(); ++i) {
    const int value = in_steps(query[i], step);
    pair = (i % 2 == 0 ? 0 : pair) + std::abs(value);
    if (pair > INT8_MAX) return false;
    squares += value * value;
  }
  return std::sqrt(squares) * longest_coarse_row(query.size()) <= INT16_MAX;
}

int finest_step(std::span<const std::int16_t> query) {
  auto step = static_cast<int>(longest_coarse_row(query.size()));
  while (!fits(query, step)) step += step / 32;
  return step;
}

}  // namespace

CoarseQueries::CoarseQueries(std::span<const std::int16_t> queries, std::size_t dimensions) {
  const std::size_t padded = (queries.size() / dimensions + kPanel - 1) / kPanel * kPanel;
  values_.resize(padded * dimensions);
  starts_.resize(padded);
  cuts_.resize(padded, INT16_MAX);
  for (std::size_t first = 0; first < queries.size(); first += dimensions) add(queries.subspan(first, dimensions));
}

void CoarseQueries::add(std::span<const std::int16_t> query) {
  const std::size_t d = query.size();
  const int step = finest_step(query);
  double rest_squares = 0;
  double positives = 0;
  for (std::size_t i = 0; i < d - d % 2; ++i) {
    const int value = in_steps(query[i], step);
    values_[offset_in_panels(bounds_.size(), i - i % 2, d) + i % 2] = static_cast<std::int8_t>(value);
    starts_[bounds_.size()] -= static_cast<std::uint16_t>(128 * value);
    rest_squares += std::pow(query[i] - step * value, 2);
    positives += std::max<int>(query[i], 0);
  }
  // The rest times the high bytes, by Cauchy and Schwarz; and the query times the low bytes, which are 0 to 255.
  bounds_.push_back({256.0 * step, std::ceil(256 * std::sqrt(rest_squares) * longest_coarse_row(d)) + 255 * positives});
}

void CoarseQueries::set_cut(std::size_t query, std::int32_t cut) {
  const double coarse = std::floor((cut - bounds_[query].slack) / bounds_[query].factor);
  cuts_[query] = static_cast<std::int16_t>(std::clamp<double>(coarse, INT16_MIN, INT16_MAX));
}

}  // namespace classfinder::search::kernel
