#include "cluster/requests.h"

#include <algorithm>
#include <thread>

namespace classfinder::cluster {
namespace {

constexpr std::chrono::nanoseconds kPollingTime = std::chrono::milliseconds(1);
constexpr std::chrono::nanoseconds kLongestSleep = std::chrono::milliseconds(2);
constexpr int kWaitPerSleep = 32;  // Sleeping thus lengthens a wait by about 3%.
constexpr int kPollsPerTurn = 16;  // A collective takes several steps, and each poll may advance it by only one.

}  // namespace

bool Requests::done() {
  int finished = 0;
  for (int poll = 0; poll < kPollsPerTurn && finished == 0; ++poll) {
    MPI_Testall(static_cast<int>(pending_.size()), pending_.data(), &finished, MPI_STATUSES_IGNORE);
  }
  if (finished != 0) pending_.clear();
  return finished != 0;
}

bool Requests::wait_for(std::chrono::steady_clock::duration limit, const std::function<void()>& meanwhile) {
  const auto start = std::chrono::steady_clock::now();
  while (!done()) {
    if (meanwhile) meanwhile();
    const std::chrono::nanoseconds waited = std::chrono::steady_clock::now() - start;
    if (waited > limit) return false;
    if (waited < kPollingTime) {
      std::this_thread::yield();  // With more ranks than cores, the partner may need this very core.
    } else {
      std::this_thread::sleep_for(std::min(waited / kWaitPerSleep, kLongestSleep));
    }
  }
  return true;
}

void Requests::wait(const std::function<void()>& meanwhile) {
  static_cast<void>(wait_for(std::chrono::steady_clock::duration::max(), meanwhile));
}

void Requests::drive() {
  MPI_Waitall(static_cast<int>(pending_.size()), pending_.data(), MPI_STATUSES_IGNORE);
  pending_.clear();
}

}  // namespace classfinder::cluster
