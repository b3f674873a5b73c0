#include "scan/deprecated_members.h"

#include "java/types/types.h"

namespace classfinder::scan {

const MemberFinding* DeprecatedMembers::find(const ClassReference& reference) {
  if (reference.target.empty() || (reference.target.starts_with('<') && project_.owns(reference.type))) return nullptr;
  auto types = project_.foreign_supertypes(
      reference.type, reference.kind == UseKind::kOverride ? std::string_view() : reference.target);
  if (!types.empty() && !reference.target.starts_with('<')) types.emplace_back(java::kObject);
  for (const auto& type : types) {
    const MemberTable& table = members_of(type);
    if (const auto found = table.find(reference.target); found != table.end()) {
      const auto& finding = found->second;
      return finding ? &*finding : nullptr;
    }
  }
  return nullptr;
}

const DeprecatedMembers::MemberTable& DeprecatedMembers::members_of(const std::string& type) {
  const bool is_new = !tables_.contains(type);
  MemberTable& table = tables_[type];
  const auto rows = is_new ? versions_.candidates(type, searcher_) : std::vector<index::Row>();
  if (rows.empty()) return table;
  const java::Members members =
      searcher_.members(searcher_.resolve(type + '@' + searcher_.index().origin(rows.front()).location));
  const auto add = [&](const java::Class& owner, const std::string& name, bool deprecated, const std::string& advice) {
    table.try_emplace(name, deprecated ? std::optional(MemberFinding{owner.name, name, advice}) : std::nullopt);
  };
  for (const auto& method : members.methods) {
    add(*method.owner, java::signature(*method.declared), java::is(*method.declared, java::kDeprecated),
        method.declared->deprecation.text);
  }
  for (const auto& field : members.fields) {
    add(*field.owner, field.declared->name, java::is(*field.declared, java::kDeprecated), "");
  }
  return table;
}

}  // namespace classfinder::scan
