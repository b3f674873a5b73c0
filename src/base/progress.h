// The interface through which long work reports its progress and warnings.
#pragma once

#include <cstdint>
#include <string_view>

namespace classfinder {

/// Says nothing; the program overrides it. `advance` and `warn` may be called from several threads at once.
class Progress {
 public:
  virtual ~Progress() = default;

  /// Starts a stage, such as "Reading", of `total` steps as this rank sees it, and ends the stage before.
  virtual void begin(std::string_view /*stage*/, std::uint64_t /*total*/) {}
  virtual void advance(std::uint64_t /*steps*/) {}
  virtual void end() {}
  virtual void warn(std::string_view /*message*/) {}
};

}  // namespace classfinder
