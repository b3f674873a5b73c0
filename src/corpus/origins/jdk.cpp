#include "corpus/origins/jdk.h"

#include <cstdlib>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/files/file_tree.h"
#include "corpus/files/names.h"
#include "corpus/limits.h"

namespace classfinder::corpus {
namespace {

constexpr std::string_view kJdkIdentity = "jdk:";

std::string parent_of(std::string_view path) { return std::string(folder_of(path)); }

/// In order of preference. They need not exist.
std::vector<std::string> jdk_homes() {
  std::vector<std::string> homes;
  if (const char* home = std::getenv("JAVA_HOME"); home != nullptr && *home != '\0') {
    homes.push_back(absolute_path(home));
  }
  const char* path = std::getenv("PATH");
  for (const auto folder : split(path == nullptr ? "" : path, ':')) {
    const auto java = real_path(path_in(folder, "java"));
    if (java.empty() || !is_file(java)) continue;
    const auto home = parent_of(folder_of(java));
    homes.push_back(file_name(home) == "jre" ? parent_of(home) : home);
    break;
  }
  homes.emplace_back("/usr/lib/jvm/default-java");
  for (const auto& name : names_in("/usr/lib/jvm")) homes.push_back("/usr/lib/jvm/" + name);
  return homes;
}

/// Debian's JDK has a link to `src.zip` that dangles until the sources are installed.
std::string sources_of(const std::string& home) {
  for (const auto* name : {"/lib/src.zip", "/src.zip"}) {
    if (is_file(home + name)) return home + name;
  }
  return {};
}

Library library_of_home(const std::string& home) {
  constexpr std::string_view kKey = "JAVA_VERSION=\"";
  const auto release = Disk().load(home + "/release", kMaxMetadataBytes).value_or("");
  Library library{.project = "JDK", .identity = std::string(kJdkIdentity) + printable(real_path(home))};
  if (const auto key = release.find(kKey); key != std::string::npos) {
    const auto start = key + kKey.size();
    library.project += ' ' + printable(release.substr(start, release.find_first_of("\"\n", start) - start));
  }
  // Only builds of OpenJDK have this file; Oracle's own have other terms.
  const auto notices = names_in(home + "/legal/java.base");
  if (contains(notices, "ASSEMBLY_EXCEPTION") || is_file(home + "/ASSEMBLY_EXCEPTION")) {
    library.license = "GPL-2.0-only WITH Classpath-exception-2.0";
  }
  return library;
}

}  // namespace

std::vector<std::string> jdk_files() {
  for (const auto& home : jdk_homes()) {
    if (const auto sources = sources_of(home); !sources.empty()) return {sources};
    std::vector<std::string> files;
    for (const auto& name : names_in(home + "/jmods")) {
      if (name.ends_with(".jmod")) files.push_back(path_in(home + "/jmods", name));
    }
    if (!files.empty()) return files;
    if (is_file(home + "/jre/lib/rt.jar")) return {home + "/jre/lib/rt.jar"};
  }
  throw Error(
      "no JDK with sources or jmods was found at JAVA_HOME, on the PATH or in /usr/lib/jvm; install one (on Debian, "
      "openjdk-17-source), set JAVA_HOME, or name its src.zip in place of 'jdk'");
}

std::optional<Library> jdk_library(const std::string& path) {
  const auto name = file_name(path);
  if (name != "src.zip" && name != "rt.jar" && !name.ends_with(".jmod")) return std::nullopt;
  auto home = parent_of(path);
  for (int levels = 0; levels < 3 && !home.empty(); ++levels, home = parent_of(home)) {
    if (is_file(home + "/release") && (is_folder(home + "/bin") || is_folder(home + "/jmods"))) {
      return library_of_home(home);
    }
  }
  // Debian keeps the sources outside the JDK's folder.
  for (const auto& installed : jdk_homes()) {
    const auto sources = sources_of(installed);
    if (!sources.empty() && real_path(sources) == real_path(path) && is_file(installed + "/release")) {
      return library_of_home(installed);
    }
  }
  return std::nullopt;
}

bool is_jdk(const Library& library) { return library.identity.starts_with(kJdkIdentity); }

std::string jdk_home(const Library& jdk) { return jdk.identity.substr(kJdkIdentity.size()); }

}  // namespace classfinder::corpus
