#include "match/score/assignment.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

namespace classfinder::match {
namespace {

float best_by_brute_force(const std::vector<float>& scores, std::size_t rows, std::size_t columns) {
  std::vector<std::size_t> order(std::max(rows, columns));
  std::iota(order.begin(), order.end(), 0);
  float best = -1e9F;
  do {
    float sum = 0;
    for (std::size_t row = 0; row < rows; ++row) sum += order[row] < columns ? scores[row * columns + order[row]] : 0;
    best = std::max(best, sum);
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}

RC_GTEST_PROP(Assignment, IsAsGoodAsBruteForce, ()) {
  const auto size = rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, 7));
  const auto rows = *size;
  const auto columns = *size;
  // Eighths add exactly, and tie often.
  const auto eighth = rc::gen::map(rc::gen::resize(100, rc::gen::inRange(-8, 9)), [](int n) { return n / 8.0F; });
  const auto scores = *rc::gen::container<std::vector<float>>(rows * columns, eighth);

  const auto column_of = assign(scores, rows, columns);
  std::multiset<int> used;
  float sum = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    if (column_of[row] < 0) continue;
    RC_ASSERT(used.count(column_of[row]) == 0U);
    used.insert(column_of[row]);
    sum += scores[row * columns + column_of[row]];
  }
  RC_ASSERT(used.size() == std::min(rows, columns));
  RC_ASSERT(sum == best_by_brute_force(scores, rows, columns));
}

}  // namespace
}  // namespace classfinder::match
