#include "scan/scan.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "scan/classes_to_replace.h"
#include "scan/references.h"

namespace classfinder::scan {
namespace {

/// The target that a member of one of the project's classes overrides or is inherited from.
const ClassToReplace* inherited_from(const ClassReference& reference, const ScannedProject& project,
                                     ClassesToReplace& targets) {
  if (reference.target.empty() || reference.target.starts_with('<') || !project.owns(reference.type)) return nullptr;
  const auto declared = reference.kind == UseKind::kOverride ? std::string_view() : reference.target;
  for (const auto& parent : project.foreign_supertypes(reference.type, declared)) {
    const ClassToReplace* target = targets.find(parent);
    if (target != nullptr && target->name == parent && target->inheritable.contains(reference.target)) return target;
  }
  return nullptr;
}

bool is_within(std::string_view type, std::string_view outer) {
  return type.starts_with(outer) &&
         (type.size() == outer.size() || type[outer.size()] == '.' || type[outer.size()] == '$');
}

bool comes_before(const ClassUse& a, const ClassUse& b) {
  const auto key = [](const ClassUse& use) {
    return std::tie(use.type, use.line, use.member, use.kind, use.target, use.origin);
  };
  return key(a) < key(b);
}

/// A line that calls a method of a class need not be listed again for mentioning it. Mentions sort last on their line.
void drop_needless_mentions(std::vector<ClassUse>& uses) {
  const auto needless = [](const ClassUse& kept, const ClassUse& use) {
    return use.kind == UseKind::kMention &&
           std::tie(kept.type, kept.line, kept.member) == std::tie(use.type, use.line, use.member);
  };
  std::vector<ClassUse> kept;
  for (ClassUse& use : uses) {
    if (kept.empty() || !needless(kept.back(), use)) kept.push_back(std::move(use));
  }
  uses = std::move(kept);
}

/// The uses of each class to replace, by its name. Each list is sorted, and has no use twice.
std::map<std::string, std::vector<ClassUse>> find_uses(ScannedProject& project, ClassesToReplace& targets) {
  std::map<std::string, std::vector<ClassUse>> uses;
  project.for_each_file([&](const ScannedProject::ProjectFile& file) {
    const std::string user = file.contents.source_name(file.contents.name());
    std::string source;
    for_each_reference(file.contents, [&](const ClassReference& reference) {
      const ClassToReplace* named = reference.kind == UseKind::kOverride ? nullptr : targets.find(reference.type);
      const ClassToReplace* target = named != nullptr ? named : inherited_from(reference, project, targets);
      if (target == nullptr || is_within(user, target->name)) return;
      if (source.empty()) source = source_path(file);
      ClassUse use{user,   reference.line, std::string(reference.member), reference.kind, std::string(reference.target),
                   source, file.origin};
      if (named != nullptr && named->name != reference.type) {
        use.kind = UseKind::kMemberClass;
        use.target = reference.type;
      }
      uses[target->name].push_back(std::move(use));
    });
  });
  for (auto& [name, list] : uses) {
    std::sort(list.begin(), list.end(), comes_before);
    list.erase(std::unique(list.begin(), list.end()), list.end());
    drop_needless_mentions(list);
  }
  return uses;
}

/// A finding that lacks only its replacements, and the search that gives them.
struct PendingFinding {
  ScanFinding finding;
  std::string query;
  std::vector<std::string> methods;
};

PendingFinding pending_for(const ClassToReplace& target, std::vector<ClassUse> uses) {
  PendingFinding pending{{{.query = {target.name}, .notes = target.notes}, target.deprecated, target.advice},
                         target.query};
  std::map<std::string, std::size_t> counts;
  for (const auto& use : uses) {
    if (use.kind == UseKind::kCall || use.kind == UseKind::kOverride) ++counts[use.target];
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

void find_replacements(PendingFinding& pending, search::Searcher& searcher, Settings settings) {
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

ScanResult scan(const ScanOptions& options, search::Searcher& searcher, const cluster::World& world,
                Progress& progress) {
  search::validate(options.settings);
  ScanResult result{.requested = !options.replace.empty()};
  std::vector<PendingFinding> pending;
  // Reading a project takes little beside the searches, so every rank does it rather than wait for a message.
  world.run_or_fail_together([&] {
    ScannedProject project(options.classes);
    ClassesToReplace targets(searcher, project, options.replace);
    for (auto& [name, uses] : find_uses(project, targets)) {
      pending.push_back(pending_for(*targets.find(name), std::move(uses)));
    }
    targets.check_requests();
    result.class_files = project.class_files();
    result.notes = project.notes();
    for (auto& note : targets.notes()) result.notes.push_back(std::move(note));
  });
  progress.begin("Finding replacements", pending.size());
  for (PendingFinding& next : pending) {
    find_replacements(next, searcher, options.settings);
    result.findings.push_back(std::move(next.finding));
    progress.advance(1);
  }
  progress.end();
  return result;
}

}  // namespace classfinder::scan
