#include "corpus/origins/archive_metadata.h"

#include <algorithm>
#include <vector>

#include "base/sets.h"
#include "base/text/strings.h"
#include "corpus/files/names.h"
#include "corpus/limits.h"
#include "corpus/origins/license.h"
#include "corpus/origins/manifest.h"
#include "corpus/origins/pom.h"

namespace classfinder::corpus {
namespace {

constexpr std::string_view kMavenFolder = "META-INF/maven/";
constexpr std::size_t kMaxValueBytes = 1000;

/// The value of `key=value` in a properties file.
std::string property_value(std::string_view text, std::string_view key) {
  for (const auto line : split(text, '\n')) {
    const auto middle = line.find('=');
    if (middle == std::string_view::npos || trim(line.substr(0, middle)) != key) continue;
    return std::string(trim(line.substr(middle + 1)).substr(0, kMaxValueBytes));
  }
  return {};
}

/// The folder of the archive's own POM. A shaded jar also has those of all that it bundles.
std::string own_maven_folder(const Archive& archive, std::string_view file, std::string_view coordinates) {
  std::vector<std::string_view> folders;
  for (const auto& entry : archive.entries()) {
    const auto name = file_name(entry.name);
    if (entry.name.starts_with(kMavenFolder) && (name == "pom.properties" || name == "pom.xml")) {
      folders.push_back(folder_of(entry.name));
    }
  }
  sort_unique(folders);
  const auto artifact = coordinates.empty() ? std::string_view() : split(coordinates, ':')[1];
  std::string_view best;
  for (const auto folder : folders) {
    const bool fits = artifact.empty() ? file.starts_with(file_name(folder)) : file_name(folder) == artifact;
    if (fits && file_name(folder).size() > file_name(best).size()) best = folder;
  }
  return std::string(best.empty() && folders.size() == 1 && artifact.empty() ? folders.front() : best);
}

/// Such as `"Apache-2.0";link="https://...", EPL-2.0`. A comma may also be part of a name, so the whole is tried last.
std::string manifest_license(Archive& archive) {
  const auto manifest = archive.load(kManifestPath, kMaxMetadataBytes).value_or("");
  for (const auto* key : {"Bundle-License", "SPDX-License-Identifier", "Implementation-License", "License"}) {
    const auto value = manifest_value(manifest, key).substr(0, kMaxValueBytes);
    std::vector<std::string> licenses;
    for (const auto part : split(value, ',')) licenses.push_back(license_named(part));
    auto license = any_license_of(licenses);
    if (license.find(" OR ") == std::string::npos && !value.empty()) license = license_named(value);
    if (!license.empty()) return license;
  }
  return {};
}

/// A name with a version means the same in any folder; `lib.jar` does not.
std::string identity_by_name(std::string_view location) {
  const auto path = without_sources_suffix(without_extension(location));
  const auto name = path.substr(path.find_last_of("/!") + 1);
  return "archive:" + printable(has_version(name) ? name : path);
}

}  // namespace

Library library_of(Archive& archive, std::string_view location, Library known) {
  const auto file = location.substr(location.find_last_of("/!") + 1);
  if (known.project.empty()) known.project = printable(file);
  if (const auto folder = own_maven_folder(archive, file, known.coordinates); !folder.empty()) {
    Pom pom = PomReader(archive).read(folder + "/pom.xml");
    const auto text = archive.load(folder + "/pom.properties", kMaxMetadataBytes).value_or("");
    const Coordinates built{property_value(text, "groupId"), property_value(text, "artifactId"),
                            property_value(text, "version")};
    if (known.coordinates.empty()) known.coordinates = built.text();
    if (known.coordinates.empty()) known.coordinates = pom.coordinates.text();
    if (known.license.empty()) known.license = std::move(pom.license);
  }
  if (known.license.empty()) known.license = manifest_license(archive);
  if (known.license.empty()) known.license = license_in(archive, "META-INF");
  if (known.license.empty()) known.license = license_in(archive, "");
  if (known.identity.empty()) {
    known.identity = known.coordinates.empty() ? identity_by_name(location) : maven_identity(known.coordinates, file);
  }
  return known;
}

bool has_version(std::string_view stem) {
  const auto starts_version = [](char a, char b) { return (a == '-' || a == '_') && b >= '0' && b <= '9'; };
  return std::adjacent_find(stem.begin(), stem.end(), starts_version) != stem.end();
}

std::string_view without_sources_suffix(std::string_view stem) {
  for (const std::string_view suffix : {"-sources", "-source", "-src", ".sources", "_src"}) {
    if (has_extension(stem, suffix)) return stem.substr(0, stem.size() - suffix.size());
  }
  return stem;
}

std::string maven_identity(std::string_view coordinates, std::string_view file) {
  const auto parts = split(coordinates, ':');
  const auto start = std::string(parts[1]).append("-").append(parts[2]).append("-");
  const auto stem = without_sources_suffix(without_extension(file));
  std::string identity(coordinates);
  return stem.starts_with(start) ? identity + ':' + printable(stem.substr(start.size())) : identity;
}

}  // namespace classfinder::corpus
