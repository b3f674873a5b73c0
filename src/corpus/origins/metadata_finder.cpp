#include "corpus/origins/metadata_finder.h"

#include <algorithm>
#include <filesystem>
#include <tuple>

#include "corpus/files/archive.h"
#include "corpus/files/names.h"
#include "corpus/limits.h"
#include "corpus/origins/archive_metadata.h"
#include "corpus/origins/jdk.h"
#include "corpus/origins/license.h"

namespace classfinder::corpus {
namespace {

/// What a file's path in a repository says.
struct RepositoryPath {
  Coordinates coordinates;  ///< The group may be unknown.
  std::string pom;
  std::string root;
  bool gradle = false;
};

std::string group_folder(std::string group) {
  std::replace(group.begin(), group.end(), '.', '/');
  return group;
}

/// `root/group/artifact/version/hash/file` in Gradle's cache; `root/g/r/o/u/p/artifact/version/file` in Maven's.
std::string pom_path(const std::string& root, const Coordinates& coordinates, bool gradle) {
  const auto& [group, artifact, version] = coordinates;
  const auto folder = root + '/' + (gradle ? group : group_folder(group)) + '/' + artifact + '/' + version;
  const auto name = artifact + '-' + version + ".pom";
  if (!gradle) return path_in(folder, name);
  for (const auto& hash : names_in(folder)) {
    if (auto path = path_in(path_in(folder, hash), name); is_file(path)) return path;
  }
  return {};
}

std::optional<RepositoryPath> gradle_path(std::string_view path) {
  const auto version = folder_of(folder_of(path));
  const auto artifact = folder_of(version);
  const auto group = folder_of(artifact);
  if (!file_name(folder_of(group)).starts_with("files-")) return std::nullopt;
  RepositoryPath located{
      {std::string(file_name(group)), std::string(file_name(artifact)), std::string(file_name(version))},
      "",
      std::string(folder_of(group)),
      true};
  located.pom = pom_path(located.root, located.coordinates, true);
  return located;
}

std::optional<RepositoryPath> maven_path(std::string_view path) {
  const auto folder = folder_of(path);
  RepositoryPath located{{"", std::string(file_name(folder_of(folder))), std::string(file_name(folder))}};
  const auto stem = located.coordinates.artifact + '-' + located.coordinates.version;
  // A snapshot's file has a time in the place of the word.
  if (!file_name(path).starts_with(stem.substr(0, stem.rfind("SNAPSHOT")))) return std::nullopt;
  located.pom = path_in(folder, stem + ".pom");
  const auto groups = folder_of(folder_of(folder));
  for (const std::string_view root :
       {"/.m2/repository/", "/maven-repo/", "/m2repository/", "/maven2/", "/repository/"}) {
    const auto start = groups.find(root);
    if (start == std::string_view::npos) continue;
    located.coordinates.group = groups.substr(start + root.size());
    std::replace(located.coordinates.group.begin(), located.coordinates.group.end(), '/', '.');
    break;
  }
  return located;
}

}  // namespace

std::optional<Library> LibraryMetadataFinder::in_repository(const std::string& path) {
  auto found = gradle_path(path);
  if (!found) found = maven_path(path);
  if (!found) return std::nullopt;
  RepositoryPath& located = *found;
  if (!located.gradle) {
    if (auto group = poms_.read(located.pom).coordinates.group; !group.empty()) {
      located.coordinates.group = std::move(group);
    }
    const auto groups = folder_of(folder_of(folder_of(path)));
    const auto suffix = '/' + group_folder(located.coordinates.group);
    if (groups.ends_with(suffix)) located.root = groups.substr(0, groups.size() - suffix.size());
  }
  Library library{.coordinates = located.coordinates.text()};
  if (library.coordinates.empty()) return std::nullopt;
  const Pom pom = poms_.read(located.pom, [&](const Coordinates& parent) {
    return located.root.empty() ? "" : pom_path(located.root, parent, located.gradle);
  });
  library.license = pom.license;
  if (library.license.empty() && !pom.debian_package.empty() && located.root.ends_with("/share/maven-repo")) {
    const auto copyright = path_in(folder_of(located.root), "doc/" + pom.debian_package + "/copyright");
    library.license = license_of_debian_copyright(disk_.load(copyright, kMaxMetadataBytes).value_or(""));
  }
  library.identity = maven_identity(library.coordinates, file_name(path));
  return library;
}

/// Debian keeps a jar in `share/java`, and its POM beside a link to it in `share/maven-repo`.
const std::vector<std::string>& LibraryMetadataFinder::debian_links(const std::string& path) {
  const auto real = real_path(path);
  const auto share = real.rfind("/share/java/");
  const auto repository = share == std::string::npos ? "" : real.substr(0, share) + "/share/maven-repo";
  const auto [links, first] = links_.try_emplace(repository);
  if (first) {
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator entry(repository, error), end; !error && entry != end;
         entry.increment(error)) {
      const std::string& link = entry->path().native();
      if (kind_of(link) == FileKind::kArchive) links->second[real_path(link)].push_back(link);
    }
    for (auto& [target, names] : links->second) std::sort(names.begin(), names.end(), tells_more);
  }
  return links->second[real];
}

