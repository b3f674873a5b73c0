#include "rules/subjects.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "java/model/method_pattern.h"
#include "java/types/types.h"
#include "search/signals/class_names.h"

namespace classfinder::rules {
namespace {

/// The classes in a package and below it that its users can name. Empty if `name` is no package.
std::vector<std::string> classes_in_package(const index::Index& index, std::string name) {
  if (name.ends_with(".*")) name.resize(name.size() - 2);
  std::vector<std::string> names;
  if (!index.named(name).empty()) return names;
  for (const auto row : index.with_prefix(name + ".")) {
    const bool is_hidden = search::is_internal(index.package(row)) && !search::is_internal(name);
    if (index.traits(row).visibility == java::Visibility::kVisible && !is_hidden) names.emplace_back(index.name(row));
  }
  sort_unique(names);
  return names;
}

void list_members(const Subject& subject, SubjectClass& type) {
  std::vector<SubjectMember> wanted;
  const auto all = public_members(type.members);
  if (subject.members.empty() && subject.scope == Subject::Scope::kTyped) wanted = all;
  for (const auto& name : subject.members) {
    if (subject.scope == Subject::Scope::kTyped) {
      std::ranges::copy(members_named(type.members, name), std::back_inserter(wanted));
    } else {
      const auto found = std::ranges::find(all, name, &SubjectMember::name);
      wanted.push_back(found == all.end() ? SubjectMember{name} : *found);
    }
  }
  for (auto& member : wanted) {
    if (std::ranges::find(type.listed, member.name, &SubjectMember::name) == type.listed.end()) {
      type.listed.push_back(std::move(member));
    }
  }
}

}  // namespace

bool SubjectMember::is_deprecated() const {
  return method != nullptr ? java::is(*method->declared, java::kDeprecated)
                           : field != nullptr && java::is(*field->declared, java::kDeprecated);
}

std::vector<std::string> SubjectMember::types() const {
  std::vector<std::string> names;
  const auto add = [&](const java::Type& type) {
    names.push_back(java::head_of(type.erased));
    java::for_each_part(type.generic, [&](std::string_view part, bool is_name) {
      if (is_name && part.find('.') != std::string_view::npos) names.emplace_back(part);
    });
  };
  if (field != nullptr) add(field->type);
  if (method != nullptr) {
    std::ranges::for_each(method->parameters, add);
    add(method->result);
  }
  std::erase_if(names, [](const std::string& each) { return each == "void" || java::is_primitive(each); });
  return names;
}

std::vector<SubjectMember> public_members(const java::Members& members) {
  std::vector<SubjectMember> all;
  const auto add = [&](SubjectMember member) {
    if (std::ranges::find(all, member.name, &SubjectMember::name) == all.end()) all.push_back(std::move(member));
  };
  for (const auto& field : members.fields) {
    if (java::is(*field.declared, java::kPublic) && java::is(*field.declared, java::kStatic)) {
      add({.name = field.declared->name, .field = &field});
    }
  }
  for (const auto& method : members.methods) {
    if (method.is_api()) add({.name = java::signature(*method.declared), .method = &method});
  }
  return all;
}

std::vector<SubjectMember> members_named(const java::Members& members, const std::string& typed) {
  std::vector<SubjectMember> found;
  std::vector<std::string> names;
  const auto pattern = java::parse_method_pattern(typed);
  for (auto& member : public_members(members)) {
    if (member.name == typed) return {member};
    names.push_back(typed.find('(') == std::string::npos ? member.name.substr(0, member.name.find('(')) : member.name);
    if (member.method != nullptr && java::matches(pattern, *member.method->declared, members.type())) {
      found.push_back(std::move(member));
    }
  }
  if (!found.empty()) return found;
  if (typed == "toString()" || typed == "hashCode()" || typed == "equals(java.lang.Object)") return {{typed}};
  const std::string near = closest(typed, names);
  throw Error(fmt::format("{} has no public member {}.{}", members.type().name, typed,
                          near.empty() ? " Name a method, a signature such as add(int,Object), <init> or a constant."
                                       : fmt::format(" Did you mean {}?", near)));
}

std::vector<SubjectClass> resolve_subjects(const search::Searcher& searcher, std::span<const Subject> subjects) {
  std::vector<SubjectClass> classes;
  for (const auto& subject : subjects) {
    auto names =
        subject.members.empty() ? classes_in_package(searcher.index(), subject.name) : std::vector<std::string>();
    if (names.empty()) names.push_back(subject.name);
    for (const auto& name : names) {
      auto resolved = searcher.resolve(name);
      auto known = std::ranges::find(classes, resolved.type->name, &SubjectClass::name);
      if (known == classes.end()) {
        auto members = searcher.members(resolved);
        known = classes.insert(known, {std::move(resolved), name, std::move(members), {}, subject.replace_type});
      }
      list_members(subject, *known);
    }
  }
  return classes;
}

}  // namespace classfinder::rules
