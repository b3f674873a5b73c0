#include "migrate/maven.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>

#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::migrate {
namespace {

using MojoSettings = std::map<std::string, std::string, std::less<>>;

/// The first of some settings that is there, as a list. Maven prints one as `[a, b]`.
std::vector<std::string> mojo_list(const MojoSettings& settings, std::initializer_list<std::string_view> names) {
  std::vector<std::string> items;
  for (const auto name : names) {
    const auto found = settings.find(name);
    if (found == settings.end() || !items.empty()) continue;
    std::string_view text = found->second;
    if (!text.starts_with('[')) return {found->second};
    for (text = text.substr(1, text.size() - 2); !text.empty();) {
      const auto comma = text.find(", ");
      items.emplace_back(text.substr(0, comma));
      text.remove_prefix(comma == std::string_view::npos ? text.size() : comma + 2);
    }
  }
  return items;
}

std::string mojo_value(const MojoSettings& settings, std::initializer_list<std::string_view> names) {
  const auto items = mojo_list(settings, names);
  return items.empty() ? "" : items.front();
}

SourceSet source_set_of(const MojoSettings& settings, bool is_test) {
  SourceSet set{.module = mojo_value(settings, {"basedir"}),
                .roots = mojo_list(settings, {"compileSourceRoots"}),
                .excludes = mojo_list(settings, {"excludes", "testExcludes"}),
                .class_path = mojo_list(settings, {"testPath", "compilePath", "classpathElements"}),
                .output = mojo_value(settings, {"buildDirectory"}),
                .encoding = mojo_value(settings, {"encoding"}),
                .release = release_number(mojo_value(settings, {"testRelease", "release", "testSource", "source"})),
                .is_test = is_test};
  for (auto& root : mojo_list(settings, {"generatedSourcesDirectory", "generatedTestSourcesDirectory"})) {
    set.roots.push_back(std::move(root));
  }
  return set;
}

}  // namespace

Coordinates parse_coordinates(std::string_view text) {
  const auto parts = split(text, ':');
  const auto is_plain = [](char c) {
    return is_upper(c) || is_lower(c) || is_digit(c) || std::string_view(".-_+:").find(c) != std::string_view::npos;
  };
  if (parts.size() != 3 || std::ranges::any_of(parts, &std::string_view::empty) ||
      !std::ranges::all_of(text, is_plain)) {
    throw UsageError(
        fmt::format("--to {} is neither a package nor Maven coordinates, which are GROUP:ARTIFACT:VERSION.", text));
  }
  return {std::string(parts[0]), std::string(parts[1]), std::string(parts[2])};
}

bool is_jar_of(const std::string& jar, const Coordinates& artifact) {
  return std::ranges::any_of(
      std::array{escape(artifact.group, {{'.', "/"}}), artifact.group}, [&](const std::string& group) {
        return jar.find(fmt::format("/{}/{}/", group, artifact.artifact)) != std::string::npos &&
               std::filesystem::path(jar).filename().string().starts_with(artifact.artifact + "-");
      });
}

bool lists_module(const std::filesystem::path& pom, const std::string& folder) {
  pugi::xml_document document;
  document.load_file(pom.c_str());
  const auto modules = document.select_nodes("//modules/module");
  return std::any_of(modules.begin(), modules.end(), [&](const pugi::xpath_node& each) {
    return (std::filesystem::path(trim(each.node().child_value())) / "").lexically_normal() == folder + "/";
  });
}

std::vector<std::string> maven_command(const std::filesystem::path& root) {
  const std::string wrapper = root / "mvnw";
  const std::string installed = jvm::find_program("mvn");
  const std::string program = installed.empty() && access(wrapper.c_str(), X_OK) == 0 ? wrapper : installed;
  if (program.empty()) {
    throw Error(
        "this needs Maven, and mvn is not on PATH. Install it, or name the source folders and their --classpath.");
  }
  return {program, "--batch-mode", "-Dstyle.color=never"};
}

std::vector<SourceSet> parse_maven_log(std::string_view log) {
  std::vector<SourceSet> sets;
  std::optional<MojoSettings> settings;
  bool is_test = false;
  for (const auto whole : split(log, '\n')) {
    const auto line = trim(whole);
    const auto mark = line.find(") ");
    const auto equals = line.find(" = ");
    if (line.find("Configuring mojo") != std::string_view::npos) {
      is_test = line.find(":testCompile") != std::string_view::npos;
      settings =
          line.find(":maven-compiler-plugin:") == std::string_view::npos ? std::nullopt : std::optional(MojoSettings());
    } else if (settings && line.ends_with("-- end configuration --")) {
      sets.push_back(source_set_of(*settings, is_test));
      settings.reset();
    } else if (settings && line.starts_with("[DEBUG]") && mark < equals && equals != std::string_view::npos) {
      settings->emplace(line.substr(mark + 2, equals - mark - 2), line.substr(equals + 3));
    }
  }
  return sets;
}

std::vector<SourceSet> ask_maven(const WorkingCopy& copy) {
  auto command = maven_command(copy.root());
  command.insert(command.end(), {"--debug", "test-compile"});
  const auto done = run_as_user(command, copy.root());
  if (done.status != 0) {
    throw Error(fmt::format("the project does not build as it is. Make `mvn test-compile` pass first.\n{}",
                            copy.in_original_terms(failure_lines(done))));
  }
  return parse_maven_log(done.output);
}

std::vector<std::string> fetch_artifact(const Coordinates& artifact, jvm::Workspace& workspace) {
  const std::string folder = workspace.new_folder();
  workspace.write(folder + "/pom.xml",
                  fmt::format("<project><modelVersion>4.0.0</modelVersion><groupId>classfinder</"
                              "groupId><artifactId>target</artifactId><version>1</version>"
                              "<dependencies><dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</"
                              "version></dependency></dependencies></project>",
                              artifact.group, artifact.artifact, artifact.version));
  auto command = maven_command(folder);
  command.insert(command.end(), {"--debug", "compiler:compile"});
  const auto done = run_as_user(command, folder);
  const auto sets = parse_maven_log(done.output);
  std::vector<std::string> jars =
      done.status != 0 || sets.empty() ? std::vector<std::string>() : sets.front().class_path;
  std::erase_if(jars, [](const std::string& each) { return !each.ends_with(".jar"); });
  if (jars.empty()) {
    throw Error(fmt::format("Maven cannot fetch {}:{}:{}. Check the coordinates.\n{}", artifact.group,
                            artifact.artifact, artifact.version, failure_lines(done)));
  }
  for (auto& jar : jars) jar = std::filesystem::canonical(jar);
  return jars;
}

}  // namespace classfinder::migrate
