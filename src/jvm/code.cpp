#include "jvm/code.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "jvm/class_path.h"

namespace classfinder::jvm {
namespace {

/// Each round of compiling finds the imports of the sources that the round before added.
constexpr int kCompileRounds = 12;
constexpr std::size_t kQuotedErrorLines = 6;

bool is_source(const std::string& location) { return lower(location).ends_with(".java"); }

std::string copy_in(const std::string& root, const std::string& location, std::string_view package) {
  return fmt::format("{}/{}{}", root, package_path(package), location.substr(location.find_last_of("/!") + 1));
}

/// The name that Java wants for the class's file, or "" if any will do. A user's `Old.java` need not have it.
std::string proper_name(const search::ResolvedClass& subject, bool source) {
  const std::string& package = subject.type->package;
  if (!source) return java::binary_name(*subject.type).substr(package_path(package).size()) + ".class";
  for (const auto& type : subject.row ? std::vector{subject.type} : subject.siblings) {
    const std::string name(java::local_name(type->name, package));
    if (java::is(*type, java::kPublic) && name.find('.') == std::string::npos) return name + ".java";
  }
  return {};
}

std::string renamed(const std::string& file, const std::string& name) {
  const auto proper = std::filesystem::path(file).replace_filename(name);
  std::error_code kept;
  if (!name.empty()) std::filesystem::rename(file, proper, kept);
  return name.empty() || kept ? file : proper.string();
}

/// The first of javac's lines, without the temporary folder's name.
std::string first_errors(std::string_view output, const std::vector<std::string>& roots) {
  std::string text;
  auto lines = split(trim(output), '\n');
  lines.resize(std::min(lines.size(), kQuotedErrorLines));
  for (auto line : lines) {
    for (const auto& root : roots) {
      if (line.starts_with(root + "/")) line.remove_prefix(root.size() + 1);
    }
    text += fmt::format("\n  {}", line.substr(0, 200));
  }
  return text;
}

}  // namespace

Code::Code(const index::Index& index, Workspace& workspace, const Jvm& jvm, std::vector<std::string> extra)
    : index_(index), jvm_(jvm), roots_(workspace), class_path_(std::move(extra)) {}

void Code::add(const search::ResolvedClass& subject, const std::string& typed) {
  const std::string& package = subject.type->package;
  const std::string location = subject.row ? location_of(*subject.row) : std::filesystem::absolute(typed).string();
  if (subject.row) library_ = index_.library(*subject.row);
  if (is_of_jdk(location, package)) return;

  const std::vector<std::string> extra = class_path_;
  try {
    const std::string root = roots_.of(location, package);
    class_path_.insert(class_path_.begin(), root);
    if (!std::filesystem::is_directory(root)) return;
    const std::string file = renamed(copy_in(root, location, package), proper_name(subject, is_source(location)));
    if (is_source(location)) compile(root, file);
  } catch (const Error& error) {
    // The user may have given a build of what the index has only as source, or no longer has.
    const auto holds = [&](const auto& path) { return holds_class(path, java::binary_name(*subject.type)); };
    if (!subject.row || std::ranges::none_of(extra, holds)) {
      throw Error(fmt::format("cannot get the code of {}; name its jar, or those that it needs, with --classpath: {}",
                              subject.ref.name, error.what()));
    }
    class_path_ = extra;
  }
}

bool Code::supply(const std::string& name) {
  if (!sought_.insert(name).second) return false;
  if (add_from_manifests(name)) return true;
  const auto row = provider(name.substr(0, name.find('$')));
  if (!row) return false;
  const std::string location = location_of(*row);
  try {
    const std::string root = roots_.of(location, index_.package(*row));
    const bool added = add_root(root);
    if (is_source(location)) compile(root, copy_in(root, location, index_.package(*row)));
    return added || is_source(location);
  } catch (const Error&) {
    return false;  // The methods that need it stay untested, and name it.
  }
}

std::string Code::location_of(index::Row row) const {
  std::string location = index_.class_file(row);
  return location.empty() ? index_.source_file(row) : location;
}

/// `name` is a class, a static member, or a package followed by `.*`.
std::optional<index::Row> Code::provider(std::string_view name) const {
  std::vector<index::Row> rows = index_.named(name);
  const std::string_view outer = name.substr(0, name.rfind('.'));
  if (rows.empty()) rows = index_.named(outer);
  if (rows.empty() && name.ends_with(".*")) {
    std::ranges::copy_if(index_.with_prefix(name.substr(0, name.size() - 1)), std::back_inserter(rows),
                         [&](index::Row row) { return index_.package(row) == outer; });
  }
  std::erase_if(rows, [&](index::Row row) { return is_of_jdk(location_of(row), index_.package(row)); });
  if (rows.empty()) return std::nullopt;
  return std::ranges::min(rows, {}, [&](index::Row row) {
    return std::tuple(index_.library(row) != library_, index_.class_file(row).empty(), index_.order(row));
  });
}

bool Code::add_from_manifests(const std::string& name) {
  for (const auto& jar : class_path_) {
    for (const auto& listed : manifest_class_path(jar)) {
      if (holds_class(listed, name)) return add_root(listed);
    }
  }
  return false;
}

bool Code::add_root(const std::string& root) {
  if (contains(class_path_, root)) return false;
  class_path_.push_back(root);
  return true;
}

/// The class path doubles as the source path. Annotation processors are corpus code too, and are not run.
void Code::compile(const std::string& root, const std::string& file) {
  Completion completion;
  for (int round = 0; round < kCompileRounds; ++round) {
    completion = jvm_.run({.arguments = {"-m", "jdk.compiler/com.sun.tools.javac.Main", "-proc:none", "-nowarn",
                                         "-encoding", "UTF-8", "-cp", join(class_path_, ":"), "-d", root, file},
                           .readable = class_path_,
                           .writable = {root}});
    if (completion.status == 0) return;
    if (completion.ending == Ending::kTimeLimit) throw Error("javac did not finish within --time-limit");
    if (!supply_imports(completion.output)) break;
  }
  throw Error("its source does not compile:" + first_errors(completion.output, class_path_));
}

/// javac quotes the line of each error, so an import that it cannot resolve stands in its output.
bool Code::supply_imports(std::string_view errors) {
  bool added = false;
  for (auto line : split(errors, '\n')) {
    line = trim(line);
    if (!line.starts_with("import ")) continue;
    line = trim(line.substr(0, line.find(';')));
    if (const auto row = provider(line.substr(line.rfind(' ') + 1))) {
      added = add_root(roots_.of(location_of(*row), index_.package(*row))) || added;
    }
  }
  return added;
}

}  // namespace classfinder::jvm
