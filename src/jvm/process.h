// Runs another program under limits, and collects what it prints.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <semaphore>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace classfinder::jvm {

/// The descriptor at which the program finds `Command::passed_file`.
inline constexpr int kPassedDescriptor = 3;

struct Command {
  std::vector<std::string> arguments;    ///< The first is the program's path.
  std::vector<std::string> environment;  ///< All of it, as `NAME=value`.
  std::string folder = "/";
  std::string passed_file;  ///< Opened for reading, unless empty.
  std::chrono::milliseconds time_limit{};
  std::uint64_t address_space = 0;  ///< In bytes; 0 for no limit.
  std::uint64_t largest_file = 0;   ///< Likewise.
  std::size_t output_limit = std::size_t{8} << 20;
};

enum class Ending : std::uint8_t { kExited, kTimeLimit, kOutputLimit };

struct Completion {
  Ending ending = Ending::kExited;
  int status = 0;      ///< As a shell gives it: 128 and up for a signal, 127 if the program did not start.
  std::string output;  ///< Standard output and standard error.
};

/// A program that is running. It is killed with the object, and so is whatever it started.
class Process {
 public:
  /// With `connected`, its standard input is a socket over which `exchange` talks to it. Otherwise it gets no input.
  Process(const Command& command, bool connected);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  /// Sends what it can of `unsent` and drops that from it, until something arrives, which is added to `received`.
  /// Returns an ending if the program came to one first. `Command::time_limit` does not apply.
  [[nodiscard]] std::optional<Ending> exchange(std::string_view& unsent, std::string& received,
                                               std::chrono::steady_clock::time_point deadline);
  /// What it has printed so far no longer counts towards the limit.
  void forget_output() { output_.clear(); }
  /// Kills what is left of it. May be called once.
  Completion finish(Ending ending);

 private:
  std::size_t output_limit_;
  int id_ = -1;
  int printed_ = -1;  ///< The pipe from its standard output and standard error.
  int socket_ = -1;
  std::string output_;
  std::binary_semaphore finished_{0};
  /// Linux kills the program when the thread that started it ends, so that thread is one of its own.
  std::jthread parent_;
};

/// The program gets no input and none of our files. It is killed at a limit, and so is whatever it started.
[[nodiscard]] Completion run_command(const Command& command);

/// The path of a program on `PATH`, or "".
[[nodiscard]] std::string find_program(std::string_view name);

}  // namespace classfinder::jvm
