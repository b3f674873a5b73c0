// Slurm's warning that a job's time is nearly up (`--signal=USR1`), and its request to end (SIGTERM).
#pragma once

#include <array>
#include <csignal>

namespace classfinder::subword {

/// While one exists, those two signals are noted and do not end the process.
class StopSignals {
 public:
  StopSignals();
  ~StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  [[nodiscard]] bool received() const;

 private:
  std::array<struct sigaction, 2> previous_{};
};

}  // namespace classfinder::subword
