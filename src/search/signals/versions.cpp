#include "search/signals/versions.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <unordered_map>

#include "base/sets.h"
#include "corpus/origins/maven_version.h"
#include "search/class_store.h"

namespace classfinder::search {
namespace {

template <class T>
std::partial_ordering compare_if_known(const T& a, const T& b) {
  if (a == T{} || b == T{} || a == b) return std::partial_ordering::unordered;
  return a < b ? std::partial_ordering::less : std::partial_ordering::greater;
}

bool tells_apart(std::partial_ordering order) { return std::is_lt(order) || std::is_gt(order); }

}  // namespace

std::partial_ordering compare_ages(const index::Index& index, const ClassOverview& a, const ClassOverview& b) {
  if (is_later_generation(a.package, b.package)) return std::partial_ordering::greater;
  if (is_later_generation(b.package, a.package)) return std::partial_ordering::less;
  if (a.traits.in_jdk && b.traits.in_jdk) return compare_if_known(a.traits.first_release, b.traits.first_release);
  if (!a.row || !b.row) return std::partial_ordering::unordered;
  if (const auto order = index.compare_versions(*a.row, *b.row); tells_apart(order)) return order;
  if (a.project == b.project) {
    // In a library that says since when it has a class, those that do not say are from its start.
    return a.traits.since == b.traits.since ? std::partial_ordering::unordered : a.traits.since <=> b.traits.since;
  }
  if (java::simple_name(a.name) != java::simple_name(b.name)) return std::partial_ordering::unordered;
  return compare_if_known(a.traits.class_file_release, b.traits.class_file_release);
}

// An override seldom repeats the tag, so the earliest that any declaration of a signature has holds for all of them.
void hide_later_methods(const index::Index& index, index::Row row, int release, java::Members& members) {
  std::map<java::MethodRef, int> first_releases;
  for (const auto ancestor : hierarchy_of(index, row)) {
    const auto owner = std::ranges::find(members.hierarchy, index.name(ancestor), &java::Class::name);
    if (owner == members.hierarchy.end() || index.traits(ancestor).in_jdk == 0) continue;
    const auto details = index.member_details(ancestor).methods;
    for (std::size_t i = 0; i < std::min(details.size(), (*owner)->methods.size()); ++i) {
      const int since = index::java_release_of(index::parse_since(details[i].since));
      if (since == 0) continue;
      int& first = first_releases.try_emplace(java::ref_of((*owner)->methods[i]), since).first->second;
      first = std::min(first, since);
    }
  }
  std::erase_if(members.methods, [&](const java::MemberMethod& method) {
    const auto found = first_releases.find(java::ref_of(*method.declared));
    return found != first_releases.end() && found->second > release && method.owner->package.starts_with("java");
  });
}

bool ArtifactVersions::is_outdated(index::Row row) const {
  const auto name = index_.name(row);
  const auto is_later = [&](index::Row other) { return std::is_gt(index_.compare_versions(other, row)); };
  if (has_later_version()[index_.library(row)] && std::ranges::none_of(index_.named(name), is_later)) return true;
  const auto package = index_.package(row);
  const auto local = java::local_name(name, package);
  return std::ranges::any_of(index_.with_simple_name(local.substr(0, local.find('.'))),
                             [&](index::Row other) { return is_later_generation(index_.package(other), package); });
}

bool ArtifactVersions::has_several() const { return contains(has_later_version(), true); }

const std::vector<bool>& ArtifactVersions::has_later_version() const {
  std::call_once(compared_, [&] {
    std::unordered_map<std::string_view, std::string_view> latest;
    for (const auto& known : index_.libraries()) {
      const auto artifact = corpus::artifact_of(known);
      const auto version = corpus::version_of(known);
      auto& best = latest.try_emplace(artifact, version).first->second;
      if (std::is_gt(corpus::compare_maven_versions(version, best))) best = version;
    }
    for (const auto& known : index_.libraries()) {
      const auto artifact = corpus::artifact_of(known);
      const auto version = corpus::version_of(known);
      has_later_version_.push_back(std::is_lt(corpus::compare_maven_versions(version, latest[artifact])));
    }
  });
  return has_later_version_;
}

}  // namespace classfinder::search
