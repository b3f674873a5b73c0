#include "jvm/class_path_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::jvm {
namespace {

/// Each round of compiling finds what is missing in the sources that the round before added.
constexpr int kCompileRounds = 16;
constexpr std::size_t kQuotedErrorLines = 6;

bool is_source(const std::string& location) { return lower(location).ends_with(".java"); }

std::string copy_in(const std::string& root, const std::string& location, std::string_view package) {
  return fmt::format("{}/{}{}", root, package_path(package), location.substr(location.find_last_of("/!") + 1));
}

/// The name that Java wants for the class's file, or "" if any will do. A user's `Old.java` need not have it.
std::string proper_name(const search::ResolvedClass& resolved, bool source) {
  const std::string& package = resolved.type->package;
  if (!source) return java::binary_name(*resolved.type).substr(package_path(package).size()) + ".class";
  for (const auto& type : resolved.row ? std::vector{resolved.type} : resolved.siblings) {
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

/// What follows `start` in a line, up to the next comma. Empty if the line lacks `start`.
std::string_view argument_after(std::string_view line, std::string_view start) {
  const auto position = line.find(start);
  if (position == std::string_view::npos) return {};
  line.remove_prefix(position + start.size());
  return trim(line.substr(0, line.find(',')));
}

}  // namespace

// Raw diagnostics have a message's key and arguments in place of its translated text. javac's own tests use them.
//   A.java:2:9: compiler.err.doesnt.exist: org.slf4j
//   A.java:6:9: compiler.err.cant.resolve.location: kindname.class, Gone, , , (...: kindname.package, p, null)
std::set<std::string> missing_in_diagnostics(std::string_view diagnostics) {
  std::set<std::string> names;
  for (const auto line : split(diagnostics, '\n')) {
    if (const auto package = argument_after(line, ": compiler.err.doesnt.exist: "); !package.empty()) {
      names.emplace(package);
    }
    const auto type = argument_after(line, ": compiler.err.cant.resolve.location: kindname.class, ");
    const auto holder = argument_after(line, "(compiler.misc.location: kindname.package, ");
    if (!type.empty() && !holder.empty()) names.insert(fmt::format("{}.{}", holder, type));
  }
  return names;
}

ClassPathBuilder::ClassPathBuilder(const index::Index& index, Workspace& workspace, const Jvm& jvm,
                                   std::vector<std::string> extra)
    : index_(index), jvm_(jvm), stager_(workspace), class_path_(std::move(extra)) {}

void ClassPathBuilder::add(const search::ResolvedClass& resolved, const std::string& typed) {
  const std::string& package = resolved.type->package;
  const std::string location = resolved.row ? location_of(*resolved.row) : std::filesystem::absolute(typed).string();
  if (resolved.row) library_ = index_.library(*resolved.row);
  if (is_of_jdk(location, package)) return;

  const std::vector<std::string> extra = class_path_;
  try {
    const std::string root = stager_.stage(location, package);
    class_path_.insert(class_path_.begin(), root);
    if (!std::filesystem::is_directory(root)) return;
    const std::string file = renamed(copy_in(root, location, package), proper_name(resolved, is_source(location)));
    if (is_source(location)) compile(root, file);
  } catch (const Error& error) {
    // The user may have given a build of what the index has only as source, or no longer has.
    const auto holds = [&](const auto& path) { return holds_class(path, java::binary_name(*resolved.type)); };
    if (!resolved.row || std::ranges::none_of(extra, holds)) {
      throw Error(fmt::format("cannot get the code of {}; name its jar, or those that it needs, with --classpath: {}",
                              resolved.ref.name, error.what()));
    }
    class_path_ = extra;
  }
}

bool ClassPathBuilder::supply(const std::string& name) {
  if (!sought_.insert(name).second) return false;
  if (add_from_manifests(name)) return true;
  const auto row = provider(name.substr(0, name.find('$')));
  if (!row) return false;
  const std::string location = location_of(*row);
  try {
    const std::string root = stager_.stage(location, index_.package(*row));
    const bool added = add_root(root);
    if (is_source(location)) compile(root, copy_in(root, location, index_.package(*row)));
    return added || is_source(location);
  } catch (const Error&) {
    return false;  // The methods that need it stay untested, and name it.
  }
}

std::string ClassPathBuilder::location_of(index::Row row) const {
  std::string location = index_.class_file(row);
  return location.empty() ? index_.source_file(row) : location;
}

/// The class to take for `name`, which is a class or a package. The class's own library is best, then a class file.
std::optional<index::Row> ClassPathBuilder::provider(std::string_view name) const {
  std::vector<index::Row> rows = index_.named(name);
  if (rows.empty()) {
    std::ranges::copy_if(index_.with_prefix(fmt::format("{}.", name)), std::back_inserter(rows),
                         [&](index::Row row) { return index_.package(row) == name; });
  }
  std::erase_if(rows, [&](index::Row row) { return is_of_jdk(location_of(row), index_.package(row)); });
  if (rows.empty()) return std::nullopt;
  return std::ranges::min(rows, {}, [&](index::Row row) {
    return std::tuple(index_.library(row) != library_, index_.class_file(row).empty(), index_.order(row));
  });
}

bool ClassPathBuilder::add_from_manifests(const std::string& name) {
  for (const auto& jar : class_path_) {
    for (const auto& listed : manifest_class_path(jar)) {
      if (holds_class(listed, name)) return add_root(listed);
    }
  }
  return false;
}

bool ClassPathBuilder::add_root(const std::string& root) {
  if (contains(class_path_, root)) return false;
  class_path_.push_back(root);
  return true;
}

void ClassPathBuilder::compile(const std::string& root, const std::string& file) {
  for (int round = 0; round < kCompileRounds; ++round) {
    const Completion completion = run_javac(root, file, /*raw_diagnostics=*/true);
    if (completion.status == 0) return;
    if (!supply_missing(completion.output)) break;
  }
  const Completion last = run_javac(root, file, /*raw_diagnostics=*/false);  // For errors that a person can read.
  if (last.status != 0) throw Error("its source does not compile:" + first_errors(last.output, class_path_));
}

/// The class path doubles as the source path. Annotation processors are corpus code too, and are not run.
Completion ClassPathBuilder::run_javac(const std::string& root, const std::string& file, bool raw_diagnostics) const {
  JavaJob job{.arguments = {"-m", "jdk.compiler/com.sun.tools.javac.Main", "-proc:none", "-nowarn", "-encoding",
                            "UTF-8", "-cp", join(class_path_, ":"), "-d", root, file},
              .readable = class_path_,
              .writable = {root}};
  if (raw_diagnostics) job.arguments.emplace_back("-XDrawDiagnostics");
  Completion completion = jvm_.run(job);
  if (completion.ending == Ending::kTimeLimit) throw Error("javac did not finish within --time-limit");
  return completion;
}

/// Of a missing package javac names no class. If the package is split over several jars, the next round names the
/// classes that the first jar lacks.
bool ClassPathBuilder::supply_missing(std::string_view diagnostics) {
  bool added = false;
  for (const auto& name : missing_in_diagnostics(diagnostics)) {
    if (const auto row = provider(name)) {
      added = add_root(stager_.stage(location_of(*row), index_.package(*row))) || added;
    }
  }
  return added;
}

}  // namespace classfinder::jvm
