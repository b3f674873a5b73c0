// For tests that run both alone and under mpirun, where every rank runs every test. Their suites end in "OnRanks".
#pragma once

#include "cluster/launch.h"

namespace classfinder::test {

inline const cluster::World& world() {
  static const cluster::Launch launch;
  return launch.world();
}

}  // namespace classfinder::test
