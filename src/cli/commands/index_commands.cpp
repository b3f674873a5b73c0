// The commands that make and describe an index.
#include <fmt/format.h>

#include <algorithm>
#include <csignal>

#include "cli/commands/run.h"
#include "cli/options/options.h"
#include "index/build.h"
#include "report/index.h"

namespace classfinder::cli {
namespace {

/// Without a training setting, an update keeps the stored embedding, however that was trained.
index::WordOptions word_options(const RunRequest& request) {
  index::WordOptions words{.import_model = request.import_model};
  const bool chosen = std::ranges::any_of(default_options(), [&](const CliOption& option) {
    return option.group == OptionCategory::kTraining && request.given.contains(option.name);
  });
  if (chosen || !request.training.checkpoint.empty() || request.training.resume) words.training = request.training;
  return words;
}

index::BuildSummary build_index(const RunContext& run) {
  const RunRequest& request = run.request;
  return index::build({.index = request.index,
                       .corpus = request.corpus,
                       .reading = request.reading,
                       .words = request.command == kIndex ? word_options(request) : index::WordOptions{},
                       .rebuild = request.rebuild,
                       .threads = run.threads},
                      run.world, run.console);
}

CommandOutput written(const RunContext& run, const index::BuildSummary& summary) {
  const std::string& path = run.request.index;
  if (run.world.is_root()) {
    for (const auto& file : run.request.export_models) {
      index::export_model(path, file);
      run.console.tell(fmt::format("Wrote {}\n", file));
    }
  }
  return {{{"text", [=] { return report::summary_text(summary, path); }},
           {"json", [=] { return report::summary_json(summary, path); }}}};
}

}  // namespace

CommandOutput run_index(const RunContext& run) { return written(run, build_index(run)); }

void update_index(const RunContext& run) {
  const auto summary = build_index(run);
  run.console.end();
  if (summary.written) run.console.tell(report::summary_text(summary, run.request.index));
}

CommandOutput run_train(const RunContext& run) {
  // Training heeds Slurm's warning. The steps around it are short, and had better finish than be killed by it.
  std::signal(SIGUSR1, SIG_IGN);
  const RunRequest& request = run.request;
  const index::RetrainOptions options{
      .index = request.index, .words = word_options(request), .keep_words = request.keep_words, .threads = run.threads};
  return written(run, index::retrain(options, run.world, run.console));
}

CommandOutput run_info(const RunContext& run) {
  if (!run.world.is_root()) return {};
  const bool checked = run.request.check;
  if (checked) index::check(run.request.index, run.threads);
  const auto info = index::info(run.request.index);
  return {{{"text", [=] { return report::info_text(info, checked); }},
           {"json", [=] { return report::info_json(info, checked); }}}};
}

}  // namespace classfinder::cli
