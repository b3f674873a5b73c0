// The MPI ranks of a job, and their collective operations. Typed messages are in cluster/messages.h.
//
// Every member of `World` from `run_or_fail_together` to `sum` is collective: all ranks call it, in the same order,
// from the main thread. Messages may be of any length, and a rank that waits for the others sleeps.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace classfinder::cluster {

struct Failure {
  bool usage = false;  ///< It was a `UsageError`.
  std::string message;

  [[nodiscard]] int exit_code() const { return usage ? 2 : 1; }
  [[noreturn]] void raise() const;
};

/// Runs `work`, and returns what it threw.
[[nodiscard]] std::optional<Failure> attempt(const std::function<void()>& work);

/// A half-open range of items.
struct Shard {
  std::size_t begin = 0;
  std::size_t end = 0;
  [[nodiscard]] std::size_t size() const { return end - begin; }
  [[nodiscard]] bool contains(std::size_t item) const { return begin <= item && item < end; }
};

/// Part `part` of `count` items cut evenly into `parts`.
[[nodiscard]] Shard shard(std::size_t count, int part, int parts);

/// A cheap handle. `World{}` is this process alone, and never touches MPI; cluster/launch.h gives the job's world.
class World {
 public:
  World() = default;

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool is_root() const { return rank_ == 0; }

  /// Runs local work that may throw. If it throws on any rank, every rank throws the error of the lowest such rank,
  /// as a `UsageError` if it was one and else as an `Error`. The work itself must not be collective.
  void run_or_fail_together(const std::function<void()>& work) const;

  /// Gives every rank the root's bytes.
  void broadcast(std::string& bytes) const;
  /// Every rank's bytes, by rank, on every rank.
  [[nodiscard]] std::vector<std::string> all_gather(std::string bytes) const;
  /// Sends `outgoing[r]` to rank r; returns what each rank sent here.
  [[nodiscard]] std::vector<std::string> exchange(std::vector<std::string> outgoing) const;
  /// Merges the ranks' bytes over a tree, lower ranks on the left. Only the root's result means anything.
  [[nodiscard]] std::string reduce(std::string bytes,
                                   const std::function<std::string(std::string, std::string)>& merge) const;
  /// Replaces each value with its sum over the ranks.
  void sum(std::span<float> values) const;
  void sum(std::span<double> values) const;

  /// The same world, sending in pieces of at most `bytes`. Lets tests split messages without gigabytes of them.
  [[nodiscard]] World with_piece_size(std::size_t bytes) const;

 private:
  friend class Launch;
  World(int rank, int size) : rank_(rank), size_(size) {}

  int rank_ = 0;
  int size_ = 1;
  std::size_t piece_ = std::size_t{1} << 30;  ///< MPI's counts are `int`, so longer messages go in pieces.
};

}  // namespace classfinder::cluster
