#include "cluster/sharing.h"

#include <algorithm>
#include <array>
#include <mutex>
#include <utility>

#include "base/parallel.h"
#include "cluster/requests.h"
#include "cluster/world.h"

namespace classfinder::cluster {
namespace {

/// The answer to a rank that asks for work. It is short, so that sending it does not wait for the receiver.
struct Gift {
  std::uint32_t size = 0;
  std::array<std::uint32_t, 255> items{};
};

/// One rank's part. Only the main thread may call MPI, so it answers other ranks between its items and while it waits.
class Sharer {
 public:
  Sharer(int threads, const ItemWork& work) : threads_(threads), work_(work) {}

  void work_through(std::vector<std::uint32_t> items) {
    items_ = std::move(items);
    started_ = 0;
    kept_ = items_.size();
    parallel_for(items_.size(), threads_, [&](std::size_t position, int thread) {
      const bool ours = start(position);
      if (thread == 0) answer_all();
      if (ours) work_(items_[position], thread);
    });
    done_.insert(done_.end(), items_.begin(), items_.begin() + kept_);
  }

  /// Returns when that rank has nothing left to give.
  void help(int rank) {
    while (true) {
      Gift gift;
      Requests requests;
      MPI_Irecv(&gift, sizeof gift, MPI_BYTE, rank, kGiftTag, MPI_COMM_WORLD, requests.add());
      MPI_Isend(nullptr, 0, MPI_BYTE, rank, kAskTag, MPI_COMM_WORLD, requests.add());
      requests.wait([&] { answer_all(); });
      if (gift.size == 0) return;
      work_through({gift.items.begin(), gift.items.begin() + gift.size});
    }
  }

  /// Waits until no rank will ask any more, and returns the items that were done here.
  std::vector<std::uint32_t> finish() {
    kept_ = started_;  // After a failure, the rest is for nobody.
    Requests requests;
    MPI_Ibarrier(MPI_COMM_WORLD, requests.add());
    requests.wait([&] { answer_all(); });
    return std::move(done_);
  }

 private:
  /// False if the item has been given away.
  bool start(std::size_t position) {
    const std::scoped_lock lock(mutex_);
    if (position >= kept_) return false;
    started_ = std::max(started_, position + 1);
    return true;
  }

  Gift later_half() {
    const std::scoped_lock lock(mutex_);
    Gift gift;
    gift.size = static_cast<std::uint32_t>(std::min((kept_ - started_ + 1) / 2, gift.items.size()));
    kept_ -= gift.size;
    std::copy_n(items_.begin() + kept_, gift.size, gift.items.begin());
    return gift;
  }

  void answer_all() {
    while (true) {
      int asked = 0;
      MPI_Status status;
      MPI_Iprobe(MPI_ANY_SOURCE, kAskTag, MPI_COMM_WORLD, &asked, &status);
      if (asked == 0) return;
      MPI_Recv(nullptr, 0, MPI_BYTE, status.MPI_SOURCE, kAskTag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
      const Gift gift = later_half();
      MPI_Send(&gift, sizeof gift, MPI_BYTE, status.MPI_SOURCE, kGiftTag, MPI_COMM_WORLD);
    }
  }

  int threads_;
  const ItemWork& work_;
  std::vector<std::uint32_t> items_;
  std::vector<std::uint32_t> done_;
  std::mutex mutex_;
  std::size_t started_ = 0;  ///< The items from here to `kept_` can still be given away.
  std::size_t kept_ = 0;
};

}  // namespace

std::vector<std::uint32_t> share_work(const World& world, std::vector<std::uint32_t> own, int threads,
                                      const ItemWork& work) {
  if (world.size() == 1) {
    parallel_for(own.size(), threads, [&](std::size_t position, int thread) { work(own[position], thread); });
    return own;
  }
  Sharer sharer(threads, work);
  const auto failure = attempt([&] {
    sharer.work_through(std::move(own));
    // A few partners each, so that no rank of a large job is asked by all.
    for (int step = 1; step < world.size(); step *= 2) sharer.help((world.rank() + step) % world.size());
  });
  auto done = sharer.finish();
  world.run_or_fail_together([&] {
    if (failure) failure->raise();
  });
  return done;
}

}  // namespace classfinder::cluster
