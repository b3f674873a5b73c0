#include "scan/scan.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "base/sets.h"
#include "scan/classes_to_replace.h"
#include "scan/deprecated_members.h"
#include "scan/references.h"
#include "scan/type_flow.h"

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

/// A class that is there twice, as in a folder and in the jar made of it, has each use once.
void sort_uses(std::vector<ClassUse>& uses) {
  const auto same = [](const ClassUse& a, const ClassUse& b) {
    return std::tie(a.type, a.line, a.member, a.kind, a.target) == std::tie(b.type, b.line, b.member, b.kind, b.target);
  };
  std::sort(uses.begin(), uses.end(), comes_before);
  uses.erase(std::unique(uses.begin(), uses.end(), same), uses.end());
  drop_needless_mentions(uses);
}

struct FoundUses {
  std::map<std::string, std::vector<ClassUse>> of_classes;
  std::map<std::pair<std::string, std::string>, MemberFinding> of_members;
};

/// `members` may be null.
FoundUses find_uses(ScannedProject& project, ClassesToReplace& targets, DeprecatedMembers* members) {
  FoundUses found;
  project.for_each_file([&](const ScannedProject::ProjectFile& file) {
    const std::string user = file.contents.source_name(file.contents.name());
    std::string source;
    for_each_reference(file.contents, [&](const ClassReference& reference) {
      const ClassToReplace* named = reference.kind == UseKind::kOverride ? nullptr : targets.find(reference.type);
      const ClassToReplace* target = named != nullptr ? named : inherited_from(reference, project, targets);
      const MemberFinding* member = target == nullptr && members != nullptr ? members->find(reference) : nullptr;
      if (target == nullptr ? member == nullptr : is_within(user, target->name)) return;
      if (source.empty()) source = project.source_path(file);
      ClassUse use{user,   reference.line, std::string(reference.member), reference.kind, std::string(reference.target),
                   source, file.origin};
      if (reference.method != nullptr) use.method = *reference.method;
      if (named != nullptr && named->name != reference.type) {
        use.kind = UseKind::kMemberClass;
        use.target = reference.type;
        use.method.reset();
      }
      auto& uses = target != nullptr
                       ? found.of_classes[target->name]
                       : found.of_members.try_emplace({member->owner, member->member}, *member).first->second.uses;
      uses.push_back(std::move(use));
    });
  });
  for (auto& [name, uses] : found.of_classes) sort_uses(uses);
  for (auto& [name, member] : found.of_members) sort_uses(member.uses);
  return found;
}

/// The methods that the uses call or override, in the order of their signatures.
std::vector<UsedMethod> used_methods(std::span<const ClassUse> uses) {
  std::map<std::string_view, UsedMethod> by_signature;
  for (const ClassUse& use : uses) {
    if (use.method) ++by_signature.try_emplace(use.target, UsedMethod{*use.method}).first->second.uses;
  }
  std::vector<UsedMethod> methods;
  methods.reserve(by_signature.size());
  for (auto& [signature, method] : by_signature) methods.push_back(std::move(method));
  return methods;
}

/// The flows in a class's own code do not count for it, since that code goes when the class does.
std::set<TypeFlow> type_flows(ScannedProject& project) {
  std::set<TypeFlow> all;
  project.for_each_file([&](const ScannedProject::ProjectFile& file) {
    const std::string user = file.contents.source_name(file.contents.name());
    std::set<TypeFlow> flows;
    find_type_flows(file.contents, flows);
    for (const auto& [from, to] : flows) {
      if (!is_within(user, from)) all.emplace(from, to);
      // One of the project's classes may owe the supertype to a class that it extends.
      if (!project.owns(from)) continue;
      const auto inherited = project.foreign_supertypes(from);
      if (contains(inherited, to)) continue;
      for (const std::string& parent : inherited) all.emplace(parent, to);
    }
  });
  return all;
}

