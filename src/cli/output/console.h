// Progress, warnings and errors on standard error: a bar at a terminal, plain lines in a log.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <mutex>
#include <string>
#include <string_view>

#include "base/progress.h"

namespace classfinder::cli {

class Console : public Progress {
 public:
  enum class Style : std::uint8_t { kSilent, kLog, kTerminal };
  using Clock = std::chrono::steady_clock;

  /// The style that suits standard error.
  [[nodiscard]] static Style style_of_stderr();

  /// A stage that ends before `patience` is not mentioned.
  explicit Console(Style style, std::FILE* stream = stderr, Clock::duration patience = std::chrono::milliseconds(500));
  /// Clears the bar of a stage that an error ended.
  ~Console() override;

  void begin(std::string_view stage, std::uint64_t total) override;
  void advance(std::uint64_t steps) override;
  void end() override;
  void warn(std::string_view message) override;

  /// Whole lines that are no result, such as what an update did before a search.
  void tell(std::string_view lines);

 private:
  void show(Clock::time_point now);
  void finish();
  void put(std::string_view lines);

  Style style_;
  std::FILE* stream_;
  Clock::duration patience_;
  std::atomic<std::uint64_t> done_ = 0;
  std::atomic<Clock::time_point> next_show_ = Clock::time_point::max();
  std::mutex mutex_;  ///< Guards the stream and what follows.
  std::string stage_;
  std::uint64_t total_ = 0;
  Clock::time_point start_;
  bool bar_shown_ = false;
};

void print_error(std::string_view message);

}  // namespace classfinder::cli
