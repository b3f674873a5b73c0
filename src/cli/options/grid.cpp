#include "cli/options/grid.h"

#include <fmt/format.h>

#include <sstream>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cli/options/options.h"
#include "cli/options/values.h"

namespace classfinder::cli {
namespace {

constexpr std::string_view kAxisPrefix = "grid.";
constexpr std::size_t kMostCells = 100'000;

std::string default_checkpoints(const RunRequest& request) {
  for (const auto& output : request.outputs) {
    if (output != "-" && !output.starts_with("/dev/")) return output + ".cells";
  }
  return request.job.empty() ? "" : request.job + ".cells";
}

}  // namespace

RawSetting axis_of(std::string_view setting, RawSetting given) {
  const auto [option, negated] = find_option(setting);
  if (option == nullptr || option->group != OptionCategory::kScoring) {
    std::vector<std::string> names;
    for (const auto& each : default_options()) {
      if (each.group == OptionCategory::kScoring) {
        names.push_back(given.job.empty() ? std::string(each.name) : key_of(each.name));
      }
    }
    throw UsageError(fmt::format("{} is not a setting that a grid can vary.{} These are: {}.", given.where,
                                 did_you_mean(closest(setting, names)), join(names, ", ")));
  }
  if (given.values.empty()) throw UsageError(given.where + " has no values to sweep.");
  given.name = std::string(kAxisPrefix).append(option->name);
  given.negated = negated;
  return given;
}

bool is_axis(const RawSetting& given) { return given.name.starts_with(kAxisPrefix); }

std::vector<std::vector<RawSetting>> combinations_of(const std::vector<RawSetting>& axes) {
  std::vector<std::vector<RawSetting>> combinations(1);
  for (const auto& axis : axes) {
    if (combinations.size() * axis.values.size() > kMostCells) {
      throw UsageError(fmt::format("{} takes the grid past {} cells. Sweep fewer values.", axis.where, kMostCells));
    }
    std::vector<std::vector<RawSetting>> longer;
    for (const auto& combination : combinations) {
      for (const auto& value : axis.values) {
        longer.push_back(combination);
        longer.back().push_back({axis.name.substr(kAxisPrefix.size()), {value}, axis.where, axis.job, axis.negated});
      }
    }
    combinations = std::move(longer);
  }
  return combinations;
}

void choose_part(RunRequest& request) {
  auto& sweep = request.sweep;
  if (sweep.cells.empty() && (!request.part.empty() || !sweep.checkpoints.empty())) {
    throw UsageError("--part and --checkpoints are for sweeps. Add a --grid, or leave them out.");
  }
  if (sweep.checkpoints.empty() && !sweep.cells.empty()) sweep.checkpoints = default_checkpoints(request);
  if (request.part.empty()) return;
  std::istringstream in(request.part);
  char slash = 0;
  const bool read = in >> sweep.part >> slash >> sweep.parts && in.eof() && slash == '/';
  if (!read || sweep.part < 0 || sweep.part >= sweep.parts) {
    throw UsageError(fmt::format("part must be I/N with I from 0 to N - 1, such as 0/4, not '{}'.", request.part));
  }
  if (sweep.checkpoints.empty()) throw UsageError("--part needs --checkpoints FOLDER, where the parts meet.");
}

}  // namespace classfinder::cli
