#include "migrate/test_runner.h"

#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "base/text/display.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "migrate/gradle.h"
#include "migrate/maven.h"

namespace classfinder::migrate {
namespace {

constexpr std::size_t kNamedTests = 3;

void narrow(std::span<const int> units, const TestTrial& trial, std::vector<int>& accepted,
            std::vector<Exclusion>& excluded) {
  std::vector<int> tried = accepted;
  tried.insert(tried.end(), units.begin(), units.end());
  const std::string failure = trial(tried);
  if (failure.empty()) {
    accepted = std::move(tried);
  } else if (units.size() == 1) {
    excluded.push_back({units.front(), "a test would fail", failure});
  } else {
    narrow(units.first(units.size() / 2), trial, accepted, excluded);
    narrow(units.subspan(units.size() / 2), trial, accepted, excluded);
  }
}

std::vector<std::filesystem::path> test_reports(const std::filesystem::path& root) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(
           root, std::filesystem::directory_options::skip_permission_denied)) {
    const std::string name = entry.path().filename();
    // One among the sources is a test's input.
    const bool is_input = ("/" + entry.path().lexically_relative(root).string()).find("/src/") != std::string::npos;
    if (name.starts_with("TEST-") && name.ends_with(".xml") && !is_input && !entry.is_symlink()) {
      files.push_back(entry.path());
    }
  }
  return files;
}

std::vector<std::string> test_command(const Project& project, const std::string& typed,
                                      const std::filesystem::path& folder) {
  if (!typed.empty()) return {"/bin/sh", "-c", typed};
  const bool is_maven = project.tool == BuildTool::kMaven;
  auto command = is_maven ? maven_command(folder) : gradle_command(folder);
  const std::vector<std::string> goals = is_maven ? std::vector<std::string>{"-Dmaven.test.failure.ignore", "test"}
                                                  : std::vector<std::string>{"--continue", "cleanTest", "test"};
  command.insert(command.end(), goals.begin(), goals.end());
  return command;
}

/// A command for plain folders is written for the current folder.
WorkingCopy copy_for_tests(const Project& project, jvm::Workspace& workspace) {
  const auto current = std::filesystem::current_path();
  return project.copy
             ? *project.copy
             : WorkingCopy(is_within(project.root, current) && current.has_relative_path() ? current : project.root,
                           workspace);
}

}  // namespace

std::vector<Exclusion> narrow_failure(std::span<const int> units, const TestTrial& trial) {
  std::vector<int> accepted;
  std::vector<Exclusion> excluded;
  if (!units.empty()) narrow(units, trial, accepted, excluded);
  return excluded;
}

TestRunner::TestRunner(const Project& project, const std::string& command, jvm::Workspace& workspace)
    : copy_(copy_for_tests(project, workspace)),
      command_(test_command(project, command, copy_.root())),
      before_(run()) {
  if (before_.completion.status != 0 && before_.passed.empty()) {
    throw Error(
        fmt::format("the tests fail before any change, so they can show nothing. Mend them, or leave out --test.\n{}",
                    copy_.in_original_terms(failure_lines(before_.completion))));
  }
}

TestRunner::TestRun TestRunner::run() const {
  for (const auto& report : test_reports(copy_.root())) std::filesystem::remove(report);
  TestRun done{.completion = run_as_user(command_, copy_.root())};
  for (const auto& report : test_reports(copy_.root())) {
    pugi::xml_document document;
    document.load_file(report.c_str());
    for (const auto& test : document.select_nodes("//testcase[not(failure or error or skipped)]")) {
      done.passed.insert(
          fmt::format("{}.{}", test.node().attribute("classname").value(), test.node().attribute("name").value()));
    }
  }
  return done;
}

std::string TestRunner::new_failure(std::span<const FileChange> files) {
  for (const auto& file : changed_) {
    if (std::ranges::find(files, file.path, &FileChange::path) == files.end()) copy_.put(file.path, file.before);
  }
  changed_.assign(files.begin(), files.end());
  for (const auto& file : files) copy_.put(file.path, file.after);
  const TestRun after = run();
  std::vector<std::string> lost;
  std::ranges::set_difference(before_.passed, after.passed, std::back_inserter(lost));
  if (!lost.empty()) return listed(lost, kNamedTests);
  const bool fails = before_.completion.status == 0 && after.completion.status != 0;
  return fails ? fmt::format("the command exits with {}", after.completion.status) : "";
}

std::string TestRunner::summary() const {
  if (before_.passed.empty()) {
    return "The test command passes before and after. It wrote no JUnit report, so no test was counted.";
  }
  return fmt::format("{} passed before, and none fails now.", counted(before_.passed.size(), "test"));
}

}  // namespace classfinder::migrate