/// Every class is an `Object`, so that says nothing.
std::vector<std::string> supertypes_in_use(const ClassToReplace& target, const std::set<TypeFlow>& flows) {
  std::vector<std::string> used;
  for (const std::string& supertype : target.supertypes) {
    if (supertype != java::kObject && flows.contains({target.name, supertype})) used.push_back(supertype);
  }
  sort_unique(used);
  return used;
}

/// The search for a finding's replacements; nothing if the index lacks its class. It may add a note to the finding.
std::optional<search::Query> query_for(const ClassToReplace& target, ScanFinding& finding) {
  if (!target.indexed) return std::nullopt;
  search::Query query{.original = *target.indexed, .supertypes = finding.used_as};
  for (const UsedMethod& used : finding.methods) {
    if (target.api.contains(used.method)) query.methods.push_back(used.method);
  }
  // Constructors alone cannot tell one replacement from another.
  if (std::ranges::all_of(query.methods, &java::MethodRef::is_constructor)) {
    query.methods.clear();
    finding.result.notes.emplace_back("The project calls none of its public methods, so all of them count.");
  }
  return query;
}

}  // namespace

ScanResult scan(const ScanOptions& options, search::Searcher& searcher, const cluster::World& world,
                Progress& progress) {
  search::validate(options.settings);
  ScanResult result{.requested = !options.replace.empty()};
  std::vector<search::Query> queries;
  std::vector<std::size_t> searched;  // For each query, the index of its finding.
  // Reading a project takes little beside the searches, so every MPI rank does it rather than wait for a message.
  world.run_or_fail_together([&] {
    ScannedProject project(options.classes, searcher.index());
    const LibraryVersions versions(project, options.class_path, searcher.index());
    ClassesToReplace targets(searcher, project, versions, options.replace);
    DeprecatedMembers members(searcher, project, versions);
    FoundUses found = find_uses(project, targets, result.requested ? nullptr : &members);
    for (auto& [name, member] : found.of_members) result.members.push_back(std::move(member));
    auto& all_uses = found.of_classes;
    const auto flows = all_uses.empty() ? std::set<TypeFlow>() : type_flows(project);
    for (auto& [name, uses] : all_uses) {
      const ClassToReplace& target = *targets.find(name);
      ScanFinding finding{
          {.query = {name}, .notes = target.notes}, target.deprecated, target.advice, used_methods(uses)};
      finding.uses = std::move(uses);
      finding.used_as = supertypes_in_use(target, flows);
      if (auto query = query_for(target, finding)) {
        query->libraries = versions.libraries();
        queries.push_back(std::move(*query));
        searched.push_back(result.findings.size());
      }
      result.findings.push_back(std::move(finding));
    }
    targets.check_requests();
    result.class_files = project.class_files();
    result.notes = project.notes();
    for (auto& note : targets.notes()) result.notes.push_back(std::move(note));
  });
  std::vector<QueryResult> answers = searcher.search(queries, options.settings, progress);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    QueryResult& own = result.findings[searched[i]].result;
    answers[i].notes.insert(answers[i].notes.begin(), own.notes.begin(), own.notes.end());
    own = std::move(answers[i]);
  }
  return result;
}

void add_rules(ScanResult& result, rules::RulesRequest request, const index::Index& index, const cluster::World& world,
               Progress& progress) {
  if (request.settings.to.empty()) request.settings.to = {"jdk"};
  for (const auto& each : result.members) {
    request.subjects.push_back({each.owner, {each.member}, rules::Subject::Scope::kInUse, false});
  }
  rules::RuleSet found;
  if (const auto failure = cluster::attempt([&] { found = rules::find_rules(index, request, world, progress); })) {
    result.notes.push_back("The members have no rules: " + failure->message);
  }
  for (auto& member : result.members) {
    const auto rule = std::ranges::find_if(found.rules, [&](const rules::Rule& each) {
      return each.owner == member.owner && each.member == member.member;
    });
    if (rule != found.rules.end() && !rule->choices.empty()) member.rule = rule->choices.front();
  }
}

}  // namespace classfinder::scan
