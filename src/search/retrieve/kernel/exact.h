// The exact product of one query and one row, for scan.cpp's builds only.
#pragma once

#include "search/retrieve/kernel/scan.h"

namespace classfinder::search::kernel::CF_BUILD {

/// Compilers turn this loop into 16-bit multiply-adds. The sum is unsigned so that no input is undefined behaviour.
inline std::int32_t exact_dot(const std::int16_t* a, const std::int16_t* b, std::size_t dimensions) {
  std::uint32_t sum = 0;
  for (std::size_t i = 0; i < dimensions; ++i) sum += static_cast<std::uint32_t>(a[i] * b[i]);
  return static_cast<std::int32_t>(sum);
}

/// Writes the row if it is allowed and beats the query's cut.
inline RowAboveCut* score_exactly(const QueryGroup& queries, std::size_t query, const RowBlock& block, std::size_t row,
                                  RowAboveCut* out) {
  if (block.allowed != nullptr && block.allowed[row] == 0) return out;
  const std::size_t d = queries.dimensions;
  const std::int32_t dot = exact_dot(queries.plain + query * d, block.rows + row * d, d);
  if (dot > queries.cuts[query]) *out++ = {dot, static_cast<std::uint16_t>(query), static_cast<std::uint16_t>(row)};
  return out;
}

}  // namespace classfinder::search::kernel::CF_BUILD
