#include "cluster/launcher.h"

#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <string_view>

namespace classfinder::cluster {
namespace {

/// `otherwise` if the variable is missing, negative or too large for an `int`.
int number_in(const char* variable, int otherwise) {
  const std::string_view text = variable != nullptr ? variable : "";
  int value = -1;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value >= 0 ? value : otherwise;
}

}  // namespace

Launcher detect_launcher(const std::function<const char*(const char*)>& variable, bool needs_pmix) {
  const auto has = [&](const char* name) { return variable(name) != nullptr; };
  const auto number = [&](const char* name, int otherwise) { return number_in(variable(name), otherwise); };
  const bool can_join = has("PMIX_RANK") || (has("PMI_RANK") && (!needs_pmix || has("CF_ALLOW_PMI")));
  // The shells of `salloc` and `srun --pty` are steps too, but of one process. The former's id is above any `int`.
  const bool in_step = number("SLURM_STEP_ID", -1) >= 0 && !has("SLURM_PTY_PORT");

  Launcher launcher{.cores = number("SLURM_CPUS_PER_TASK", 0)};
  // mpirun comes first: inside an allocation its ranks inherit the step of its daemons, which has one task a node.
  if (has("OMPI_COMM_WORLD_SIZE")) {
    launcher.tasks = number("OMPI_COMM_WORLD_SIZE", 1);
    launcher.task = number("OMPI_COMM_WORLD_RANK", 0);
    launcher.one_node = number("OMPI_COMM_WORLD_LOCAL_SIZE", 0) == launcher.tasks;
  } else if (in_step && !has("MPI_LOCALNRANKS")) {  // That one is set by MPICH's mpiexec, which does the same.
    launcher.tasks = number("SLURM_STEP_NUM_TASKS", 1);
    launcher.task = number("SLURM_PROCID", 0);
    launcher.one_node = number("SLURM_STEP_NUM_NODES", 0) == 1;
    if (launcher.tasks > 1 && !can_join) {
      launcher.problem = fmt::format(
          "srun started {} tasks without PMIx, so they cannot form one MPI job; use `srun --mpi=pmix`, or `mpirun` if "
          "`srun --mpi=list` does not offer pmix",
          launcher.tasks);
    }
  } else if (has("PMI_SIZE")) {
    launcher.tasks = number("PMI_SIZE", 1);
    launcher.task = number("PMI_RANK", 0);
    if (launcher.tasks > 1 && !can_join) launcher.problem = separate_worlds(launcher.tasks, 1);
  } else if (has("PMIX_RANK")) {
    launcher.tasks = 0;
    launcher.task = number("PMIX_RANK", 0);
  } else if (const int granted = number("SLURM_NTASKS", 1); granted > 1) {
    launcher.warning = fmt::format(
        "this Slurm job has {} tasks, but the program runs as one; start it with `srun --mpi=pmix` to use them all",
        granted);
  }
  return launcher;
}

std::string separate_worlds(int tasks, int size) {
  return fmt::format(
      "{} processes were started, but MPI puts them in separate worlds of size {}, which would each do all the work; "
      "use `srun --mpi=pmix`, or the `mpirun` of the MPI library that `cf_mpi --version` names",
      tasks, size);
}

Placement own_placement() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  Placement placement{.node = name.data()};
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return placement;
  for (int core = 0; core < CPU_SETSIZE; ++core) {
    if (CPU_ISSET(core, &cores)) placement.cores.push_back(core);
  }
  return placement;
}

int core_share(std::span<const Placement> ranks, int rank) {
  std::map<int, int> users;
  for (const auto& other : ranks) {
    if (other.node != ranks[rank].node) continue;
    for (const int core : other.cores) ++users[core];
  }
  double share = 1e-6;  // Three thirds must not round down to none.
  for (const int core : ranks[rank].cores) share += 1.0 / users[core];
  return std::max(1, static_cast<int>(share));
}

}  // namespace classfinder::cluster
