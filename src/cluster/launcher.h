// What the environment says about how this process was started. Read before MPI is, whose own failures are obscure.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace classfinder::cluster {

struct Launcher {
  int tasks = 1;          ///< The processes that were started together; 0 if only MPI can tell.
  int task = 0;           ///< This one's place among them.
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

}  // namespace classfinder::cluster
