#include "cli/options/request.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cli/options/grid.h"
#include "cli/options/options.h"
#include "cli/options/values.h"
#include "cli/output/destinations.h"

namespace classfinder::cli {
namespace {

const CliOption& option_for(const RawSetting& given) {
  return *find_option(is_axis(given) ? "grid" : given.name).option;
}

/// The last of each name, in the order of first mention.
std::vector<RawSetting> latest(const std::vector<RawSetting>& settings) {
  std::vector<RawSetting> kept;
  for (const auto& given : settings) {
    if (const auto earlier = std::ranges::find(kept, given.name, &RawSetting::name); earlier != kept.end()) {
      *earlier = given;
    } else {
      kept.push_back(given);
    }
  }
  return kept;
}

/// A stray flag is a mistake. A stray key is only a warning: people copy a job file and change its `job`.
std::vector<RawSetting> applicable(const std::vector<RawSetting>& settings, RunRequest& request) {
  const auto name = spec_of(request.command).name;
  std::vector<RawSetting> kept;
  for (const auto& given : latest(settings)) {
    const CliOption& option = option_for(given);
    if ((option.commands & request.command) != 0 || option.is_shared()) {
      kept.push_back(given);
      continue;
    }
    const std::string near = overlapping_option(option.name, request.command);
    const auto problem =
        fmt::format("{} is a setting of {}, not of {}.{}", given.where, join(command_names(option.commands), ", "),
                    name, did_you_mean(near.empty() || !given.job.empty() ? key_of(near) : "--" + near));
    if (given.job.empty()) throw UsageError(fmt::format("{} See cf_mpi {} --help.", problem, name));
    request.warnings.push_back(problem + " It is ignored.");
  }
  return kept;
}

/// The preset goes first, wherever it was given, since it sets the numbers that the others override.
void apply_settings(const std::vector<RawSetting>& settings, RunRequest& request) {
  const auto options = options_of(request);
  const auto set = [&](const RawSetting& given) {
    assign(*std::ranges::find(options, given.name, &CliOption::name), given);
  };
  if (const auto preset = std::ranges::find(settings, "preset", &RawSetting::name); preset != settings.end()) {
    set(*preset);
  }
  request.settings = Settings::of(request.preset == "paper" ? Preset::kPaper : Preset::kDefault);
  for (const auto& given : settings) {
    if (!is_axis(given)) set(given);
    request.given.insert(given.name);
  }
}

eval::GridCell cell_of(std::vector<RawSetting> settings, const std::vector<RawSetting>& varied) {
  settings.insert(settings.end(), varied.begin(), varied.end());
  RunRequest request;
  apply_settings(latest(settings), request);
  eval::GridCell cell{.settings = request.settings};
  const auto options = options_of(request);
  for (const auto& given : varied) {
    cell.values.push_back(value_text(*std::ranges::find(options, given.name, &CliOption::name)));
  }
  return cell;
}

void expand_grid(const std::vector<RawSetting>& settings, eval::SweepOptions& sweep) {
  std::vector<RawSetting> fixed;
  std::vector<RawSetting> axes;
  for (const auto& given : settings) {
    const OptionCategory group = option_for(given).group;
    if (is_axis(given)) axes.push_back(given);
    if (group == OptionCategory::kScoring || group == OptionCategory::kChoosing) fixed.push_back(given);
  }
  if (axes.empty()) return;
  const auto cells = combinations_of(axes);
  for (const auto& varied : cells.front()) sweep.varied.push_back(key_of(varied.name));
  for (const auto& varied : cells) sweep.cells.push_back(cell_of(fixed, varied));
}

/// A name without either extension stands for both files.
std::vector<std::string> model_files(const std::vector<std::string>& names) {
  std::vector<std::string> files;
  for (const auto& name : names) {
    if (name.ends_with(".bin") || name.ends_with(".vec")) {
      files.push_back(name);
    } else {
      files.insert(files.end(), {name + ".bin", name + ".vec"});
    }
  }
  return files;
}

void require(const RunRequest& request, std::string_view setting) {
  if (request.given.contains(setting)) return;
  const auto& spec = spec_of(request.command);
  if (!request.job.empty()) {
    throw UsageError(
        fmt::format("{} has no {}, which {} needs. Add a line '{}: ...'.", request.job, setting, spec.name, setting));
  }
  throw UsageError(fmt::format("{} needs {}. Usage: cf_mpi {}", spec.name,
                               setting == "index" ? "--index FILE" : fmt::format("its {}", setting), synopsis(spec)));
}

void check_operands(const RunRequest& request) {
  for (const auto& query : request.queries) {
    if (request.job.empty() && (query.ends_with(".yaml") || query.ends_with(".yml"))) {
      throw UsageError(fmt::format("{0} is a job file, which runs without a command: cf_mpi {0}", query));
    }
  }
  const auto& spec = spec_of(request.command);
  for (const auto& operand : spec.operands) require(request, operand.setting);
  if ((request.command & kWithDefaultIndex) == 0) require(request, "index");
  if (request.command == kRules) require(request, "to");
  if (!request.candidate.empty() && request.queries.size() > 1) {
    throw UsageError(fmt::format("{} takes one query, not {}.", spec.name, request.queries.size()));
  }
}

void warn_of_idle_settings(const std::vector<RawSetting>& settings, RunRequest& request) {
  if (request.index.empty()) return;
  for (const auto& given : settings) {
    if (given.name == "classpath" && (request.command & (kScan | kAdapt | kVerify | kRules | kMigrate)) == 0) {
      request.warnings.push_back(given.where +
                                 " is ignored, since an index is named. Leave that out to search the JDK "
                                 "and the class path.");
    }
    if (given.name == "encoding" && request.command == kMigrate) continue;
    if (option_for(given).group != OptionCategory::kReading || !request.corpus.empty()) continue;
    request.warnings.push_back(given.where + " is for reading a corpus, and none is named. It is ignored.");
  }
}

}  // namespace

RunRequest make_request(CommandId command, const std::string& job, const std::vector<RawSetting>& settings) {
  RunRequest request{.command = command, .job = job};
  const auto kept = applicable(settings, request);
  apply_settings(kept, request);
  check_operands(request);
  warn_of_idle_settings(kept, request);
  expand_grid(kept, request.sweep);
  choose_part(request);
  request.export_models = model_files(request.export_models);
  const auto is_flag = [&](std::string_view name) {
    return std::ranges::any_of(kept, [&](const RawSetting& given) { return given.name == name && given.job.empty(); });
  };
  request.destinations = destinations_of(request, is_flag("format"), is_flag("output"));
  return request;
}

}  // namespace classfinder::cli
