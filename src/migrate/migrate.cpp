#include "migrate/migrate.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cluster/messages.h"
#include "migrate/dependencies.h"
#include "migrate/rewriter.h"
#include "migrate/test_runner.h"
#include "migrate/transaction.h"

namespace classfinder::migrate {
namespace {

/// What the root tells the other ranks, so that all find the same rules.
struct RuleOrder {
  std::vector<rules::Subject> subjects;
  std::vector<std::string> libraries;
  std::vector<std::string> targets;
  int release = 0;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(subjects, libraries, targets, release);
  }
};

std::string without_wildcard(std::string name) {
  if (name.ends_with(".*")) name.resize(name.size() - 2);
  return escape(name, {{'$', "."}});
}

/// The root's part.
class ProjectMigration {
 public:
  ProjectMigration(const MigrateRequest& request, Progress& progress) : request_(request), progress_(progress) {
    jvm::Worker::require();
    if (request.write && recover_write(project_root(request.project.paths))) {
      notes_.emplace_back("An earlier write was interrupted. It has been finished or undone first.");
    }
    project_ = read_project(request.project, workspace_, progress);
    if (request.test && request.test->empty() && project_.tool == BuildTool::kNone) {
      throw UsageError("--test needs a command for folders without a build file, such as --test 'ant test'.");
    }
  }

  RuleOrder read() {
    RuleOrder order{.release = project_.release};
    for (const auto& target : request_.rules.settings.to) {
      const auto packages = target.find(':') == std::string::npos ? std::vector{without_wildcard(target)}
                                                                  : add_artifact(parse_coordinates(target));
      order.targets.insert(order.targets.end(), packages.begin(), packages.end());
    }
    if (order.targets.empty()) order.targets = {"jdk"};
    std::vector<std::string> replace;
    std::ranges::transform(request_.replace, std::back_inserter(replace), without_wildcard);
    progress_.begin("Compiling the project", 1);
    order.subjects = rewriter_.emplace(project_, workspace_, request_.rules.sandbox).read(replace, order.targets);
    progress_.end();
    for (const auto& name : replace) {
      const auto is_named = [&](const rules::Subject& each) {
        return each.name == name || each.name.starts_with(name + ".");
      };
      if (std::ranges::none_of(order.subjects, is_named)) {
        notes_.push_back(
            fmt::format("The project uses no library class or package {}. Names must be qualified.", name));
      }
    }
    order.libraries = project_.libraries;
    return order;
  }

  Migration finish(rules::RuleSet rules) {
    rules_ = std::move(rules);
    progress_.begin("Rewriting", 1);
    Migration migration = rewrite({});
    progress_.end();
    std::optional<TestRunner> tests;
    if (request_.test && !migration.files.empty()) {
      progress_.begin("Running the tests", 1);
      migration = tested(std::move(migration), tests.emplace(project_, *request_.test, workspace_));
      progress_.end();
      notes_.push_back(tests->summary());
    }
    Migration trimmed = migration;
    remove_dependencies(project_, trimmed, progress_);
    if (tests && trimmed.files != migration.files && !tests->new_failure(trimmed.files).empty()) {
      notes_.emplace_back(
          "No source uses the old library any more, but the tests fail without it, so the build keeps it.");
    } else {
      migration = std::move(trimmed);
    }
    for (const auto* notes : {&rules_.notes, &notes_}) {
      migration.notes.insert(migration.notes.end(), notes->begin(), notes->end());
    }
    std::ranges::sort(migration.files, {}, &FileChange::path);
    if (request_.write) write_files(project_.root, migration.files);
    migration.written = request_.write;
    return migration;
  }

 private:
  /// Returns its packages. The project's own version of it wins.
  std::vector<std::string> add_artifact(const Coordinates& artifact) {
    progress_.begin("Fetching " + artifact.artifact, 1);
    const auto jars = fetch_artifact(artifact, workspace_);
    progress_.end();
    if (std::ranges::none_of(project_.libraries, [&](const std::string& jar) { return is_jar_of(jar, artifact); })) {
      std::ranges::copy_if(jars, std::back_inserter(project_.libraries),
                           [&](const std::string& jar) { return !contains(project_.libraries, jar); });
    }
    return artifacts_.emplace_back(TargetArtifact{artifact, top_packages(jars.front())}).packages;
  }

  Migration rewrite(const std::vector<Exclusion>& excluded) {
    std::vector<std::string> given;
    for (const auto& type : request_.rules.given.types) given.push_back(type.from);
    Migration migration = rewriter_.value().rewrite(rules_, given, request_.keep_api, excluded);
    add_dependencies(project_, artifacts_, migration);
    return migration;
  }

  Migration tested(Migration whole, TestRunner& tests) {
    if (tests.new_failure(whole.files).empty()) return whole;
    std::vector<int> units;
    for (const auto& change : whole.changed) units.push_back(change.unit);
    sort_unique(units);
    // The first trial repeats the run that failed, so a test that failed by chance costs no change.
    return rewrite(narrow_failure(units, [&](std::span<const int> kept) {
      std::vector<Exclusion> others;
      for (const int unit : units) {
        if (!contains(kept, unit)) others.push_back({.unit = unit});
      }
      return tests.new_failure(rewrite(others).files);
    }));
  }

  const MigrateRequest& request_;
  Progress& progress_;
  jvm::Workspace workspace_;
  Project project_;
  std::vector<TargetArtifact> artifacts_;
  std::optional<Rewriter> rewriter_;
  rules::RuleSet rules_;
  std::vector<std::string> notes_;
};

rules::RuleSet rules_for(const RuleOrder& order, const MigrateRequest& request, const index::Index& index,
                         const cluster::World& world, Progress& progress) {
  rules::RulesRequest wanted = request.rules;
  wanted.classpath = order.libraries;
  wanted.settings.to = order.targets;
  wanted.settings.release = order.release;
  std::vector<std::string> unknown;
  for (const auto& subject : order.subjects) {
    if (index.named(subject.name).empty()) {
      unknown.push_back(subject.name);
    } else {
      wanted.subjects.push_back(subject);
    }
  }
  rules::RuleSet found = rules::find_rules(index, wanted, world, progress);
  if (!unknown.empty()) {
    found.notes.push_back(fmt::format("The index lacks {}. Leave out --index to use one of the project's libraries.",
                                      listed(unknown, 3)));
  }
  return found;
}

}  // namespace

Migration migrate(const MigrateRequest& request, const IndexOpener& open_index, const cluster::World& world,
                  Progress& progress) {
  std::optional<ProjectMigration> own;
  RuleOrder order;
  world.run_or_fail_together([&] {
    if (world.is_root()) order = own.emplace(request, progress).read();
  });
  cluster::broadcast(world, order);
  auto rules = order.subjects.empty() ? rules::RuleSet()
                                      : rules_for(order, request, open_index(order.libraries), world, progress);
  Migration migration;
  world.run_or_fail_together([&] {
    if (own) migration = own->finish(std::move(rules));
  });
  return migration;
}

}  // namespace classfinder::migrate
