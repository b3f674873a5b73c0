// The commands that find rules: rules, which reports them, and migrate, which applies them.
#include <fmt/format.h>

#include "base/text/display.h"
#include "base/text/strings.h"
#include "migrate/migrate.h"
#include "report/migration.h"
#include "cli/commands/default_index.h"
#include "cli/commands/run.h"
#include "report/rules.h"
#include "rules/rule_file.h"
#include "rules/rules.h"

namespace classfinder::cli {
namespace {

/// All but the subjects. Collective.
rules::RulesRequest rules_request(const RunContext& run) {
  const RunRequest& request = run.request;
  rules::RulesRequest wanted{.settings = request.settings,
                             .classpath = request.classpath,
                             .seed = request.verify.seed,
                             .memory = request.verify.memory,
                             .sandbox = request.verify.sandbox,
                             .threads = run.threads};
  run.world.run_or_fail_together([&] {
    wanted.given = rules::read_rule_files(request.rule_files);
    if (request.cache) wanted.cache = (cache_folder() / "rules").string();
  });
  return wanted;
}

}  // namespace

CommandOutput run_rules(const RunContext& run) {
  auto wanted = rules_request(run);
  wanted.subjects = rules::subjects_named(run.request.queries);
  const auto opened = open_everywhere(run);
  return rendered(rules::find_rules(opened, wanted, run.world, run.console),
                  {{"text", report::rules_text}, {"json", report::rules_json}});
}

CommandOutput run_migrate(const RunContext& run) {
  const RunRequest& request = run.request;
  migrate::MigrateRequest wanted{.project = {request.paths, request.classpath, request.reading.encoding, request.settings.release},
                                 .replace = request.replace,
                                 .rules = rules_request(run),
                                 .keep_api = request.keep_api,
                                 .write = request.write};
  const std::string test = lower(request.test);
  if (!test.empty() && test != "false" && test != "no") wanted.test = test == "true" || test == "yes" ? "" : request.test;
  const auto open = [&](const std::vector<std::string>& libraries) {
    RunRequest indexed = request;
    indexed.classpath = libraries;
    indexed.reading.encoding.clear();
    const RunContext with_index{indexed, run.world, run.threads, run.console};
    if (indexed.index.empty()) indexed.index = prepare_default_index(with_index);
    return open_everywhere(with_index);
  };
  auto migration = migrate::migrate(wanted, open, run.world, run.console);
  if (!run.world.is_root()) return {};

  // The diff has standard output to itself, so that it can be piped to git apply.
  const auto text = request.write ? report::migration_summary : report::migration_diff;
  const auto prints_diff = [&](const OutputDestination& each) { return each.format == "diff" || (each.format == "text" && !request.write); };
  if (std::ranges::any_of(request.destinations, prints_diff)) run.console.tell(report::migration_summary(migration));
  const std::size_t left = migration.left.size();
  const auto sarif = [](const migrate::Migration& result) { return report::migration_sarif(result, CF_VERSION); };
  CommandOutput output = rendered(std::move(migration), {{"text", text}, {"diff", report::migration_diff}, {"json", report::migration_json}, {"sarif", sarif}});
  if (request.fail_on_findings && left > 0) {
    output.failures.push_back(fmt::format("{} left, and --fail-on-findings is set.", counted(left, "use")));
  }
  return output;
}

}  // namespace classfinder::cli
