// The start and the end of a job, the same whether it runs alone, under mpirun or under srun.
//
//   int main() {
//     cluster::Launch launch;
//     return launch.run([&] { return work(launch.world()); }, [](std::string_view error) { print(error); });
//   }
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "cluster/world.h"

namespace classfinder::cluster {

/// At most one in a process. It starts MPI, which takes longer than a query, only if a launcher started several
/// processes.
class Launch {
 public:
  Launch();
  ~Launch();
  Launch(const Launch&) = delete;
  Launch& operator=(const Launch&) = delete;

  [[nodiscard]] const World& world() const { return world_; }
  /// The threads that this rank should use by default: its share of the cores that it is pinned to.
  [[nodiscard]] int threads() const { return threads_; }
  /// What the user should hear about this launch, such as that it uses one task of several; often empty.
  [[nodiscard]] const std::string& warning() const { return warning_; }

  /// Runs the program's work and returns its exit code, or 1 if it threw (2 for a `UsageError`). Collective.
  ///
  /// An error is given to `report` on one rank only, however many threw it. If the other ranks do not end within
  /// seconds, because they wait for the failed one, the job is aborted. A launch that cannot work is reported in the
  /// same way, and `work` never runs.
  [[nodiscard]] int run(const std::function<int()>& work, const std::function<void(std::string_view)>& report) const;

  /// Ends all ranks at once. One rank calling `exit` would hang the others.
  [[noreturn]] void abort(int exit_code) const;

 private:
  class Session;

  std::unique_ptr<Session> session_;  ///< Null without MPI.
  World world_;
  int task_ = 0;
  int threads_ = 1;
  std::string warning_;
  std::string problem_;
};

/// The MPI library's name and version, such as "Open MPI v4.1.4". Needs no `Launch`.
[[nodiscard]] std::string mpi_library();

}  // namespace classfinder::cluster
