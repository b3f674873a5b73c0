#include "cluster/launch.h"

#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <optional>
#include <string_view>
#include <thread>

#include "base/parallel.h"
#include "cluster/messages.h"
#include "cluster/requests.h"
#include "cluster/world.h"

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

namespace {

#ifdef OPEN_MPI
constexpr bool kNeedsPmix = true;
#else
constexpr bool kNeedsPmix = false;
#endif

/// How long a failed rank waits for the others. Lower ranks give up sooner, so that one speaks and ends the rest.
std::chrono::milliseconds patience_of(int rank) { return std::chrono::milliseconds(2000 + 500 * std::min(rank, 16)); }

}  // namespace

/// MPI, from start to finish.
class Launch::Session {
 public:
  explicit Session(bool one_node) {
    // Looking for network adapters takes most of Open MPI's start, and ranks on one node need none.
    if (one_node) setenv("OMPI_MCA_pml", "ob1", /*overwrite=*/0);
    // Shared-memory copies by the kernel are forbidden in most containers, where each prints "Read -1".
    setenv("OMPI_MCA_btl_vader_single_copy_mechanism", "none", /*overwrite=*/0);
    // Otherwise a rank spins out its time slice whenever another program has taken its partner's core.
    setenv("OMPI_MCA_mpi_yield_when_idle", "1", /*overwrite=*/0);
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_dup(MPI_COMM_WORLD, &ending_);
  }
  ~Session() {
    MPI_Comm_free(&ending_);
    MPI_Finalize();
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// Waits until every rank has ended its work, and returns the lowest that failed, or the world's size if none did.
  /// A failed rank gets nothing if the others do not come.
  std::optional<int> first_failed(const World& world, bool failed) {
    first_ = failed ? world.rank() : world.size();
    Requests requests;
    MPI_Iallreduce(MPI_IN_PLACE, &first_, 1, MPI_INT, MPI_MIN, ending_, requests.add());
    if (!failed) {
      requests.wait();
    } else if (!requests.wait_for(patience_of(world.rank()))) {
      return std::nullopt;
    }
    return first_;
  }

  /// The exit code of rank `from`.
  int exit_code(int own, int from) {
    MPI_Bcast(&own, 1, MPI_INT, from, ending_);
    return own;
  }

 private:
  MPI_Comm ending_ = MPI_COMM_NULL;  ///< Apart from the world, so that it cannot be matched with unfinished work.
  int first_ = 0;                    ///< A member, since MPI may write it after the wait was given up.
};

Launch::Launch() : threads_(available_cores()) {
  const Launcher launcher = detect_launcher([](const char* name) { return std::getenv(name); }, kNeedsPmix);
  task_ = launcher.task;
  warning_ = launcher.warning;
  problem_ = launcher.problem;
  if (problem_.empty() && launcher.tasks != 1) {
    session_ = std::make_unique<Session>(launcher.one_node);
    int rank = 0;
    int size = 1;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    if (size < launcher.tasks) problem_ = separate_worlds(launcher.tasks, size);
    world_ = World(rank, size);
    threads_ = core_share(all_gather(world_, own_placement()), rank);
  }
  if (launcher.cores > 0) threads_ = std::min(threads_, launcher.cores);
}

Launch::~Launch() = default;

int Launch::run(const std::function<int()>& work, const std::function<void(std::string_view)>& report) const {
  if (!problem_.empty()) {
    if (task_ == 0) {
      report(problem_);
    } else {
      // A launcher may kill all tasks when one fails, and the first must have spoken by then.
      std::this_thread::sleep_for(std::chrono::milliseconds(500));
    }
    return Failure{.usage = true}.exit_code();
  }

  int code = 0;
  const auto failure = attempt([&] { code = work(); });
  if (failure) code = failure->exit_code();
  const auto first = session_ ? session_->first_failed(world_, failure.has_value()) : 0;
  if (failure && first.value_or(world_.rank()) == world_.rank()) report(failure->message);
  if (!first) abort(code);
  return session_ && *first < world_.size() ? session_->exit_code(code, *first) : code;
}

void Launch::abort(int exit_code) const {
  std::fflush(nullptr);
  if (session_) MPI_Abort(MPI_COMM_WORLD, exit_code);
  std::_Exit(exit_code);
}

std::string mpi_library() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  const std::string_view version = text.data();
  return std::string(version.substr(0, version.find_first_of(",\n")));
}

}  // namespace classfinder::cluster
