#include "jvm/class_path.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "base/file.h"
#include "base/text/encoding.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/files/location.h"
#include "corpus/origins/manifest.h"

namespace classfinder::jvm {
namespace {

void add_class_path_entry(std::string_view entry, std::vector<std::string>& paths) {
  namespace fs = std::filesystem;
  const bool wildcard = entry == "*" || entry.ends_with("/*");
  std::error_code missing;
  const auto path =
      fs::canonical(wildcard ? std::string(entry.substr(0, entry.size() - 1)) + "." : std::string(entry), missing);
  if (missing) throw UsageError(fmt::format("--classpath names {}: {}.", entry, missing.message()));
  if (!wildcard) {
    paths.push_back(path.string());
    return;
  }
  std::set<std::string> jars;
  for (const auto& file : fs::directory_iterator(path)) {
    if (lower(file.path().string()).ends_with(".jar") && file.exists()) jars.insert(fs::canonical(file).string());
  }
  paths.insert(paths.end(), jars.begin(), jars.end());
}

/// A location, cut around the package's own folders.
struct SplitLocation {
  std::string archive;            ///< Empty for a file on disk.
  std::string prefix;             ///< The folders above the package's, each with its slash.
  bool in_package_folder = true;  ///< If not, `prefix` is the folder that it is in.
  bool source = false;
};

SplitLocation split_location(const std::string& location, const std::string& package) {
  SplitLocation where{.source = lower(location).ends_with(".java")};
  std::error_code ignored;
  const auto bang = std::filesystem::exists(location, ignored) ? std::string::npos : location.rfind('!');
  if (bang != std::string::npos) where.archive = location.substr(0, bang);
  const std::string file = location.substr(bang + 1);
  const std::string folder = file.substr(0, file.rfind('/') + 1);
  where.in_package_folder = ("/" + folder).ends_with("/" + package);
  where.prefix = where.in_package_folder ? folder.substr(0, folder.size() - package.size()) : folder;
  return where;
}

bool java_can_open(const SplitLocation& where) {
  const std::string name = lower(where.archive);
  std::error_code ignored;
  return !where.source && where.in_package_folder && (name.ends_with(".jar") || name.ends_with(".zip")) &&
         (where.prefix.empty() || where.prefix.starts_with("META-INF/versions/")) &&
         std::filesystem::is_regular_file(where.archive, ignored);
}

/// Copies the files around one class into a folder.
class PackageCopier {
 public:
  PackageCopier(const Workspace& workspace, SplitLocation where, const std::string& package, const std::string& folder)
      : workspace_(workspace),
        where_(std::move(where)),
        target_(folder + "/" + (where_.in_package_folder ? "" : package)) {}

  void from_archive() const {
    corpus::for_each_entry(where_.archive, [&](const std::string& name, const corpus::EntryReader& read) {
      if (!name.starts_with(where_.prefix)) return;
      const std::string relative = name.substr(where_.prefix.size());
      if (where_.in_package_folder || (is_code(relative) && relative.find('/') == std::string::npos)) {
        copy(relative, read);
      }
    });
  }

  /// Takes the tree of the package's first name, with its resources; or, without one, only the code beside the class.
  void from_disk(const std::string& top) const {
    namespace fs = std::filesystem;
    fs::recursive_directory_iterator walk(where_.prefix + top, fs::directory_options::skip_permission_denied);
    for (const auto& entry : walk) {
      if (top.empty()) walk.disable_recursion_pending();
      const std::string path = entry.path().string();
      // A link could lead to any file of the user's.
      const bool resource = !top.empty() && !entry.is_symlink();
      std::error_code dangling;
      if (entry.is_regular_file(dangling) && (resource || is_code(path))) {
        copy(path.substr(where_.prefix.size()), [&] { return read_file(path); });
      }
    }
  }

 private:
  [[nodiscard]] bool is_code(const std::string& name) const {
    return lower(name).ends_with(where_.source ? ".java" : ".class");
  }

  void copy(const std::string& name, const corpus::EntryReader& read) const {
    const auto parts = split(name, '/');
    const bool escapes = std::ranges::any_of(parts, [](auto part) { return part.empty() || part == ".."; });
    const bool stale = where_.source && name.ends_with(".class");
    if (parts.empty() || escapes || stale || parts.back().starts_with("module-info.")) return;
    std::string bytes;
    try {
      bytes = where_.source && is_code(name) ? decode_text(read()) : read();
    } catch (const Error&) {
      return;  // If the class needs this file, Java will say so.
    }
    workspace_.write(target_ + name, bytes);
  }

  const Workspace& workspace_;
  SplitLocation where_;
  std::string target_;
};

}  // namespace

std::string package_path(std::string_view package) {
  std::string path(package);
  std::ranges::replace(path, '.', '/');
  return path.empty() ? path : path + "/";
}

bool holds_class(const std::string& root, std::string_view name) {
  std::string entry(name);
  std::ranges::replace(entry, '.', '/');
  entry += ".class";
  std::error_code missing;
  if (std::filesystem::is_directory(root, missing)) return std::filesystem::exists(root + "/" + entry, missing);
  try {
    return !corpus::read_location(root + "!" + entry).empty();
  } catch (const Error&) {
    return false;
  }
}

std::vector<std::string> expand_class_path(const std::vector<std::string>& entries) {
  std::vector<std::string> paths;
  for (const auto& list : entries) {
    for (const auto entry : split(list, ':')) {
      if (!entry.empty()) add_class_path_entry(entry, paths);
    }
  }
  return paths;
}

std::vector<std::string> manifest_class_path(const std::string& jar) {
  std::string listed;
  try {
    listed = corpus::manifest_value(corpus::read_location(jar + '!' + corpus::kManifestPath), "Class-Path");
  } catch (const Error&) {
    return {};
  }
  std::vector<std::string> jars;
  for (auto entry : split(listed, ' ')) {
    if (entry.starts_with("file:")) entry.remove_prefix(5);
    std::error_code missing;
    const auto path = std::filesystem::canonical(std::filesystem::path(jar).parent_path() / entry, missing);
    if (!missing && path.extension() == ".jar") jars.push_back(path.string());
  }
  return jars;
}

std::string ClassPathStager::stage(const std::string& location, std::string_view package) {
  const std::string path = package_path(package);
  const SplitLocation where = split_location(location, path);
  if (java_can_open(where)) return std::filesystem::canonical(where.archive).string();
  if (where.archive.empty() && !std::filesystem::exists(location)) throw Error(location + " is gone");

  const std::string top = where.in_package_folder && where.archive.empty() ? path.substr(0, path.find('/') + 1) : "";
  const auto key =
      fmt::format("{}!{}{} {} {}", where.archive, where.prefix, top, where.in_package_folder ? "" : path, where.source);
  if (const auto found = copies_.find(key); found != copies_.end()) return found->second;
  const std::string folder = workspace_.new_folder();
  const PackageCopier copier(workspace_, where, path, folder);
  if (where.archive.empty()) {
    copier.from_disk(top);
  } else {
    copier.from_archive();
  }
  return copies_[key] = folder;
}

bool is_of_jdk(std::string_view location, std::string_view package) {
  if (package.starts_with("java.")) return true;
  // The JDK keeps its sources in a folder, and its classes in a jmod, named after their module.
  const SplitLocation where = split_location(std::string(location), package_path(package));
  const std::filesystem::path holder = where.archive.ends_with(".jmod") ? where.archive : where.prefix + ".";
  const std::string module = (holder.filename() == "." ? holder.parent_path() : holder).filename().string();
  return module.starts_with("java.") || module.starts_with("jdk.");
}

}  // namespace classfinder::jvm