/// A sources jar seldom says what it is, but the compiled jar beside it does.
Library LibraryMetadataFinder::of_twin(const std::string& path) {
  const std::string stem(without_sources_suffix(without_extension(path)));
  if (stem == without_extension(path)) return {};
  for (const auto& twin : {stem + ".jar", stem + ".aar"}) {
    if (!is_file(twin)) continue;
    try {
      const DiskFile file(twin);
      const auto archive = open_archive(file.bytes(), expansion_allowance(file.bytes().size()));
      Library library = library_of(*archive, twin, of_archive({&twin, 1}));
      library.project.clear();
      return library;
    } catch (const SkipFile&) {
      return {};  // It is reported if it is part of the corpus.
    }
  }
  return {};
}

Library LibraryMetadataFinder::of_archive(std::span<const std::string> paths) {
  for (const auto& path : paths) {
    if (auto library = jdk_library(path)) return *library;
  }
  for (const auto names : {std::span<const std::string>(debian_links(paths.front())), paths}) {
    for (const auto& path : names) {
      if (auto library = in_repository(path)) return *library;
    }
  }
  const auto beside = std::string(without_sources_suffix(without_extension(paths.front()))) + ".pom";
  Pom pom = poms_.read(beside);
  Library library{.coordinates = pom.coordinates.text(), .license = std::move(pom.license)};
  return library.coordinates.empty() && library.license.empty() ? of_twin(paths.front()) : library;
}

Library LibraryMetadataFinder::of_file(const std::string& path, const std::string& root) {
  const auto folder = folder_of(path);
  const BuildModule& module = modules_.of(folder, modules_.top_for(root.empty() ? folder : root));
  Library library{.coordinates = module.coordinates, .license = module.license, .identity = module.coordinates};
  if (module.repository) library.project = printable(file_name(*module.repository));
  if (module.folder && library.identity.empty()) library.identity = "folder:" + printable(*module.folder);
  return library;
}

bool tells_more(const std::string& a, const std::string& b) {
  const auto rank = [](const std::string& path) {
    const auto stem = without_extension(file_name(path));
    const bool alias = stem.ends_with("-debian") || stem.ends_with(".x");  // Debian's names for any version.

    // Links with an old or borrowed name are common, so the file's own name, with or without a version, comes first.
    const auto real = real_path(path);
    const bool own = stem.starts_with(without_extension(file_name(real)));
    return std::tuple(alias, !has_version(stem), !own, path.size(), std::string_view(path));
  };
  return rank(a) < rank(b);
}

}  // namespace classfinder::corpus
