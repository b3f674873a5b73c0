// What `--help` and `--version` print, and the words that the man page and the reference share with them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/options/options.h"

namespace classfinder::cli {

inline constexpr std::string_view kPurpose =
    "find the Java classes that can replace a class, and how their members map";
inline constexpr std::string_view kJobFiles =
    "A job file is YAML. Its key job names the command, search by default, and its other keys are the flags without "
    "their dashes. Relative paths start at its folder. Flags after it override it.";
inline constexpr std::string_view kDefaultIndex =
    "Without --index, search, map, scan, adapt and verify use an index of the JDK and of --classpath. It is built on "
    "first use, brought up to date when those change, and kept in $XDG_CACHE_HOME/classfinder or ~/.cache/classfinder.";
inline constexpr std::string_view kLaunching =
    "The same program runs alone, under mpirun, and under srun --mpi=pmix, with the same output. Results go to "
    "standard output, and progress and warnings to standard error. It exits with 0 on success, 1 on a failure and 2 "
    "on wrong usage.";

struct OptionGroup {
  std::string_view title;
  std::vector<const CliOption*> options;
};

/// The settings that have an effect on any of the commands.
[[nodiscard]] std::vector<OptionGroup> option_groups(CommandSet among = kEveryCommand);

/// `--top N`
[[nodiscard]] std::string usage_of(const CliOption& option);

/// Its help, with its choices and its default.
[[nodiscard]] std::string description_of(const CliOption& option, CommandSet among = kEveryCommand);

[[nodiscard]] std::string program_help();
[[nodiscard]] std::string command_help(const CommandSpec& spec);
[[nodiscard]] std::string version_text();

}  // namespace classfinder::cli
