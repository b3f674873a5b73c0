// The commands that find rules: rules and scan, which report them, and migrate, which applies them.
#include <fmt/format.h>

#include "base/file.h"
#include "base/text/display.h"
#include "base/text/strings.h"
#include "cli/commands/default_index.h"
#include "cli/commands/run.h"
#include "jvm/class_path.h"
#include "migrate/migrate.h"
#include "report/migration.h"
#include "report/rules.h"
#include "report/scan.h"
#include "rules/rule_file.h"
#include "rules/rules.h"
#include "scan/scan.h"

namespace classfinder::cli {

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
    // Without a folder that can be written, the rules are found all the same.
    const auto failure = cluster::attempt([&] {
      const std::string folder = cache_folder() / "rules";
      check_replaceable(folder + "/rule");
      if (request.cache) wanted.cache = folder;
    });
    if (failure && request.cache) run.console.warn("the rules are not cached: " + failure->message);
  });
  return wanted;
}

CommandOutput run_rules(const RunContext& run) {
  auto wanted = rules_request(run);
  wanted.subjects = rules::subjects_named(run.request.queries);
  const auto opened = open_everywhere(run);
  return rendered(rules::find_rules(opened, wanted, run.world, run.console),
                  {{"text", report::rules_text}, {"json", report::rules_json}});
}

CommandOutput run_scan(const RunContext& run) {
  const RunRequest& request = run.request;
  const auto opened = open_everywhere(run);
  search::Searcher searcher(opened, run.world, run.threads);
  scan::ScanOptions options{request.classes, request.replace, request.settings};
  run.world.run_or_fail_together([&] { options.class_path = jvm::expand_class_path(request.classpath); });
  auto found = scan::scan(options, searcher, run.world, run.console);
  if (request.find_rules && !found.members.empty()) {
    scan::add_rules(found, rules_request(run), opened, run.world, run.console);
  }
  const std::size_t findings = found.findings.size();
  const std::size_t members = found.members.size();
  std::vector<std::string> failures;
  for (const auto& finding : found.findings) {
    if (!finding.result.error.empty()) failures.push_back(finding.result.error);
  }
  const auto sarif = [](const scan::ScanResult& result) { return report::scan_sarif(result, CF_VERSION); };
  CommandOutput output =
      rendered(std::move(found), {{"text", report::scan_text}, {"json", report::scan_json}, {"sarif", sarif}});
  output.failures = std::move(failures);
  const bool fails_on_classes = request.fail_on_findings || !request.fail_on.empty();
  const std::string flag = request.fail_on.empty() ? "--fail-on-findings" : "--fail-on " + request.fail_on;
  if (members > 0 && request.fail_on == "any") {
    output.failures.push_back(
        fmt::format("the project uses {}, and {} is set.", counted(members, "deprecated member"), flag));
  } else if (members > 0 && fails_on_classes) {
    run.console.warn(fmt::format("the project uses {}. To fail on those too, add --fail-on any.",
                                 counted(members, "deprecated member")));
  }
  if (fails_on_classes && findings > 0) {
    output.failures.push_back(
        fmt::format("the project uses {} to replace, and {} is set.", counted(findings, "class"), flag));
  }
  return output;
}

CommandOutput run_migrate(const RunContext& run) {
  const RunRequest& request = run.request;
  migrate::MigrateRequest wanted{
      .project = {request.paths, request.classpath, request.reading.encoding, request.settings.release},
      .replace = request.replace,
      .rules = rules_request(run),
      .keep_api = request.keep_api,
      .write = request.write};
  const std::string test = lower(request.test);
  if (!test.empty() && test != "false" && test != "no") {
    wanted.test = test == "true" || test == "yes" ? "" : request.test;
  }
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
  const auto prints_diff = [&](const OutputDestination& each) {
    return each.format == "diff" || (each.format == "text" && !request.write);
  };
  if (std::ranges::any_of(request.destinations, prints_diff)) run.console.tell(report::migration_summary(migration));
  const std::size_t left = migration.left.size();
  const auto sarif = [](const migrate::Migration& result) { return report::migration_sarif(result, CF_VERSION); };
  CommandOutput output =
      rendered(std::move(migration),
               {{"text", text}, {"diff", report::migration_diff}, {"json", report::migration_json}, {"sarif", sarif}});
  if (request.fail_on_findings && left > 0) {
    output.failures.push_back(fmt::format("{} left, and --fail-on-findings is set.", counted(left, "use")));
  }
  return output;
}

}  // namespace classfinder::cli
