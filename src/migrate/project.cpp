#include "migrate/project.h"

#include <fmt/format.h>
#include <fnmatch.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "base/file.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "jvm/class_path.h"
#include "migrate/gradle.h"
#include "migrate/maven.h"

namespace classfinder::migrate {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kQuotedFailureLines = 15;
constexpr std::chrono::hours kBuildTimeLimit{6};

bool has_any(const fs::path& folder, std::initializer_list<std::string_view> names) {
  return std::ranges::any_of(names, [&](std::string_view name) { return fs::is_regular_file(folder / name); });
}

BuildTool tool_in(const fs::path& folder) {
  if (has_any(folder, {"pom.xml"})) return BuildTool::kMaven;
  const bool is_gradle =
      has_any(folder, {"build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"});
  return is_gradle ? BuildTool::kGradle : BuildTool::kNone;
}

BuildTool tool_of(const std::vector<fs::path>& paths) {
  const BuildTool tool = tool_in(paths.front());
  return std::ranges::all_of(paths, [&](const fs::path& each) { return tool_in(each) == tool; }) ? tool
                                                                                                 : BuildTool::kNone;
}

/// The folder of the whole build that a module belongs to.
fs::path build_root(fs::path folder, BuildTool tool) {
  if (tool == BuildTool::kMaven) {
    while (folder.has_relative_path() && lists_module(folder.parent_path() / "pom.xml", folder.filename())) {
      folder = folder.parent_path();
    }
    return folder;
  }
  for (fs::path at = folder; at.has_relative_path(); at = at.parent_path()) {
    if (has_any(at, {"settings.gradle", "settings.gradle.kts"})) return at;
    if (fs::exists(at / ".git")) break;
  }
  return folder;
}

fs::path common_folder(const std::vector<fs::path>& paths) {
  fs::path folder = fs::is_directory(paths.front()) ? paths.front() : paths.front().parent_path();
  while (!std::ranges::all_of(paths, [&](const fs::path& each) { return is_within(each, folder); })) {
    folder = folder.parent_path();
  }
  return folder;
}

bool is_build_output(const fs::path& entry) {
  const BuildTool tool = tool_in(entry.parent_path());
  const std::string name = entry.filename();
  return (name == "target" && tool == BuildTool::kMaven) ||
         ((name == "build" || name == ".gradle") && tool == BuildTool::kGradle);
}

/// A module's descriptor is left out, since all is compiled on the class path.
std::vector<fs::path> java_files(const fs::path& root, const std::vector<std::string>& excludes) {
  std::vector<fs::path> files;
  if (!fs::is_directory(root)) {
    return fs::is_regular_file(root) && root.extension() == ".java" ? std::vector{root} : files;
  }
  for (auto entry = fs::recursive_directory_iterator(root, fs::directory_options::skip_permission_denied);
       entry != fs::end(entry); ++entry) {
    const fs::path& path = entry->path();
    const std::string relative = path.lexically_relative(root);
    const auto excludes_it = [&](const std::string& pattern) {
      return fnmatch(pattern.c_str(), relative.c_str(), 0) == 0 ||
             fnmatch(pattern.c_str(), ("/" + relative).c_str(), 0) == 0;
    };
    if (path.filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (path.extension() == ".java" && path.filename() != "module-info.java" && entry->is_regular_file() &&
               std::ranges::none_of(excludes, excludes_it)) {
      files.push_back(path);
    }
  }
  std::ranges::sort(files);
  return files;
}

void add_files(const SourceSet& set, const ProjectOptions& options, const std::vector<fs::path>& named,
               Project& project) {
  const std::string encoding = !options.encoding.empty() ? options.encoding
                               : set.encoding.empty()    ? "UTF-8"
                                                         : set.encoding;
  for (const auto& root : set.roots) {
    for (const auto& file : java_files(root, set.excludes)) {
      const bool is_generated = !set.output.empty() && is_within(file, set.output);
      const fs::path path = project.copy ? project.copy->to_original(file) : file;
      const bool is_named = std::ranges::any_of(named, [&](const fs::path& each) { return is_within(path, each); });
      project.files.push_back({.path = path,
                               .bytes = read_file(file),
                               .encoding = encoding,
                               .editable = is_named && !is_generated && fs::exists(path),
                               .is_test = set.is_test,
                               .module = project.copy ? project.copy->to_original(set.module) : set.module});
    }
  }
}

void add_class_path(const SourceSet& set, Project& project) {
  for (const auto& entry : set.class_path) {
    if (!fs::exists(entry)) continue;
    const bool is_built = project.copy && is_within(entry, project.copy->root()) &&
                          !fs::is_regular_file(project.copy->to_original(entry));
    const std::string path =
        fs::canonical(is_built || !project.copy ? fs::path(entry) : project.copy->to_original(entry));
    auto& list = is_built ? project.built_classes : project.libraries;
    if (!contains(list, path)) list.push_back(path);
  }
}

std::vector<fs::path> existing_paths(const std::vector<std::string>& typed) {
  std::vector<fs::path> paths;
  for (const auto& each : typed) {
    std::error_code missing;
    fs::path path = fs::canonical(each, missing);
    if (missing) {
      throw Error(fmt::format("cannot read {}: {}. Name a project's folder, or folders of Java source.", each,
                              missing.message()));
    }
    const bool is_build_file = path.filename() == "pom.xml" || path.filename().string().starts_with("build.gradle");
    paths.push_back(is_build_file ? path.parent_path() : path);
  }
  return paths;
}

}  // namespace

WorkingCopy::WorkingCopy(const fs::path& original, jvm::Workspace& workspace)
    : original_(original),
      root_(fs::path(workspace.new_folder()) / (original.has_filename() ? original.filename() : "project")) {
  fs::create_directories(root_);
  for (auto entry = fs::recursive_directory_iterator(original, fs::directory_options::skip_permission_denied);
       entry != fs::end(entry); ++entry) {
    const fs::path copy = to_copy(entry->path());
    if (entry->is_symlink()) {
      // A link into the project must lead into the copy, or a build would write into the original.
      fs::create_symlink(to_copy(fs::weakly_canonical(entry->path())), copy);
    } else if (entry->is_directory() && (is_build_output(entry->path()) || is_within(root_, entry->path()))) {
      entry.disable_recursion_pending();
    } else if (entry->is_directory()) {
      fs::create_directory(copy);
    } else if (entry->is_regular_file()) {
      fs::copy_file(entry->path(), copy);
    }
  }
}

fs::path WorkingCopy::to_copy(const fs::path& path) const {
  return path == original_ ? root_ : is_within(path, original_) ? root_ / path.lexically_relative(original_) : path;
}

fs::path WorkingCopy::to_original(const fs::path& path) const {
  return path == root_ ? original_ : is_within(path, root_) ? original_ / path.lexically_relative(root_) : path;
}

std::string WorkingCopy::in_original_terms(std::string message) const {
  const std::string copy = root_;
  for (auto at = message.find(copy); at != std::string::npos; at = message.find(copy, at + original_.string().size())) {
    message.replace(at, copy.size(), original_);
  }
  return message;
}

void WorkingCopy::put(const fs::path& original, std::string_view bytes) const {
  const fs::path copy = to_copy(original);
  if (copy == original || read_file(copy) == bytes) return;
  fs::remove(copy);
  replace_file(copy, bytes);
}

bool is_within(const fs::path& path, const fs::path& folder) {
  return std::ranges::mismatch(folder, path).in1 == folder.end();
}

fs::path project_root(const std::vector<std::string>& paths) {
  const auto named = existing_paths(paths);
  return tool_of(named) == BuildTool::kNone ? common_folder(named) : build_root(named.front(), tool_of(named));
}

Project read_project(const ProjectOptions& options, jvm::Workspace& workspace, Progress& progress) {
  const auto named = existing_paths(options.paths);
  Project project{.tool = tool_of(named),
                  .root = project_root(options.paths),
                  .libraries = jvm::expand_class_path(options.class_path),
                  .release = options.release};
  std::vector<SourceSet> sets{{.module = project.root, .roots = {named.begin(), named.end()}}};
  if (project.tool != BuildTool::kNone) {
    if (!is_within(common_folder(named), project.root)) {
      throw UsageError("the paths belong to different builds. Migrate one at a time.");
    }
    progress.begin(project.tool == BuildTool::kMaven ? "Building a copy with Maven" : "Building a copy with Gradle", 1);
    const WorkingCopy& copy = project.copy.emplace(project.root, workspace);
    sets = project.tool == BuildTool::kMaven ? ask_maven(copy) : ask_gradle(copy, workspace);
    progress.end();
  }
  for (const auto& set : sets) {
    add_files(set, options, named, project);
    add_class_path(set, project);
  }
  std::ranges::stable_sort(project.files, {}, &SourceFile::path);
  const auto same = [](const SourceFile& a, const SourceFile& b) { return a.path == b.path; };
  project.files.erase(std::unique(project.files.begin(), project.files.end(), same), project.files.end());
  if (std::ranges::none_of(project.files, &SourceFile::editable)) {
    throw Error(fmt::format("{} has no Java source. Name a Maven or Gradle project, or folders of .java files.",
                            join(options.paths, ", ")));
  }
  for (const auto& set : sets) {
    if (options.release == 0 && set.release > 0) {
      project.release = project.release == 0 ? set.release : std::min(project.release, set.release);
    }
    project.syntax_release = std::max({project.syntax_release, set.release, options.release});
  }
  return project;
}

jvm::Completion run_as_user(std::vector<std::string> arguments, const fs::path& folder) {
  jvm::Command command{.arguments = std::move(arguments),
                       .folder = folder,
                       .time_limit = kBuildTimeLimit,
                       .output_limit = std::size_t{512} << 20};
  for (char** variable = environ; *variable != nullptr; ++variable) command.environment.emplace_back(*variable);
  return jvm::run_command(command);
}

std::string failure_lines(const jvm::Completion& completion) {
  std::vector<std::string> errors;
  std::vector<std::string> all;
  for (const auto line : split(completion.output, '\n')) {
    if (trim(line).empty() || line.starts_with("[DEBUG]") || trim(line).starts_with("at ")) continue;
    all.push_back("  " + std::string(line));
    const bool tells =
        (line.starts_with("[ERROR]") && trim(line).size() > 7) || line.find("error:") != std::string_view::npos;
    if (tells && errors.size() < kQuotedFailureLines && !contains(errors, all.back())) errors.push_back(all.back());
  }
  return join(errors.empty() ? std::span(all).last(std::min(all.size(), kQuotedFailureLines)) : std::span(errors),
              "\n");
}

int release_number(std::string_view text) {
  if (text.starts_with("1.")) text.remove_prefix(2);
  int number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

}  // namespace classfinder::migrate
