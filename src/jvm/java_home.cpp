#include "jvm/java_home.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>

#include "classfinder/error.h"
#include "jvm/process.h"

namespace classfinder::jvm {
namespace {

/// The harness is compiled for this release.
constexpr int kOldestJava = 17;

/// An installation that does not state its version gets the benefit of the doubt.
bool is_recent_java(const std::filesystem::path& home) {
  constexpr std::string_view kKey = "JAVA_VERSION=\"";
  std::ifstream release(home / "release");
  for (std::string line; std::getline(release, line);) {
    if (line.starts_with(kKey)) return std::strtol(line.c_str() + kKey.size(), nullptr, 10) >= kOldestJava;
  }
  return true;
}

}  // namespace

std::string find_java_home() {
  const char* named = std::getenv("JAVA_HOME");
  for (const auto& java : {named == nullptr ? "" : std::string(named) + "/bin/java", find_program("java")}) {
    std::error_code missing;
    const auto home = std::filesystem::canonical(java, missing).parent_path().parent_path();
    if (!missing && is_recent_java(home)) return home.string();
  }
  throw Error(
      "verify needs Java 17 or later, and found none in JAVA_HOME or on PATH. Install one (on Debian: apt install "
      "default-jre-headless), or set JAVA_HOME.");
}

std::vector<std::string> java_files(const std::string& home) {
  std::set<std::string> files;
  for (const char* folder : {"/conf", "/lib"}) {
    std::error_code error;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(home + folder, error)) {
      if (!entry.is_symlink() || !entry.exists(error)) continue;
      const auto target = (entry.path().parent_path() / std::filesystem::read_symlink(entry)).lexically_normal();
      // A JVM needs neither the sources nor, without a network, the passwords for remote management.
      const bool needed = target.filename() != "src.zip" && target.parent_path().filename() != "management";
      if (needed && !target.string().starts_with(home + "/")) files.insert(target.string());
    }
  }
  std::vector<std::string> all{home};
  all.insert(all.end(), files.begin(), files.end());
  return all;
}

}  // namespace classfinder::jvm
