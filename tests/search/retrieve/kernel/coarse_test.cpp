#include "search/retrieve/kernel/coarse.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace classfinder::search::kernel {
namespace {

using Vector = std::vector<std::int16_t>;

Vector unit(const std::vector<double>& direction) {
  const double length = std::sqrt(std::inner_product(direction.begin(), direction.end(), direction.begin(), 0.0));
  Vector vector;
  for (const double value : direction) vector.push_back(static_cast<std::int16_t>(std::lround(32767 * value / length)));
  return vector;
}

/// A greater `power` gathers the length in fewer dimensions.
Vector random_unit(std::size_t dimensions, int power, std::mt19937& random) {
  std::normal_distribution<double> normal;
  std::vector<double> direction(dimensions);
  std::generate(direction.begin(), direction.end(), [&] { return std::pow(normal(random), power); });
  return unit(direction);
}

/// Whether the row passes the first pass at this cut, with the saturation and wrapping of the instructions.
bool passes(const Vector& query, const Vector& row, std::int32_t cut) {
  CoarseQueries coarse(query, query.size());
  coarse.set_cut(0, cut);
  const QueryPanels panels = coarse.panels();
  std::uint16_t sum = panels.starts[0];
  for (std::size_t i = 0; i < row.size(); i += 2) {
    const std::int8_t* values = panels.values + offset_in_panels(0, i, row.size());
    const int pair = values[0] * ((row[i] >> 8) + 128) + values[1] * ((row[i + 1] >> 8) + 128);
    sum += static_cast<std::uint16_t>(std::clamp(pair, INT16_MIN, INT16_MAX));
  }
  return static_cast<std::int16_t>(sum) > panels.cuts[0];
}

bool passes_just_above_the_cut(const Vector& query, const Vector& row) {
  return passes(query, row, std::inner_product(query.begin(), query.end(), row.begin(), 0) - 1);
}

TEST(Coarse, KeepsEveryRowAboveTheCut) {
  std::mt19937 random(1);
  for (const std::size_t dimensions : {2, 4, 16, 150, 1000}) {
    for (int trial = 0; trial < 200; ++trial) {
      const Vector query = random_unit(dimensions, trial % 6, random);
      ASSERT_TRUE(passes_just_above_the_cut(query, query)) << dimensions << " " << trial;
      ASSERT_TRUE(passes_just_above_the_cut(query, random_unit(dimensions, trial % 5, random)))
          << dimensions << " " << trial;
    }
  }
}

TEST(Coarse, KeepsARowThatLiesInWhatTheQueryLoses) {
  std::vector<double> query(150, 0.002);  // Too small for a coarse value.
  std::vector<double> row(150, 1);
  query[0] = 1;
  row[0] = 0;
  EXPECT_TRUE(passes_just_above_the_cut(unit(query), unit(row)));
}

TEST(Coarse, KeepsARowThatLiesInItsLowBytes) {
  Vector row(150, 255);
  row[0] = 32511;
  EXPECT_TRUE(passes_just_above_the_cut(unit(std::vector<double>(150, 1)), row));
}

TEST(Coarse, RulesOutARowWellBelowTheCut) {
  std::mt19937 random(1);
  const Vector query = random_unit(150, 1, random);
  const Vector row = random_unit(150, 1, random);
  EXPECT_FALSE(passes(query, row, std::inner_product(query.begin(), query.end(), row.begin(), 32767 * 32767 / 10)));
}

}  // namespace
}  // namespace classfinder::search::kernel
