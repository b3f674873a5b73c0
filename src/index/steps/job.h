// What the steps of building share: the ranks, their threads, and a folder for temporary files.
#pragma once

#include <functional>
#include <string>

#include "base/progress.h"
#include "cluster/world.h"
#include "index/store/codec.h"

namespace classfinder::index {

struct Job {
  const cluster::World& world;
  int threads = 1;
  Progress& progress;
  std::string folder;

  /// Collective. The root does the work, and every rank gets its error.
  void on_root(const std::function<void()>& work) const {
    world.run_or_fail_together([&] {
      if (world.is_root()) work();
    });
  }

  /// Collective. Gives every rank the root's value.
  template <class T>
  void share(T& value) const {
    if (world.size() == 1) return;
    std::string bytes = world.is_root() ? encode(value) : std::string();
    world.broadcast(bytes);
    if (!world.is_root()) decode(bytes, value);
  }
};

}  // namespace classfinder::index
