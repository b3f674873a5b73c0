#include "jvm/class_path.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/location.h"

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

/// The value of one main attribute. A line that starts with a space continues the one before.
std::string manifest_value(std::string_view manifest, std::string_view key) {
  std::string value;
  bool within = false;
  for (auto line : split(manifest, '\n')) {
    if (line.ends_with('\r')) line.remove_suffix(1);
    const bool continues = line.starts_with(' ');
    within = continues ? within : line.starts_with(key);
    if (within) value += line.substr(continues ? 1 : key.size());
  }
  return value;
}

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
    listed = manifest_value(corpus::read_location(jar + "!META-INF/MANIFEST.MF"), "Class-Path:");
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

}  // namespace classfinder::jvm
