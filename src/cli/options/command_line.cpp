#include "cli/options/command_line.h"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cli/options/grid.h"
#include "cli/options/job_file.h"
#include "cli/options/options.h"
#include "cli/options/values.h"

namespace classfinder::cli {
namespace {

/// Spells each long flag as the table does, and refuses the unknown ones with a suggestion, which CLI11 cannot make.
std::vector<std::string> respelt(std::vector<std::string> arguments) {
  for (auto& argument : arguments) {
    if (argument == "--") break;
    if (argument == "-cp" || argument == "-classpath") argument = "--classpath";  // As java and javac spell it.
    if (!argument.starts_with("--")) continue;
    const std::string typed = argument.substr(2, argument.find('=') - 2);
    if (typed == "help" || typed == "version" || typed == "generate") continue;
    const auto [option, negated] = find_option(typed);
    if (option == nullptr) {
      const std::string near = closest_option(typed);
      throw UsageError(
          fmt::format("unknown flag --{}.{} See cf_mpi --help.", typed, did_you_mean(near.empty() ? "" : "--" + near)));
    }
    argument.replace(2, typed.size(), fmt::format("{}{}", negated ? "no-" : "", option->name));
    // Its value is optional.
    const bool is_last = &argument == &arguments.back();
    if (argument == "--test" && (is_last || std::next(&argument)->starts_with('-'))) argument += "=true";
  }
  return arguments;
}

CLI::Option* declare(CLI::App& app, const CliOption& option) {
  std::string names = fmt::format("--{}", option.name);
  if (option.letter != 0) names += fmt::format(",-{}", option.letter);
  if (option.is_switch()) return app.add_flag(fmt::format("{},!--no-{}", names, option.name))->take_all();
  return app.add_option(names)->expected(1)->allow_extra_args(false)->take_all();
}

void collect(const CliOption& option, const std::vector<std::string>& values, std::vector<RawSetting>& flags) {
  const std::string where = fmt::format("--{}", option.name);
  for (const auto& value : values) {
    if (value.starts_with("--")) throw UsageError(fmt::format("{} needs a value before {}.", where, value));
  }
  if (option.name != "grid") {
    flags.push_back({std::string(option.name), option.is_list() ? values : std::vector{values.back()}, where});
    return;
  }
  for (const auto& axis : values) {
    const auto equals = axis.find('=');
    if (equals == std::string::npos) {
      throw UsageError(fmt::format("--grid must be like method-threshold=0.4,0.5, not '{}'.", axis));
    }
    const std::string name = axis.substr(0, equals);
    flags.push_back(axis_of(name, {.values = split_names({axis.substr(equals + 1)}), .where = "--grid " + name}));
  }
}

/// The words after the command, as settings. They come before the flags, and join a flag of the same name.
std::vector<RawSetting> with_operands(const CommandSpec& spec, const CommandLine& line) {
  std::vector<RawSetting> settings = line.flags;
  auto word = line.words.begin() + 1;
  for (const auto& operand : spec.operands) {
    const auto flag = std::ranges::find(settings, operand.setting, &RawSetting::name);
    if (word == line.words.end() || (flag != settings.end() && !operand.several)) continue;
    const auto end = operand.several ? line.words.end() : word + 1;
    if (flag != settings.end()) {
      flag->values.insert(flag->values.begin(), word, end);
    } else {
      settings.push_back({std::string(operand.setting), {word, end}, fmt::format("the {}", operand.setting)});
    }
    word = end;
  }
  if (word != line.words.end()) {
    throw UsageError(fmt::format("unexpected '{}'. Usage: cf_mpi {}", *word, synopsis(spec)));
  }
  return settings;
}

bool may_be_job(const std::string& word) {
  const std::string name = lower(word);
  std::error_code ignored;
  return name.ends_with(".yaml") || name.ends_with(".yml") || name.find('/') != std::string::npos ||
         std::filesystem::is_regular_file(word, ignored);
}

}  // namespace

CommandLine parse_command_line(const std::vector<std::string>& arguments) {
  CommandLine line;
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  const auto* help = app.add_flag("-h,--help");
  const auto* version = app.add_flag("-V,--version");
  app.add_option("--generate", line.generate);
  std::vector<const CLI::Option*> declared;
  for (const auto& option : default_options()) declared.push_back(declare(app, option));

  auto reversed = respelt(arguments);
  std::ranges::reverse(reversed);
  try {
    app.parse(reversed);
  } catch (const CLI::ArgumentMismatch&) {
    throw UsageError(fmt::format("{} needs a value. See cf_mpi --help.", arguments.back()));
  } catch (const CLI::Error& error) {
    throw UsageError(fmt::format("{}. See cf_mpi --help.", error.what()));
  }

  line.help = help->count() > 0;
  line.version = version->count() > 0;
  bool flags_ended = false;
  for (const auto& word : app.remaining()) {
    if (flags_ended || !word.starts_with('-')) {
      line.words.push_back(word);
    } else if (word == "--") {
      flags_ended = true;
    } else {
      throw UsageError(fmt::format("unknown flag {}. See cf_mpi --help.", word));
    }
  }
  for (std::size_t i = 0; i < declared.size(); ++i) {
    if (declared[i]->count() > 0) collect(default_options()[i], declared[i]->results(), line.flags);
  }
  return line;
}

RunRequest request_of(const CommandLine& line) {
  if (line.words.empty()) throw UsageError("name a command or a job file. See cf_mpi --help.");
  const std::string& first = line.words.front();
  if (const auto* spec = find_command(first)) return make_request(spec->command, "", with_operands(*spec, line));
  if (!may_be_job(first)) {
    throw UsageError(fmt::format("'{}' is neither a command nor a job file.{} The commands are {}.", first,
                                 did_you_mean(closest(first, command_names())), join(command_names(), ", ")));
  }
  if (line.words.size() > 1) {
    throw UsageError(fmt::format("unexpected '{}' after the job file. Override its keys with flags, such as --query.",
                                 line.words[1]));
  }
  JobFile job = read_job(first);
  job.settings.insert(job.settings.end(), line.flags.begin(), line.flags.end());
  return make_request(job.command, first, job.settings);
}

}  // namespace classfinder::cli
