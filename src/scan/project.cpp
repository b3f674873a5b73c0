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

const corpus::ReadOptions kWithTests{.include_tests = true};

/// The jars that a web archive or a Spring Boot jar carries are its dependencies.
bool is_bundled_library(std::string_view location) {
  return location.find("WEB-INF/lib/") != std::string_view::npos ||
         location.find("BOOT-INF/lib/") != std::string_view::npos ||
         location.find(".ear!lib/") != std::string_view::npos;
}

std::string_view module_folder(const ScannedProject::ProjectFile& file) {
  auto output = corpus::above_package(corpus::folder_of(file.unit.path), file.contents.package());
  if (output.ends_with("/build/libs")) output = corpus::folder_of(output);
  return corpus::above_build_folders(output);
}

}  // namespace

class ScannedProject::ProjectFileVisitor : public corpus::JavaFileVisitor {
 public:
  ProjectFileVisitor(ScannedProject& project, const corpus::InputFile& unit,
                     const std::function<void(const ProjectFile&)>& visit)
      : project_(project), unit_(unit), visit_(visit) {}

  void visit(corpus::JavaFile file) override {
    if (file.kind == corpus::FileKind::kSource) {
      project_.has_source_ = true;
    } else if (is_bundled_library(file.location)) {
      const std::string_view jar = std::string_view(file.location).substr(0, file.location.rfind('!'));
      project_.bundled_jars_.emplace(corpus::file_name(jar));
    } else {
      visit_({corpus::bytecode::ClassFile(std::move(file.bytes)), file.location, unit_});
    }
  }

  void skip(corpus::SkippedFile file) override { project_.note(file); }

 private:
  ScannedProject& project_;
  const corpus::InputFile& unit_;
  const std::function<void(const ProjectFile&)>& visit_;
};

ScannedProject::ScannedProject(const std::vector<std::string>& paths) : listing_(corpus::list(paths, kWithTests)) {
  for (const auto& file : listing_.skipped) note(file);
  for_each_file([&](const ProjectFile& file) {
    learn(file.contents);
    module_folders_.emplace(module_folder(file));
  });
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
  ++class_files_;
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
  return notes;
}

std::string source_path(const ScannedProject::ProjectFile& file) {
  const auto& contents = file.contents;
  auto name = contents.attributes().get("SourceFile");
  const auto base = name.rest().empty()
                        ? std::string(corpus::file_name(corpus::bytecode::nest_name(contents.name()))) + ".java"
                        : std::string(corpus::file_name(contents.pool().text(name.u2())));
  std::string path = corpus::path_in(corpus::folder_of(contents.name()), base);
  const auto module = module_folder(file);
  for (const auto* folder : {"src/main/java", "src/test/java", "src/main/kotlin", "src/main/groovy", "src", ""}) {
    const auto candidate = corpus::path_in(corpus::path_in(module, folder), path);
    if (!corpus::is_file(candidate)) continue;
    const std::string relative = std::filesystem::path(candidate).lexically_relative(corpus::absolute_path("."));
    return relative.starts_with("..") ? candidate : relative;
  }
  return path;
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
