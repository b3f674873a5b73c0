// The limits past which a source file is refused. Below them, time and memory grow linearly with its size.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace classfinder::corpus::source {

inline constexpr std::size_t kMaxSourceBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxBracketDepth = 50'000;
inline constexpr std::size_t kMaxClassDepth = 100;
inline constexpr std::size_t kMaxNameBytes = 4096;

/// Ends the reading of one file. `what()` is `ParsedSource::detail`.
class Refusal : public std::runtime_error {
 public:
  Refusal(const char* reason, const std::string& detail) : std::runtime_error(detail), reason_(reason) {}
  /// One of a few fixed phrases.
  [[nodiscard]] const char* reason() const { return reason_; }

 private:
  const char* reason_;
};

inline constexpr const char* kTooLarge = "source file too large";
inline constexpr const char* kTooDeep = "syntax nested too deeply";

}  // namespace classfinder::corpus::source
