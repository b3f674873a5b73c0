#include "scan/uses.h"

#include <algorithm>
#include <tuple>

#include "scan/references.h"

namespace classfinder::scan {
namespace {

using report::Use;
using report::UseKind;

/// The target that a member of one of the project's classes overrides or is inherited from.
const Target* inherited_from(const Reference& reference, const Project& project, Targets& targets) {
  if (reference.target.empty() || reference.target.starts_with('<') || !project.owns(reference.type)) return nullptr;
  const auto declared = reference.kind == UseKind::kOverride ? std::string_view() : reference.target;
  for (const auto& parent : project.foreign_supertypes(reference.type, declared)) {
    const Target* target = targets.find(parent);
    if (target != nullptr && target->name == parent && target->inheritable.contains(reference.target)) return target;
  }
  return nullptr;
}

bool is_within(std::string_view type, std::string_view outer) {
  return type.starts_with(outer) &&
         (type.size() == outer.size() || type[outer.size()] == '.' || type[outer.size()] == '$');
}

bool comes_before(const Use& a, const Use& b) {
  const auto key = [](const Use& use) {
    return std::tie(use.type, use.line, use.member, use.kind, use.target, use.origin);
  };
  return key(a) < key(b);
}

/// A line that calls a method of a class need not be listed again for mentioning it. Mentions sort last on their line.
void drop_needless_mentions(std::vector<Use>& uses) {
  const auto needless = [](const Use& kept, const Use& use) {
    return use.kind == UseKind::kMention &&
           std::tie(kept.type, kept.line, kept.member) == std::tie(use.type, use.line, use.member);
  };
  std::vector<Use> kept;
  for (Use& use : uses) {
    if (kept.empty() || !needless(kept.back(), use)) kept.push_back(std::move(use));
  }
  uses = std::move(kept);
}

}  // namespace

std::map<std::string, std::vector<Use>> find_uses(Project& project, Targets& targets) {
  std::map<std::string, std::vector<Use>> uses;
  project.for_each_file([&](const Project::File& file) {
    const std::string user = file.contents.source_name(file.contents.name());
    std::string source;
    for_each_reference(file.contents, [&](const Reference& reference) {
      const Target* named = reference.kind == UseKind::kOverride ? nullptr : targets.find(reference.type);
      const Target* target = named != nullptr ? named : inherited_from(reference, project, targets);
      if (target == nullptr || is_within(user, target->name)) return;
      if (source.empty()) source = source_path(file);
      Use use{user,   reference.line, std::string(reference.member), reference.kind, std::string(reference.target),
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

}  // namespace classfinder::scan
