#include "scan/project.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/files/file_tree.h"
#include "corpus/origins/build_modules.h"
#include "corpus/walk.h"
#include "scan/references.h"

namespace classfinder::scan {
namespace {

const corpus::ReadOptions kWithTests{.include_tests = true, .all_releases = true};

/// The jar or war that has a class file; empty for a loose one.
std::string_view jar_of(std::string_view location) {
  return location.substr(0, location.find('!') == std::string_view::npos ? 0 : location.rfind('!'));
}

/// The jars that another jar or a web archive carries are its dependencies, and so are those in an ear's `lib`.
bool is_in_nested_library(std::string_view location) {
  return std::ranges::any_of(
      std::array{"WEB-INF/lib", "BOOT-INF/lib", ".ear!lib/", ".jar!", ".war!"},
      [&](std::string_view mark) { return jar_of(location).find(mark) != std::string_view::npos; });
}

/// Where builds and distributions put dependencies. Gradle's `build/libs` has the project's own jar.
bool is_in_library_folder(const corpus::InputFile& unit, std::string_view location) {
  const auto jar = jar_of(location);
  const auto inside = jar.find('!');
  if (jar.empty() || (unit.root.empty() && inside == std::string_view::npos)) return false;
  const std::string path = "/" + (inside == std::string_view::npos ? unit.path.substr(unit.root.size())
                                                                   : std::string(jar.substr(inside + 1)));
  return std::ranges::any_of(
      std::array{"/lib/", "/libs/", "/dependency/", "/dependencies/", "/deps/"}, [&](std::string_view folder) {
        return path.find(folder) != std::string::npos && unit.path.find("/build/libs/") == std::string::npos;
      });
}

/// How many characters at the end of two paths are the same.
std::ptrdiff_t common_suffix(const std::string& a, const std::string& b) {
  return std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
}

std::multimap<std::string, std::string> files_by_name(const std::string& folder) {
  std::multimap<std::string, std::string> files;
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
    files.emplace(at->path().filename(), at->path());
  }
  return files;
}

std::string_view module_folder(const ScannedProject::ProjectFile& file) {
  auto output = corpus::above_package(corpus::folder_of(file.unit.path), file.contents.package());
  if (output.ends_with("/build/libs")) output = corpus::folder_of(output);
  return corpus::above_build_folders(output);
}

}  // namespace

std::string_view library_package(std::string_view type) {
  auto package = type.substr(0, std::min(type.size(), type.rfind('.')));
  while (std::count(package.begin(), package.end(), '.') > 2) package = package.substr(0, package.rfind('.'));
  return package;
}

class ScannedProject::ProjectFileVisitor : public corpus::JavaFileVisitor {
 public:
  ProjectFileVisitor(ScannedProject& project, const corpus::InputFile& unit,
                     const std::function<void(const ProjectFile&)>& visit)
      : project_(project), unit_(unit), visit_(visit) {}

  void visit(corpus::JavaFile file) override {
    if (file.kind == corpus::FileKind::kSource) {
      project_.has_source_ = true;
    } else if (is_in_nested_library(file.location) ||
               (!project_.lone_jars_count_ && is_in_library_folder(unit_, file.location))) {
      project_.bundled_jars_.emplace(corpus::file_name(jar_of(file.location)));
    } else {
      const corpus::bytecode::ClassFile contents(std::move(file.bytes));
      if (!project_.merged_packages_.contains(library_package(contents.source_name(contents.name())))) {
        visit_({contents, file.location, unit_});
      }
    }
  }

  void skip(corpus::SkippedFile file) override { project_.note(file); }

 private:
  ScannedProject& project_;
  const corpus::InputFile& unit_;
  const std::function<void(const ProjectFile&)>& visit_;
};

