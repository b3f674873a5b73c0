// The commands of cf_mpi, and the formats in which they answer.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::cli {

/// Each is one bit of a `CommandSet`.
enum CommandId : std::uint16_t {
  kIndex = 1U << 0,
  kSearch = 1U << 1,
  kMap = 1U << 2,
  kInfo = 1U << 3,
  kTrain = 1U << 4,
  kEval = 1U << 5,
  kScan = 1U << 6,
  kAdapt = 1U << 7,
  kVerify = 1U << 8,
  kRules = 1U << 9,
  kMigrate = 1U << 10,
};
using CommandSet = unsigned;
inline constexpr CommandSet kEveryCommand = (kMigrate << 1U) - 1;

/// Those that fall back on the default index, of the JDK and the class path.
inline constexpr CommandSet kWithDefaultIndex = kSearch | kMap | kScan | kAdapt | kVerify | kRules | kMigrate;

/// A setting that is given without its flag.
struct CommandOperand {
  std::string_view setting;
  bool several = false;
};

struct UsageExample {
  std::string_view purpose;
  std::string_view arguments;
};

struct CommandSpec {
  CommandId command;
  std::string_view name;
  std::vector<CommandOperand> operands;
  std::vector<std::string> formats;  ///< The first is the default.
  std::string_view summary;
  std::string_view description;
  std::vector<UsageExample> examples;
};

[[nodiscard]] const std::vector<CommandSpec>& commands();
[[nodiscard]] const CommandSpec& spec_of(CommandId command);
/// In any letter case; null if there is none.
[[nodiscard]] const CommandSpec* find_command(std::string_view name);
[[nodiscard]] std::vector<std::string> command_names(CommandSet among = kEveryCommand);
/// Every format that some command has.
[[nodiscard]] std::vector<std::string> format_names();

/// `map QUERY CANDIDATE`, or `info --index FILE`
[[nodiscard]] std::string synopsis(const CommandSpec& spec);

}  // namespace classfinder::cli
