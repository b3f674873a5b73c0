// Starts and ends an MPI job, in the same way whether it runs alone, under mpirun or under srun. The environment is
// checked before MPI starts, since MPI's own errors are obscure.
//
//   int main() {
//     cluster::Launch launch;
//     return launch.run([&] { return work(launch.world()); }, [](std::string_view error) { print(error); });
//   }
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cluster/world.h"

namespace classfinder::cluster {

struct Launcher {
  int tasks = 1;          ///< The processes that were started together; 0 if only MPI can tell.
  int task = 0;           ///< This one's index among them.
  int cores = 0;          ///< What the scheduler grants each of them; 0 if it does not say.
  bool one_node = false;  ///< They are known to be all on this node.
  std::string problem;    ///< Why they cannot form one job, with the remedy; empty if they can.
  std::string warning;    ///< What is probably not as the user meant it.
};

/// `variable` is `getenv`. Open MPI joins processes through PMIx alone, unless it was built otherwise: `needs_pmix`.
[[nodiscard]] Launcher detect_launcher(const std::function<const char*(const char*)>& variable, bool needs_pmix);

/// The problem of a launch whose `tasks` processes found themselves in worlds of `size`.
[[nodiscard]] std::string separate_worlds(int tasks, int size);

/// Where a rank may run.
struct Placement {
  std::string node;
  std::vector<int> cores;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(node, cores);
  }
};

[[nodiscard]] Placement own_placement();

/// A rank's fair share of its cores, at least 1: each core is divided among the ranks that may run on it.
[[nodiscard]] int core_share(std::span<const Placement> ranks, int rank);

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