ScannedProject::ScannedProject(const std::vector<std::string>& paths, const index::Index& index)
    : listing_(corpus::list(paths, kWithTests)) {
  for (const auto& file : listing_.skipped) note(file);
  read_all();
  lone_jars_count_ = classes_.empty() && !bundled_jars_.empty();
  if (lone_jars_count_) read_all();
  if (find_merged_libraries(index)) read_all();
  if (class_files_ > 0) return;
  if (has_source_) {
    throw Error(
        fmt::format("scan reads class files, but {} has only source. Compile first (javac, mvn compile or gradle "
                    "classes), then scan the folder of classes or the jar.",
                    join(paths, ", ")));
  }
  throw Error(fmt::format("no class file in {}{}. Name the project's jar or its folder of classes.", join(paths, ", "),
                          unread_.empty() ? "" : " (" + *unread_.begin() + ')'));
}

void ScannedProject::read_all() {
  classes_.clear();
  bundled_jars_.clear();
  for_each_file([&](const ProjectFile& file) {
    learn(file.contents);
    module_folders_.emplace(module_folder(file));
    if (!jar_of(file.origin).empty()) {
      classes_by_jar_[std::string(jar_of(file.origin))].insert(file.contents.source_name(file.contents.name()));
    }
  });
  class_files_ = classes_.size();
}

/// An uber jar has packages that the index knows from a library, beside one that it does not know at all.
bool ScannedProject::find_merged_libraries(const index::Index& index) {
  for (const auto& [jar, classes] : classes_by_jar_) {
    std::map<std::string_view, bool> is_known;
    for (const auto& name : classes) is_known[library_package(name)] |= !index.named(name).empty();
    const bool has_own_code = std::ranges::any_of(
        is_known, [](const auto& each) { return !each.second && !each.first.ends_with("module-info"); });
    for (const auto& [package, known] : is_known) {
      if (known && has_own_code) merged_packages_.emplace(package);
    }
  }
  return !merged_packages_.empty();
}

void ScannedProject::for_each_file(const std::function<void(const ProjectFile&)>& visit) {
  for (const auto& unit : listing_.inputs) {
    ProjectFileVisitor visitor(*this, unit, visit);
    corpus::walk(unit, {}, kWithTests, visitor);
  }
}

void ScannedProject::learn(const corpus::bytecode::ClassFile& file) {
  OwnClass own;
  if (!file.superclass().empty()) own.supertypes.push_back(file.source_name(file.superclass()));
  for (const auto name : file.interfaces()) own.supertypes.push_back(file.source_name(name));
  for (const auto& field : file.fields()) own.members.emplace(field.name);
  for (const auto& method : file.methods()) {
    own.members.insert(java::signature(method_ref_of(file, {file.name(), method.name, method.descriptor})));
  }
  classes_.emplace(file.source_name(file.name()), std::move(own));
}

void ScannedProject::note(const corpus::SkippedFile& file) {
  namespace reason = corpus::reason;
  for (const auto harmless : {reason::kNoJava, reason::kAppleDouble, reason::kDuplicate, reason::kOtherRelease}) {
    if (file.reason == harmless) return;
  }
  unread_.insert(file.location + ": " + file.reason);
}

std::vector<std::string> ScannedProject::foreign_supertypes(std::string_view type, std::string_view member) const {
  std::vector<std::string> foreign;
  std::vector<std::string_view> queue{type};
  std::set<std::string_view> seen{type};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const auto own = classes_.find(queue[next]);
    if (own == classes_.end()) {
      foreign.emplace_back(queue[next]);
      continue;
    }
    if (own->second.members.contains(member)) return {};
    for (const auto& parent : own->second.supertypes) {
      if (seen.insert(parent).second) queue.emplace_back(parent);
    }
  }
  return foreign;
}

std::vector<std::string> ScannedProject::notes() const {
  constexpr std::size_t kMostNamed = 10;
  std::vector<std::string> notes;
  for (const auto& file : unread_) {
    if (notes.size() < kMostNamed) notes.push_back("Not scanned: " + file);
  }
  if (unread_.size() > kMostNamed) {
    notes.push_back(fmt::format("Not scanned: {} more files", unread_.size() - kMostNamed));
  }
  if (!bundled_jars_.empty()) notes.emplace_back("The libraries that the project bundles were not scanned.");
  if (!merged_packages_.empty()) {
    notes.push_back(fmt::format("Not scanned, as libraries that were merged into the jar: {}",
                                listed(std::vector(merged_packages_.begin(), merged_packages_.end()), kMostNamed)));
  }
  return notes;
}

