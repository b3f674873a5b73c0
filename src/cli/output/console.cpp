#include "cli/output/console.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "base/text/display.h"

namespace classfinder::cli {
namespace {

constexpr std::string_view kClearLine = "\r\x1b[K";
constexpr auto kBarInterval = std::chrono::milliseconds(100);
constexpr auto kLogInterval = std::chrono::seconds(10);
constexpr std::size_t kBarWidth = 24;

std::string duration_text(double seconds) {
  if (seconds < 10) return fmt::format("{:.1f} s", seconds);
  if (seconds < 120) return fmt::format("{:.0f} s", seconds);
  return seconds < 7200 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

/// A bar that wrapped could not be erased.
std::size_t terminal_width(std::FILE* stream) {
  winsize size{};
  return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void emit(std::FILE* stream, std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stream);
  std::fflush(stream);
}

}  // namespace

Console::Style Console::style_of_stderr() {
  const char* terminal = std::getenv("TERM");
  const bool dumb = terminal != nullptr && std::string_view(terminal) == "dumb";
  return isatty(STDERR_FILENO) != 0 && !dumb ? Style::kTerminal : Style::kLog;
}

Console::Console(Style style, std::FILE* stream, Clock::duration patience)
    : style_(style), stream_(stream), patience_(patience) {}

Console::~Console() { put(""); }

void Console::begin(std::string_view stage, std::uint64_t total) {
  if (style_ == Style::kSilent) return;
  const std::lock_guard lock(mutex_);
  finish();
  stage_ = printable(stage);
  total_ = total;
  done_ = 0;
  start_ = Clock::now();
  next_show_ = start_ + patience_;
}

void Console::advance(std::uint64_t steps) {
  if (style_ == Style::kSilent) return;
  done_ += steps;
  const auto now = Clock::now();
  if (now < next_show_.load()) return;
  const std::lock_guard lock(mutex_);
  if (now >= next_show_.load()) show(now);
}

void Console::end() {
  const std::lock_guard lock(mutex_);
  finish();
}

void Console::warn(std::string_view message) { tell(fmt::format("cf_mpi: warning: {}\n", message)); }

void Console::tell(std::string_view lines) {
  if (style_ == Style::kSilent) return;
  const std::lock_guard lock(mutex_);
  put(printable_lines(lines));
}

void Console::show(Clock::time_point now) {
  const double share = total_ == 0 ? 0 : std::min(1.0, static_cast<double>(done_) / static_cast<double>(total_));
  const double spent = std::chrono::duration<double>(now - start_).count();
  std::string state = fmt::format("{}%", static_cast<int>(share * 100));
  if (spent > 2 && share > 0.01) state += fmt::format(", about {} left", duration_text(spent * (1 - share) / share));
  if (style_ == Style::kLog) {
    next_show_ = now + kLogInterval;
    return put(fmt::format("{}: {}\n", stage_, state));
  }
  next_show_ = now + kBarInterval;
  const std::string filled(static_cast<std::size_t>(share * kBarWidth), '#');
  put(fmt::format("{} [{:<{}}] {}", stage_, filled, kBarWidth, state).substr(0, terminal_width(stream_) - 1));
  bar_shown_ = true;
}

void Console::finish() {
  next_show_ = Clock::time_point::max();
  const auto spent = Clock::now() - start_;
  if (!stage_.empty() && spent >= patience_) {
    put(fmt::format("{}: done in {}\n", stage_, duration_text(std::chrono::duration<double>(spent).count())));
  }
  stage_.clear();
}

void Console::put(std::string_view lines) {
  emit(stream_, fmt::format("{}{}", bar_shown_ ? kClearLine : "", lines));
  bar_shown_ = false;
}

void print_error(std::string_view message) {
  emit(stderr, fmt::format("cf_mpi: error: {}\n", printable_lines(message)));
}

}  // namespace classfinder::cli
