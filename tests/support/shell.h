// Runs the real program, and others, as a user's shell would.
#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <string>
#include <string_view>

#include "support/scratch.h"

namespace classfinder::test {

struct Outcome {
  int status = 0;  ///< 124 if the command hung.
  std::string out;
  std::string err;
};

/// Runs a bash command in `folder`, with this build's `cf_mpi` on the path and `mpirun` allowed any number of ranks.
inline Outcome shell(const std::string& folder, std::string_view command, int seconds = 120) {
  const Scratch streams;
  const auto script = streams.write("command", "cd '" + folder + "' || exit\n" + std::string(command) + "\n");
  const std::string line = "PATH='" CF_BINARY_DIR
                           "':$PATH OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "
                           "OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_btl_vader_single_copy_mechanism=none "
                           "timeout -k 5 " +
                           std::to_string(seconds) + " bash '" + script + "' </dev/null >'" + streams.path("out") +
                           "' 2>'" + streams.path("err") + "'";
  const int status = std::system(line.c_str());
  return {WEXITSTATUS(status), contents(streams.path("out")), contents(streams.path("err"))};
}

/// How often `part` occurs in `text`.
inline int occurrences(std::string_view text, std::string_view part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + part.size())) ++count;
  return count;
}

}  // namespace classfinder::test
