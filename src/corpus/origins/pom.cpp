#include "corpus/origins/pom.h"

#include <filesystem>
#include <pugixml.hpp>
#include <set>
#include <vector>

#include "base/text/strings.h"
#include "corpus/files/names.h"
#include "corpus/limits.h"
#include "corpus/origins/license.h"

namespace classfinder::corpus {
namespace {

constexpr int kMaxPomParents = 16;
constexpr std::size_t kMaxPomValueBytes = 256;

std::string value_of(pugi::xml_node node) { return printable(trim(node.text().get()).substr(0, kMaxPomValueBytes)); }

Coordinates coordinates_of(pugi::xml_node node) {
  return {value_of(node.child("groupId")), value_of(node.child("artifactId")), value_of(node.child("version"))};
}

std::string license_of_pom(pugi::xml_node project) {
  std::vector<std::string> licenses;
  for (const auto license : project.child("licenses").children("license")) {
    // Together, since one may have the family and the other the version.
    const auto name = value_of(license.child("name"));
    const auto spdx = license_named(name);
    licenses.push_back(spdx.empty() ? license_named(name + ' ' + value_of(license.child("url"))) : spdx);
    if (licenses.back().empty()) licenses.back() = license_named(value_of(license.child("url")));
  }
  return any_license_of(licenses);
}

}  // namespace

std::string Coordinates::text() const {
  if (group.empty() || artifact.empty() || version.empty()) return {};
  const std::string text = group + ':' + artifact + ':' + version;
  return text.find("${") == std::string::npos ? printable(text) : "";
}

const PomReader::PomFile& PomReader::file(const std::string& path) {
  const auto [found_at, first] = files_.try_emplace(path);
  PomFile& file = found_at->second;
  const auto bytes = first ? tree_.load(path, kMaxMetadataBytes) : std::nullopt;
  if (!bytes) return file;
  pugi::xml_document document;
  document.load_buffer(bytes->data(), bytes->size());  // After an error, it keeps what came before.
  const auto project = document.child("project");
  const auto parent = project.child("parent");
  file.own = {coordinates_of(project), license_of_pom(project)};
  for (const auto holder : {project, project.child("dependencyManagement")}) {
    for (const auto dependency : holder.child("dependencies").children("dependency")) {
      if (!dependency.child("version").empty()) file.own.dependencies.push_back(coordinates_of(dependency));
    }
  }
  file.names_license = !project.child("licenses").child("license").empty();
  file.parent = coordinates_of(parent);
  std::filesystem::path relative = value_of(parent.child("relativePath"));
  if (relative.empty()) relative = "..";
  if (relative.extension() != ".xml") relative /= "pom.xml";
  file.parent_path = (std::filesystem::path(folder_of(path)) / relative.relative_path()).lexically_normal();
  for (const auto property : project.child("properties")) file.properties.emplace(property.name(), value_of(property));
  file.properties.emplace("project.parent.version", file.parent.version);
  file.properties.emplace("project.parent.groupId", file.parent.group);
  return file;
}

Pom PomReader::read(const std::string& path, const PomLocator& locate) {
  std::vector<const PomFile*> hierarchy{&file(path)};
  while (hierarchy.size() <= kMaxPomParents && !hierarchy.back()->parent.artifact.empty()) {
    const PomFile& child = *hierarchy.back();
    const PomFile* parent = &file(child.parent_path);
    if (parent->own.coordinates.artifact != child.parent.artifact && locate) parent = &file(locate(child.parent));
    if (parent->own.coordinates.artifact != child.parent.artifact) break;
    hierarchy.push_back(parent);
  }

  const auto property = [&](std::string_view name) -> const std::string* {
    for (const PomFile* pom : hierarchy) {
      if (const auto found = pom->properties.find(name); found != pom->properties.end()) return &found->second;
    }
    return nullptr;
  };
  const auto expanded = [&](std::string text) {
    for (int rounds = 0; rounds < kMaxPomParents; ++rounds) {
      const auto start = text.find("${");
      const auto end = text.find('}', start);
      const auto* value = end == std::string::npos ? nullptr : property(text.substr(start + 2, end - start - 2));
      if (value == nullptr) break;
      text.replace(start, end + 1 - start, *value);
    }
    return text;
  };

  const PomFile& own = *hierarchy.front();
  const auto& [group, artifact, version] = own.own.coordinates;
  Pom pom{{expanded(group.empty() ? own.parent.group : group), expanded(artifact),
           expanded(version.empty() ? own.parent.version : version)}};
  if (const auto* package = property("debian.package")) pom.debian_package = *package;
  std::set<std::string> artifacts;
  for (const PomFile* ancestor : hierarchy) {
    for (const Coordinates& each : ancestor->own.dependencies) {
      if (!artifacts.insert(each.group + ':' + each.artifact).second) continue;
      pom.dependencies.push_back({expanded(each.group), expanded(each.artifact), expanded(each.version)});
    }
  }
  for (const PomFile* ancestor : hierarchy) {
    pom.license = ancestor->own.license;
    if (ancestor->names_license) break;
  }
  return pom;
}

}  // namespace classfinder::corpus
