// Cuts the text of an expression into Java's tokens.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "classfinder/error.h"

namespace classfinder::java {

inline constexpr std::size_t kLongestExprBytes = 10'000;
inline constexpr std::size_t kMostExprTokens = 400;

/// The text is no expression that a rule may hold. The message is the cause alone; the caller knows the file.
class ExprSyntaxError : public Error {
 public:
  ExprSyntaxError(std::size_t offset, const std::string& cause) : Error(cause), offset_(offset) {}

  /// In bytes from the start of the text.
  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  std::size_t offset_;
};

struct ExprToken {
  enum class Kind : std::uint8_t { kWord, kLiteral, kSymbol, kEnd };

  Kind kind = Kind::kEnd;
  std::string_view text;
  std::size_t offset = 0;
};

/// The last token is a `kEnd`. A literal is well formed, and javac ends it at the same place.
[[nodiscard]] std::vector<ExprToken> tokenize_expr(std::string_view text);

}  // namespace classfinder::java
