#include "search/query/settings.h"

#include <fmt/core.h>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "match/score/default_scorer.h"
#include "search/rank/ranking_model.h"

namespace classfinder::search {
namespace {

void require_between(std::string_view name, double value, double least, double most) {
  if (!(value >= least && value <= most)) {
    throw UsageError(fmt::format("{} is {}. Give a number from {} to {}.", name, value, least, most));
  }
}

void require_at_least(std::string_view name, int value, int least) {
  if (value < least) throw UsageError(fmt::format("{} is {}. Give a whole number of at least {}.", name, value, least));
}

}  // namespace

std::vector<std::string> ranking_signals() {
  auto names = ranking_formula({}, RankingTask::kMigration).names();
  std::erase(names, "hint");  // It has a setting of its own.
  return names;
}

std::vector<std::string> method_signals() { return match::default_method_formula({}).names(); }

void validate(const Settings& settings) {
  require_at_least("top", settings.top, 1);
  require_at_least("candidates", settings.candidates, 1);
  require_at_least("release", settings.release, 0);
  require_at_least("inline_depth", settings.inline_depth, 0);
  require_at_least("inherit_depth", settings.inherit_depth, -1);
  require_between("type_threshold", settings.type_threshold, -1, 1);
  require_between("field_threshold", settings.field_threshold, -1, 1);
  require_between("method_threshold", settings.method_threshold, -1, 1);
  require_between("field_weight", settings.field_weight, 0, 1);
  require_between("method_weight", settings.method_weight, 0, 1);
  auto signals = ranking_signals();
  for (auto& name : method_signals()) signals.push_back(std::move(name));
  for (const auto& name : settings.without) {
    if (!contains(signals, name)) {
      throw UsageError(fmt::format("there is no signal '{}'. The signals are {}.", name, join(signals, ", ")));
    }
  }
}

}  // namespace classfinder::search
