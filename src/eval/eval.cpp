#include "eval/eval.h"

#include <fmt/core.h>

#include <cereal/types/optional.hpp>

#include "base/file.h"
#include "base/hash.h"
#include "base/text/display.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cluster/messages.h"
#include "eval/checkpoints.h"
#include "eval/evaluator.h"
#include "eval/messages.h"

namespace classfinder::eval {
namespace {

/// The cells of this part, with their settings checked before any work starts.
std::vector<GridCell> own_cells(const SweepOptions& options) {
  if (options.part < 0 || options.part >= options.parts) {
    throw UsageError(fmt::format("there is no part {} of {}. Parts are numbered from 0.", options.part, options.parts));
  }
  if (options.parts > 1 && options.checkpoints.empty()) {
    throw UsageError("the parts of a sweep meet in a folder. Name one with --checkpoints.");
  }
  std::vector<GridCell> cells;
  for (int i = 0; i < std::ssize(options.cells); ++i) {
    GridCell cell{options.cells[i].values, pipeline(options.cells[i].settings).settings};
    if (i % options.parts == options.part) cells.push_back(std::move(cell));
  }
  return cells;
}

/// The CSV and the plots have no room for the list, so a figure over fewer labels must not pass unnoticed.
void warn_of_problems(const Evaluator& evaluator, const cluster::World& world, Progress& progress) {
  const auto& problems = evaluator.cases().problems;
  if (problems.empty() || !world.is_root()) return;
  progress.warn(fmt::format("{} with the labels, the first at {}:{}. The text and JSON reports list them.",
                            counted(problems.size(), "problem"), problems[0].file, problems[0].line));
}

/// Of the index, the label files, the targets in use, and any Java files that the labels name.
std::uint64_t hash_of_inputs(const index::Index& index, const Evaluator& evaluator) {
  std::uint64_t sum = index.checksum();
  for (const LabelFile& file : evaluator.files()) sum = hash(file.name + std::to_string(file.checksum), sum);
  const auto add = [&](const search::ResolvedClass& subject) {
    if (!subject.row) sum = hash(read_file(subject.ref.origin), sum);
  };
  for (const RankingCase& ranking : evaluator.cases().rankings) {
    add(ranking.query);
    sum = hash(join(ranking.blank.target, "|"), sum);
  }
  for (const MapCase& pair : evaluator.cases().maps) {
    add(pair.query);
    add(pair.candidate);
  }
  return sum;
}

}  // namespace

Evaluation evaluate(const index::Index& index, const EvalOptions& options, const cluster::World& world,
                    Progress& progress) {
  std::vector<EvaluatedSystem> systems;
  world.run_or_fail_together([&] { systems = systems_of(options); });
  Evaluator evaluator(index, options.labels, options.targets, world, options.threads);
  warn_of_problems(evaluator, world, progress);
  progress.begin("Measuring", systems.size());
  Evaluation evaluation = evaluator.run(systems, progress);
  progress.end();
  evaluation.notes = caveats(index, options.settings, evaluator.cases());
  return evaluation;
}

SweepResult sweep(const index::Index& index, const SweepOptions& options, const cluster::World& world,
                  Progress& progress) {
  std::vector<GridCell> cells;
  world.run_or_fail_together([&] { cells = own_cells(options); });
  Evaluator evaluator(index, options.labels, options.targets, world, options.threads);
  warn_of_problems(evaluator, world, progress);

  // Only the root touches the folder, so the MPI ranks cannot disagree on what is finished.
  std::optional<SweepCheckpoints> checkpoints;
  std::vector<std::optional<std::vector<LabelGroup>>> finished;
  world.run_or_fail_together([&] {
    if (!world.is_root()) return;
    checkpoints.emplace(options.checkpoints, hash_of_inputs(index, evaluator));
    for (const GridCell& cell : cells) finished.push_back(checkpoints->load(cell.settings));
  });
  cluster::broadcast(world, finished);

  SweepResult result{.settings = options.varied, .problems = evaluator.cases().problems};
  const auto missing = std::count(finished.begin(), finished.end(), std::nullopt);
  progress.begin(fmt::format("Measuring {} of {} cells", missing, cells.size()), missing);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const EvaluatedSystem system = pipeline(cells[i].settings);
    auto& groups = finished[i];
    if (!groups) {
      groups = evaluator.run({&system, 1}, progress).groups;
      world.run_or_fail_together([&] {
        if (checkpoints) checkpoints->save(system.settings, *groups);
      });
    }
    result.cells.push_back({cells[i].values, std::move(*groups)});
    if (result.notes.empty()) result.notes = caveats(index, system.settings, evaluator.cases());
  }
  progress.end();
  return result;
}

}  // namespace classfinder::eval