std::string ScannedProject::source_path(const ProjectFile& file) {
  const auto& contents = file.contents;
  auto name = contents.attributes().get("SourceFile");
  const auto base = name.rest().empty()
                        ? std::string(corpus::file_name(corpus::bytecode::nest_name(contents.name()))) + ".java"
                        : std::string(corpus::file_name(contents.pool().text(name.u2())));
  std::string path = corpus::path_in(corpus::folder_of(contents.name()), base);
  const std::string module(module_folder(file));
  if (!sources_.contains(module)) sources_[module] = files_by_name(corpus::path_in(module, "src"));
  // A Kotlin or Groovy file need not be in its package's folder.
  std::string best = corpus::is_file(corpus::path_in(module, path)) ? corpus::path_in(module, path) : "";
  const auto [first, last] = sources_[module].equal_range(base);
  for (auto each = first; each != last; ++each) {
    const auto rank = [&](const std::string& found) {
      return std::tuple(common_suffix(found, "/" + path), found.find("/src/main/") != std::string::npos, found);
    };
    const bool fits = each->second.ends_with("/" + path) || !base.ends_with(".java");
    if (fits && (best.empty() || rank(each->second) > rank(best))) best = each->second;
  }
  const std::string relative = std::filesystem::path(best).lexically_relative(corpus::absolute_path("."));
  return best.empty() ? path : relative.starts_with("..") ? best : relative;
}

LibraryVersions::LibraryVersions(const ScannedProject& project, std::vector<std::string> class_path,
                                 const index::Index& index)
    : index_(index), class_path_(std::move(class_path)) {
  std::set<std::string> jars = project.bundled_jars();
  for (const std::string& entry : class_path_) {
    if (corpus::is_file(entry)) jars.emplace(corpus::file_name(entry));
  }
  std::set<std::string> declared;
  corpus::Disk disk;
  corpus::PomReader poms(disk);
  for (const std::string& folder : project.module_folders()) {
    for (const auto& dependency : poms.read(corpus::path_in(folder, "pom.xml")).dependencies) {
      declared.insert(dependency.text());
    }
  }
  for (std::uint32_t i = 0; i < index.libraries().size(); ++i) {
    const corpus::Library& library = index.libraries()[i];
    const auto parts = split(library.coordinates, ':');
    const bool by_coordinates = parts.size() == 3 && (declared.contains(library.coordinates) ||
                                                      jars.contains(fmt::format("{}-{}.jar", parts[1], parts[2])));
    if (by_coordinates || jars.contains(std::string(corpus::file_name(library.project)))) libraries_.push_back(i);
  }
}

std::vector<index::Row> LibraryVersions::candidates(std::string_view type, const search::Searcher& searcher) const {
  auto rows = narrowed(index_.named(type));
  if (rows.size() > 1) {
    const auto usual = std::ranges::find(rows, searcher.resolve(std::string(type)).row.value_or(rows.front()));
    if (usual != rows.end()) std::rotate(rows.begin(), usual, usual + 1);
  }
  return rows;
}

std::vector<index::Row> LibraryVersions::narrowed(std::vector<index::Row> rows) const {
  if (rows.size() < 2) return rows;
  // The first entry of the class path that holds the class hides the others, as it does in the JVM.
  for (const std::string& entry : class_path_) {
    for (const index::Row row : rows) {
      const std::string file = index_.class_file(row);
      const std::string unit = corpus::real_path(file.substr(0, file.find('!')));
      if (unit == entry || unit.starts_with(entry + '/')) return {row};
    }
  }
  const auto is_used = [&](index::Row row) { return std::ranges::binary_search(libraries_, index_.library(row)); };
  if (std::ranges::any_of(rows, is_used)) std::erase_if(rows, std::not_fn(is_used));
  return rows;
}

}  // namespace classfinder::scan
