// How tightly Java's operators bind, for the parser and the printer.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

namespace classfinder::java {

inline constexpr int kLambdaPrecedence = 0;
inline constexpr int kConditionalPrecedence = 1;
inline constexpr int kRelationalPrecedence = 8;
inline constexpr int kUnaryPrecedence = 12;
inline constexpr int kPrimaryPrecedence = 13;

/// Between the conditional's and the unary operators'; or 0 if the text is no binary operator.
[[nodiscard]] constexpr int binary_precedence(std::string_view op) {
  using Entry = std::pair<std::string_view, int>;
  constexpr std::array kOperators = std::to_array<Entry>({{"||", 2},
                                                          {"&&", 3},
                                                          {"|", 4},
                                                          {"^", 5},
                                                          {"&", 6},
                                                          {"==", 7},
                                                          {"!=", 7},
                                                          {"<", 8},
                                                          {">", 8},
                                                          {"<=", 8},
                                                          {">=", 8},
                                                          {"<<", 9},
                                                          {">>", 9},
                                                          {">>>", 9},
                                                          {"+", 10},
                                                          {"-", 10},
                                                          {"*", 11},
                                                          {"/", 11},
                                                          {"%", 11}});
  const auto* found = std::ranges::find(kOperators, op, &Entry::first);
  return found == kOperators.end() ? 0 : found->second;
}

}  // namespace classfinder::java
