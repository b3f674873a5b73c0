// A job that ends in the way that its argument names, for launch_test.cpp.
#include <fmt/core.h>

#include <chrono>
#include <ctime>
#include <string_view>
#include <thread>

#include "classfinder/error.h"
#include "cluster/launch.h"

namespace {

using classfinder::cluster::Launch;

/// The share of a core that the ranks use while they wait for the root.
double load_while_waiting(const classfinder::cluster::World& world) {
  constexpr std::chrono::duration<double> kWait(0.5);
  const std::clock_t start = std::clock();
  world.run_or_fail_together([&] {
    if (world.is_root()) std::this_thread::sleep_for(kWait);
  });
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / kWait.count();
}

int act(std::string_view scenario, const Launch& launch) {
  const auto& world = launch.world();
  if (scenario == "all-fail") throw classfinder::UsageError("all failed");
  if (scenario == "last-fails-at-end" && world.rank() == world.size() - 1) throw classfinder::Error("last failed");
  if (scenario == "some-fail-midway") {
    if (!world.is_root()) throw classfinder::Error("some failed");
    world.run_or_fail_together([] {});
  }
  if (scenario == "wait") fmt::print("{}\n", load_while_waiting(world) < 0.5 ? "slept" : "spun");
  if (scenario == "describe") fmt::print("{} of {}: {} threads\n", world.rank(), world.size(), launch.threads());
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  const Launch launch;
  return launch.run([&] { return act(argc > 1 ? argv[1] : "", launch); },
                    [](std::string_view error) { fmt::print(stderr, "error: {}\n", error); });
}
