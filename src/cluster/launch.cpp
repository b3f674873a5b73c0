#include "cluster/launch.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <thread>

#include "base/parallel.h"
#include "cluster/failure.h"
#include "cluster/launcher.h"
#include "cluster/messages.h"
#include "cluster/requests.h"

namespace classfinder::cluster {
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
