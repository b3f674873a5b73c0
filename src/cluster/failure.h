// An exception as plain data, so that it can travel between ranks.
#pragma once

#include <functional>
#include <optional>
#include <string>

namespace classfinder::cluster {

struct Failure {
  bool usage = false;  ///< It was a `UsageError`.
  std::string message;

  [[nodiscard]] int exit_code() const { return usage ? 2 : 1; }
  [[noreturn]] void raise() const;
};

/// Runs `work`, and returns what it threw.
[[nodiscard]] std::optional<Failure> attempt(const std::function<void()>& work);

}  // namespace classfinder::cluster
