#include "migrate/dependencies.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/file.h"
#include "base/text/strings.h"
#include "corpus/files/archive.h"
#include "jvm/class_path.h"
#include "migrate/pom_editor.h"

namespace classfinder::migrate {
namespace {

using std::filesystem::path;

const std::string& bytes_after(const SourceFile& file, const Migration& migration) {
  const auto found = std::ranges::find(migration.files, file.path, &FileChange::path);
  return found == migration.files.end() ? file.bytes : found->after;
}

bool mentions(std::string_view source, const std::vector<std::string>& packages) {
  return std::ranges::any_of(
      packages, [&](const std::string& each) { return source.find(each + ".") != std::string_view::npos; });
}

/// The entry of a build file, which is added if there is none.
FileChange& change_of(const path& file, Migration& migration) {
  const auto found = std::ranges::find(migration.files, file.string(), &FileChange::path);
  if (found != migration.files.end()) return *found;
  const std::string bytes = read_file(file);
  return migration.files.emplace_back(FileChange{file, bytes, bytes});
}

std::string pom_after(const path& file, const Migration& migration) {
  const auto found = std::ranges::find(migration.files, file.string(), &FileChange::path);
  return found == migration.files.end() ? read_file(file) : found->after;
}

path gradle_file(const path& module) {
  return std::filesystem::exists(module / "build.gradle.kts") ? module / "build.gradle.kts" : module / "build.gradle";
}

/// The folders of the modules, and those between them and the root, that have one of some build files.
std::set<path> build_files(const Project& project, std::initializer_list<std::string_view> names) {
  std::set<path> files;
  for (const auto& source : project.files) {
    for (path folder = source.module; is_within(folder, project.root) && folder.has_relative_path();
         folder = folder.parent_path()) {
      for (const auto name : names) files.insert(folder / name);
    }
  }
  std::erase_if(files, [](const path& each) { return !std::filesystem::is_regular_file(each); });
  return files;
}

/// The jars that held a replaced class, and whose packages no source names any more.
std::vector<std::string> unused_libraries(const Project& project, const Migration& migration) {
  std::set<std::string> owners;
  for (const auto& change : migration.changed) owners.insert(change.owner);
  std::vector<std::string> jars;
  for (const auto& jar : project.libraries) {
    if (!jar.ends_with(".jar") ||
        std::ranges::none_of(owners, [&](const std::string& each) { return jvm::holds_class(jar, each); })) {
      continue;
    }
    const auto packages = top_packages(jar);
    if (std::ranges::none_of(
            project.files, [&](const SourceFile& file) { return mentions(bytes_after(file, migration), packages); })) {
      jars.push_back(jar);
    }
  }
  return jars;
}

void note_gradle_lines(const Project& project, const std::string& jar, Migration& migration) {
  // Gradle's cache has GROUP/ARTIFACT/VERSION/HASH/FILE, and a Maven repository has no hash.
  const path version = path(jar).parent_path();
  const bool has_hash = path(jar).filename().string().find(version.filename().string()) == std::string::npos;
  const std::string artifact = (has_hash ? version.parent_path() : version).parent_path().filename();
  const std::size_t before = migration.notes.size();
  for (const auto& file : build_files(project, {"build.gradle", "build.gradle.kts"})) {
    const std::string text = read_file(file);
    int number = 0;
    for (const auto line : split(text, '\n')) {
      ++number;
      if (line.find(":" + artifact + ":") == std::string_view::npos &&
          line.find(path(jar).filename().string()) == std::string_view::npos) {
        continue;
      }
      migration.notes.push_back(fmt::format("Remove line {} of {}, which nothing needs now: {}", number,
                                            file.lexically_relative(project.root).string(), trim(line)));
    }
  }
  if (migration.notes.size() == before) {
    migration.notes.push_back(fmt::format("No source uses {} any more.", path(jar).filename().string()));
  }
}

void remove_from_poms(const Project& project, const WorkingCopy& copy, const std::string& jar, Migration& migration) {
  const auto kept = migration.files;
  bool is_declared = false;
  for (const auto& pom : build_files(project, {"pom.xml"})) {
    for (const auto& dependency : dependencies_in(pom_after(pom, migration))) {
      if (!is_jar_of(jar, dependency)) continue;
      FileChange& change = change_of(pom, migration);
      change.after = without_dependency(change.after, dependency);
      is_declared = true;
    }
  }
  if (!is_declared) return;
  for (const auto& file : migration.files) copy.put(file.path, file.after);
  auto command = maven_command(copy.root());
  command.insert(command.end(), {"--quiet", "test-compile"});
  if (run_as_user(command, copy.root()).status == 0) return;
  for (const auto& file : migration.files) copy.put(file.path, file.before);
  migration.files = kept;
  migration.notes.push_back(fmt::format(
      "No source uses {} any more, but the build fails without it. Declare what it brings along, then remove it.",
      path(jar).filename().string()));
}

}  // namespace

std::vector<std::string> top_packages(const std::string& jar) {
  const std::string bytes = read_file(jar);
  const auto archive = corpus::open_archive(bytes, corpus::expansion_allowance(bytes.size()));
  std::set<std::string> all;
  for (const auto& entry : archive->entries()) {
    const auto slash = entry.name.rfind('/');
    if (entry.name.ends_with(".class") && slash != std::string::npos && !entry.name.starts_with("META-INF/")) {
      all.insert(escape(entry.name.substr(0, slash), {{'/', "."}}));
    }
  }
  std::vector<std::string> tops;
  for (const auto& package : all) {
    if (tops.empty() || !package.starts_with(tops.back() + ".")) tops.push_back(package);
  }
  return tops;
}

void add_dependencies(const Project& project, const std::vector<TargetArtifact>& targets, Migration& migration) {
  for (const auto& [artifact, packages] : targets) {
    std::map<path, bool> only_tests;
    for (const auto& file : project.files) {
      if (&bytes_after(file, migration) == &file.bytes || !mentions(bytes_after(file, migration), packages)) continue;
      only_tests.try_emplace(file.module, true).first->second &= file.is_test;
    }
    const std::string name = fmt::format("{}:{}:{}", artifact.group, artifact.artifact, artifact.version);
    for (const auto& [module, is_test] : only_tests) {
      if (project.tool == BuildTool::kNone) {
        migration.notes.push_back(fmt::format("Add {} to the class path.", name));
      } else if (project.tool == BuildTool::kGradle) {
        migration.notes.push_back(fmt::format("Add this to the dependencies of {}: {}(\"{}\")",
                                              gradle_file(module).lexically_relative(project.root).string(),
                                              is_test ? "testImplementation" : "implementation", name));
      } else if (std::ranges::none_of(dependencies_in(pom_after(module / "pom.xml", migration)),
                                      [&artifact = artifact](const Coordinates& each) {
                                        return each.group == artifact.group && each.artifact == artifact.artifact;
                                      })) {
        FileChange& change = change_of(module / "pom.xml", migration);
        change.after = with_dependency(change.after, artifact, is_test ? "test" : "");
      }
    }
  }
}

void remove_dependencies(const Project& project, Migration& migration, Progress& progress) {
  for (const auto& jar : unused_libraries(project, migration)) {
    if (project.tool == BuildTool::kMaven && project.copy) {
      progress.begin("Building without " + path(jar).filename().string(), 1);
      remove_from_poms(project, *project.copy, jar, migration);
      progress.end();
    } else {
      note_gradle_lines(project, jar, migration);
    }
  }
}

}  // namespace classfinder::migrate
