#include "migrate/gradle.h"

#include <fmt/format.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::migrate {
namespace {

constexpr std::string_view kModelMark = "classfinder-source-set ";

/// Adds a task that prints each source set as a line of JSON.
constexpr std::string_view kInitScript = R"(allprojects { project ->
  project.plugins.withId('java') {
    project.tasks.register('classfinderSourceSets') { task ->
      task.dependsOn { project.sourceSets.collect { it.classesTaskName } }
      task.doLast {
        project.sourceSets.each { set ->
          def javac = project.tasks.getByName(set.compileJavaTaskName)
          def generated = javac.options.generatedSourceOutputDirectory.getOrNull()
          println 'classfinder-source-set ' + groovy.json.JsonOutput.toJson([
            module: project.projectDir.path,
            roots: set.java.srcDirs*.path + (generated ? [generated.asFile.path] : []),
            excludes: set.java.excludes.toList(),
            class_path: set.compileClasspath.files*.path + set.output.classesDirs.files*.path,
            output: project.layout.buildDirectory.get().asFile.path,
            encoding: javac.options.encoding ?: '',
            release: (javac.options.release.getOrNull() ?: javac.sourceCompatibility).toString(),
            is_test: set.name != 'main'])
        }
      }
    }
  }
}
)";

}  // namespace

std::vector<std::string> gradle_command(const std::filesystem::path& root) {
  const std::string wrapper = root / "gradlew";
  const std::string program = access(wrapper.c_str(), X_OK) == 0 ? wrapper : jvm::find_program("gradle");
  if (program.empty()) {
    throw Error(
        "this needs Gradle, and there is neither a gradlew nor a gradle on PATH. Install it, or name the source "
        "folders and their --classpath.");
  }
  return {program, "--no-daemon", "--console=plain"};
}

std::vector<SourceSet> ask_gradle(const WorkingCopy& copy, jvm::Workspace& workspace) {
  auto command = gradle_command(copy.root());
  command.insert(command.end(),
                 {"--quiet", "-Dorg.gradle.configuration-cache=false", "-Dorg.gradle.parallel=false", "--init-script",
                  workspace.write("source-sets.gradle", kInitScript), "classfinderSourceSets"});
  const auto done = run_as_user(command, copy.root());
  if (done.status != 0) {
    throw Error(fmt::format("the project does not build as it is. Make `gradle testClasses` pass first.\n{}",
                            copy.in_original_terms(failure_lines(done))));
  }
  std::vector<SourceSet> sets;
  for (const auto line : split(done.output, '\n')) {
    if (!line.starts_with(kModelMark)) continue;
    const auto set = nlohmann::json::parse(line.substr(kModelMark.size()));
    sets.push_back({.module = set.at("module").get<std::string>(),
                    .roots = set.at("roots"),
                    .excludes = set.at("excludes"),
                    .class_path = set.at("class_path"),
                    .output = set.at("output"),
                    .encoding = set.at("encoding"),
                    .release = release_number(set.at("release").get<std::string>()),
                    .is_test = set.at("is_test")});
  }
  return sets;
}

}  // namespace classfinder::migrate
