// Runs another program under limits, and collects what it prints.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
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

/// The program gets no input and none of our files. It is killed at a limit, and so is whatever it started.
[[nodiscard]] Completion run_command(const Command& command);

/// The path of a program on `PATH`, or "".
[[nodiscard]] std::string find_program(std::string_view name);

}  // namespace classfinder::jvm
