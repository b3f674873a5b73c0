// The commands that make and describe an index.
#include <fmt/format.h>

#include <algorithm>
#include <csignal>

#include "cli/index_report.h"
#include "cli/options.h"
#include "cli/run.h"
#include "index/build.h"

namespace classfinder::cli {
namespace {

/// Without a training setting, an update keeps the stored embedding, however that was trained.
index::WordOptions word_options(const Request& request) {
  index::WordOptions words{.import_model = request.import_model};
  const bool chosen = std::ranges::any_of(default_options(), [&](const Option& option) {
    return option.group == Group::kTraining && request.given.contains(option.name);
  });
  if (chosen || !request.training.checkpoint.empty() || request.training.resume) words.training = request.training;
  return words;
}

index::Summary build_index(const Run& run) {
  const Request& request = run.request;
  return index::build({.index = request.index,
                       .corpus = request.corpus,
                       .reading = request.reading,
                       .words = request.command == kIndex ? word_options(request) : index::WordOptions{},
                       .rebuild = request.rebuild,
                       .threads = run.threads},
                      run.world, run.console);
}

Answer written(const Run& run, const index::Summary& summary) {
  const std::string& path = run.request.index;
  if (run.world.is_root()) {
    for (const auto& file : run.request.export_models) {
      index::export_model(path, file);
      run.console.tell(fmt::format("Wrote {}\n", file));
    }
  }
  return {
      {{"text", [=] { return summary_text(summary, path); }}, {"json", [=] { return summary_json(summary, path); }}}};
}

}  // namespace

Answer run_index(const Run& run) { return written(run, build_index(run)); }

void update_index(const Run& run) {
  const auto summary = build_index(run);
  run.console.end();
  if (summary.written) run.console.tell(summary_text(summary, run.request.index));
}

Answer run_train(const Run& run) {
  // Training heeds Slurm's warning. The steps around it are short, and had better finish than be killed by it.
  std::signal(SIGUSR1, SIG_IGN);
  const Request& request = run.request;
  const index::RetrainOptions options{
      .index = request.index, .words = word_options(request), .keep_words = request.keep_words, .threads = run.threads};
  return written(run, index::retrain(options, run.world, run.console));
}

Answer run_info(const Run& run) {
  if (!run.world.is_root()) return {};
  const bool checked = run.request.check;
  if (checked) index::check(run.request.index, run.threads);
  const auto info = index::info(run.request.index);
  return {{{"text", [=] { return info_text(info, checked); }}, {"json", [=] { return info_json(info, checked); }}}};
}

}  // namespace classfinder::cli
