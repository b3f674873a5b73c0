// The one table of settings. Flags, job keys, help, the man page, completion, the job schema and the reference's table
// all come from it.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "cli/options/request.h"

namespace classfinder::cli {

using OptionTarget = std::variant<bool*, int*, std::uint64_t*, double*, std::string*, std::vector<std::string>*>;

/// What a text stands for, which decides how it is split and whether it starts at the job file's folder.
enum class ValueKind : std::uint8_t {
  kName,
  kPath,
  kClass,      ///< A name, or a `.java` or `.class` file.
  kCorpus,     ///< A path, `@` and a path, or the word `jdk`.
  kClassPath,  ///< Paths joined by colons.
};

enum class OptionCategory : std::uint8_t { kInput, kOutput, kChoosing, kScoring, kReading, kTraining, kCommand };

inline constexpr double kUnbounded = std::numeric_limits<int>::max();

struct CliOption {
  std::string_view name;   ///< The flag, without its dashes.
  std::string_view value;  ///< What help calls its value; empty for a switch.
  OptionTarget target;
  std::string_view help;
  CommandSet commands = kEveryCommand;  ///< Those on which it has an effect.
  OptionCategory group = OptionCategory::kCommand;
  ValueKind kind = ValueKind::kName;
  double least = 0;
  double most = kUnbounded;
  std::vector<std::string> choices;
  std::string_view fallback;  ///< Words for a default that is no value, such as "all cores".
  std::string_view alias;
  char letter = 0;

  [[nodiscard]] bool is_switch() const { return std::holds_alternative<bool*>(target); }
  [[nodiscard]] bool is_list() const { return std::holds_alternative<std::vector<std::string>*>(target); }
  /// Whether every command takes it, so that one set of flags serves a whole script.
  [[nodiscard]] bool is_shared() const { return group == OptionCategory::kOutput || group == OptionCategory::kScoring; }
};

/// The table, with its targets in `request`.
[[nodiscard]] std::vector<CliOption> options_of(RunRequest& request);
/// The table, with the defaults as its targets.
[[nodiscard]] const std::vector<CliOption>& default_options();

/// A setting that a flag or a job key names.
struct OptionSpelling {
  const CliOption* option = nullptr;  ///< Null if there is none.
  bool negated = false;
};

/// Lower case, with dashes for underscores and spaces.
[[nodiscard]] std::string dashed(std::string_view typed);
/// Takes any letter case, underscores, aliases, and `no-` before a switch.
[[nodiscard]] OptionSpelling find_option(std::string_view typed);
/// The setting that `typed` is most likely a misspelling of, or "".
[[nodiscard]] std::string closest_option(std::string_view typed);
/// A setting of the commands whose name holds `typed` or starts it, as `training-seed` for `seed`; or "".
[[nodiscard]] std::string overlapping_option(std::string_view typed, CommandSet among);

/// `--top`; `--no-hints` for a switch that is on by default.
[[nodiscard]] std::string flag_of(const CliOption& option);
/// `method_threshold`
[[nodiscard]] std::string key_of(std::string_view name);

}  // namespace classfinder::cli
