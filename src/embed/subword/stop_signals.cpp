#include "embed/subword/stop_signals.h"

#include <atomic>

namespace classfinder::subword {
namespace {

constexpr std::array kStopSignals = {SIGUSR1, SIGTERM};

std::atomic<bool> stop_signal_received = false;  // A handler can reach nothing but a global.

}  // namespace

StopSignals::StopSignals() {
  stop_signal_received = false;
  struct sigaction action {};
  action.sa_handler = [](int) { stop_signal_received = true; };
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < kStopSignals.size(); ++i) sigaction(kStopSignals[i], &action, &previous_[i]);
}

StopSignals::~StopSignals() {
  for (std::size_t i = 0; i < kStopSignals.size(); ++i) sigaction(kStopSignals[i], &previous_[i], nullptr);
}

bool StopSignals::received() const { return stop_signal_received; }

}  // namespace classfinder::subword
