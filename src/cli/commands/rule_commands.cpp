// The commands that find rules.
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

}  // namespace classfinder::cli
