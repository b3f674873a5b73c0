// Waiting for MPI operations without burning a core. Private to this folder, since it includes mpi.h.
#pragma once

#include <mpi.h>

#include <chrono>
#include <functional>
#include <vector>

namespace classfinder::cluster {

/// The kinds of message between two ranks.
enum MessageTag : int { kSizeTag = 1, kBytesTag, kAskTag, kGiftTag };

/// Open MPI's blocking calls spin at 100%, but it moves data only while it is being called. So each operation first
/// sends something small and `wait`s for its partners, and only then sends the bulk and `drive`s it.
class Requests {
 public:
  /// Room for the handle of one more operation.
  [[nodiscard]] MPI_Request* add() { return &pending_.emplace_back(MPI_REQUEST_NULL); }

  /// For partners that may be far behind. Polls at first, then sleeps for a small share of the time already waited.
  /// `meanwhile` is called between polls.
  void wait(const std::function<void()>& meanwhile = {});
  /// The same, but gives up after `limit` and returns false.
  [[nodiscard]] bool wait_for(std::chrono::steady_clock::duration limit, const std::function<void()>& meanwhile = {});
  /// For partners that are known to have arrived. Never sleeps.
  void drive();

 private:
  [[nodiscard]] bool done();

  std::vector<MPI_Request> pending_;
};

}  // namespace classfinder::cluster
