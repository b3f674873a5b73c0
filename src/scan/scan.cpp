#include "scan/scan.h"

#include <algorithm>
#include <map>

#include "scan/uses.h"

namespace classfinder::scan {
namespace {

/// A finding that lacks only its replacements, and the search that gives them.
struct Pending {
  report::Finding finding;
  std::string query;
  std::vector<std::string> methods;
};

Pending pending_for(const Target& target, std::vector<report::Use> uses) {
  Pending pending{{{.query = {target.name}, .notes = target.notes}, target.deprecated, target.advice}, target.query};
  std::map<std::string, std::size_t> counts;
  for (const auto& use : uses) {
    if (use.kind == report::UseKind::kCall || use.kind == report::UseKind::kOverride) ++counts[use.target];
  }
  for (const auto& [signature, count] : counts) {
    pending.finding.methods.push_back({signature, count});
    if (target.api.contains(signature)) pending.methods.push_back(signature);
  }
  // Constructors alone cannot tell one replacement from another.
  const auto is_constructor = [](const std::string& signature) { return signature.starts_with(java::kConstructor); };
  if (!target.query.empty() && std::all_of(pending.methods.begin(), pending.methods.end(), is_constructor)) {
    pending.methods.clear();
    pending.finding.result.notes.emplace_back("The project calls none of its public methods, so all of them count.");
  }
  pending.finding.uses = std::move(uses);
  return pending;
}

void find_replacements(Pending& pending, search::Searcher& searcher, Settings settings) {
  if (pending.query.empty()) return;
  settings.methods = std::move(pending.methods);
  Progress silent;
  QueryResult found = std::move(searcher.search({&pending.query, 1}, settings, silent).front());
  QueryResult& result = pending.finding.result;
  if (found.error.empty()) result.query = std::move(found.query);
  result.error = std::move(found.error);
  result.notes.insert(result.notes.end(), found.notes.begin(), found.notes.end());
  result.candidates = std::move(found.candidates);
}

}  // namespace

report::Scan scan(const Options& options, search::Searcher& searcher, const cluster::World& world, Progress& progress) {
  search::validate(options.settings);
  report::Scan result{.requested = !options.replace.empty()};
  std::vector<Pending> pending;
  // Reading a project takes little beside the searches, so every rank does it rather than wait for a message.
  world.run_or_fail_together([&] {
    Project project(options.classes);
    Targets targets(searcher, project, options.replace);
    for (auto& [name, uses] : find_uses(project, targets)) {
      pending.push_back(pending_for(*targets.find(name), std::move(uses)));
    }
    targets.check_requests();
    result.class_files = project.class_files();
    result.notes = project.notes();
    for (auto& note : targets.notes()) result.notes.push_back(std::move(note));
  });
  progress.begin("Finding replacements", pending.size());
  for (Pending& next : pending) {
    find_replacements(next, searcher, options.settings);
    result.findings.push_back(std::move(next.finding));
    progress.advance(1);
  }
  progress.end();
  return result;
}

}  // namespace classfinder::scan
