#include "corpus/origins/build_modules.h"

#include <algorithm>

#include "base/sets.h"
#include "base/text/strings.h"
#include "corpus/files/names.h"
#include "corpus/origins/license.h"

namespace classfinder::corpus {
namespace {

bool is_build_folder(std::string_view name) {
  constexpr std::string_view kNames[] = {"src",      "source",   "sources",  "main",        "java",       "test",
                                         "tests",    "classes",  "target",   "build",       "bin",        "out",
                                         "output",   "compiled", "cls",      "class",       "production", "web-inf",
                                         "boot-inf", "versions", "meta-inf", "test-classes"};
  return std::find(std::begin(kNames), std::end(kNames), lower(name)) != std::end(kNames);
}

bool has_git(const std::vector<std::string>& names) { return contains(names, ".git"); }

}  // namespace

const BuildModule& BuildModules::marked(std::string_view folder) {
  if (const auto known = marks_.find(folder); known != marks_.end()) return known->second;
  const auto& names = tree_.metadata_in(folder);
  BuildModule module;
  if (std::any_of(names.begin(), names.end(), is_build_file)) module.folder = folder;
  if (contains(names, "pom.xml")) {
    Pom pom = poms_.read(path_in(folder, "pom.xml"));
    module.coordinates = pom.coordinates.text();
    module.license = std::move(pom.license);
  }
  if (module.license.empty()) module.license = license_in(tree_, folder);
  if (module.folder || has_git(names) || !module.license.empty()) module.repository = folder;
  return marks_[std::string(folder)] = std::move(module);
}

const BuildModule& BuildModules::of(std::string_view folder, std::string_view top) {
  if (const auto known = modules_.find(folder); known != modules_.end()) return known->second;
  BuildModule module;
  for (auto current = folder;; current = folder_of(current)) {
    const auto& names = tree_.metadata_in(current);
    if (!names.empty()) {
      const BuildModule& marks = marked(current);
      if (!module.folder) {
        module.folder = marks.folder;
        module.coordinates = marks.coordinates;
      }
      if (module.license.empty()) module.license = marks.license;
      if (marks.repository) module.repository = marks.repository;
    }
    if (current.size() <= top.size() || has_git(names)) break;
  }
  return modules_[std::string(folder)] = std::move(module);
}

std::string_view BuildModules::top_for(std::string_view folder) {
  auto top = above_build_folders(folder);
  // The folder may also be one of a package: `app/src/main/java/org/example`.
  if (const auto source = folder.rfind("/src/main/"); source < top.size()) top = folder.substr(0, source);
  if (top.empty() || !marked(top).folder) return top;
  while (!has_git(tree_.metadata_in(top)) && !folder_of(top).empty() &&
         (marked(folder_of(top)).folder || has_git(tree_.metadata_in(folder_of(top))))) {
    top = folder_of(top);
  }
  return top;
}

std::string_view above_package(std::string_view folder, std::string_view package) {
  while (!package.empty() && !folder.empty()) {
    const auto dot = package.rfind('.');
    if (file_name(folder) != package.substr(dot + 1)) break;
    folder = folder_of(folder);
    package = package.substr(0, dot == std::string_view::npos ? 0 : dot);
  }
  return folder;
}

std::string_view above_build_folders(std::string_view folder) {
  if (folder_of(folder).ends_with("META-INF/versions")) folder = folder_of(folder);
  while (is_build_folder(file_name(folder))) folder = folder_of(folder);
  return folder;
}

}  // namespace classfinder::corpus
