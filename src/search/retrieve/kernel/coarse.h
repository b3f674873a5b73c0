// Scalar quantization of the queries to 8 bits, with a bound on the error. A first pass in 8 bits can then rule out
// most rows, and never one of the top k.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "search/retrieve/kernel/scan.h"

namespace classfinder::search::kernel {

/// A query is `step` times its coarse values, plus a rest. A row is 256 times its high bytes, plus its low bytes. The
/// coarse product is that of the coarse values and the high bytes, and the query alone bounds all that it leaves out.
class CoarseQueries {
 public:
  /// `queries` is [count x dimensions].
  CoarseQueries(std::span<const std::int16_t> queries, std::size_t dimensions);

  /// Sets the query's coarse cut so that every row whose exact product is above `cut` passes it.
  void set_cut(std::size_t query, std::int32_t cut);

  /// Points into this object, and shows later cuts too.
  [[nodiscard]] QueryPanels panels() const { return {values_.data(), starts_.data(), cuts_.data()}; }

 private:
  /// An exact product is at most `factor` times the coarse one, plus `slack`.
  struct CoarseBound {
    double factor = 1;
    double slack = 0;
  };

  void add(std::span<const std::int16_t> query);

  std::vector<CoarseBound> bounds_;
  std::vector<std::int8_t> values_;
  std::vector<std::uint16_t> starts_;
  std::vector<std::int16_t> cuts_;
};

}  // namespace classfinder::search::kernel
