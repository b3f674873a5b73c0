#include "eval/systems.h"

#include "base/sets.h"
#include "search/query/filter.h"
#include "search/searcher.h"

namespace classfinder::eval {
namespace {

void add_baselines(const Settings& asked, std::vector<System>& systems) {
  Settings paper = Settings::of(Preset::kPaper);
  paper.hints = false;
  paper.include = asked.include;
  paper.exclude = asked.exclude;
  paper.licenses = asked.licenses;
  if (asked.preset != Preset::kPaper) systems.push_back(pipeline(paper));
  systems.push_back({"embedding alone", paper, Ranker::kEmbedding, Mapper::kNone});
  systems.push_back({"TF-IDF", paper, Ranker::kTfIdf, Mapper::kNone});
  systems.push_back({"same signature", paper, Ranker::kNone, Mapper::kSameSignature});
}

/// A signal of the method map changes the ranking too, but not the reverse.
void add_ablations(const Settings& asked, std::vector<System>& systems) {
  const std::vector<std::string> of_methods = search::method_signals();
  std::vector<std::string> signals = search::ranking_signals();
  std::erase_if(signals, [&](const std::string& signal) { return contains(of_methods, signal); });
  signals.insert(signals.end(), of_methods.begin(), of_methods.end());
  for (const std::string& signal : signals) {
    if (contains(asked.without, signal)) continue;
    System system = pipeline(asked);
    system.name = "without " + signal;
    system.settings.without.push_back(signal);
    if (!contains(of_methods, signal)) system.mapper = Mapper::kNone;
    systems.push_back(std::move(system));
  }
}

}  // namespace

System pipeline(Settings settings) {
  settings.top = Settings{}.top;
  settings.explain = false;
  search::validate(settings);
  return {settings.preset == Preset::kPaper ? "paper" : "default", std::move(settings)};
}

std::vector<System> systems_of(const EvalOptions& options) {
  std::vector<System> systems = {pipeline(options.settings)};
  systems.front().explains_misses = true;
  if (options.baselines) add_baselines(options.settings, systems);
  if (options.ablation && options.settings.preset == Preset::kDefault) add_ablations(options.settings, systems);
  return systems;
}

std::vector<std::string> caveats(const index::Index& index, const Settings& settings) {
  auto notes = search::Filter(index, settings).notes();
  if (settings.hints && settings.preset != Preset::kPaper) {
    notes.emplace_back(
        "Hints are on, so labels that come from @deprecated notes are given away. Add --no-hints for a fair figure.");
  }
  return notes;
}

}  // namespace classfinder::eval
