#include "cli/paths.h"

#include <glob.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "base/text/strings.h"

namespace classfinder::cli {
namespace {

bool is_there(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

std::string locate_path(std::string_view typed, const std::string& job) {
  std::string path(typed);
  if (path.empty() || path == "-") return path;
  if (const char* home = std::getenv("HOME"); home != nullptr && (path == "~" || path.starts_with("~/"))) {
    return home + path.substr(1);
  }
  if (job.empty()) return path;
  const auto folder = std::filesystem::path(job).parent_path();
  if (!is_there(folder / path)) std::ranges::replace(path, '\\', '/');
  return (folder / path).string();
}

/// `java.lang.Class` and `name@src/Old.java` are names, though they end much as files do.
bool names_class_file(std::string_view value, const std::string& job) {
  const std::string extension = extension_of(value);
  if (extension != ".java" && extension != ".class") return false;
  return (value.ends_with(extension) && value.find('@') == std::string_view::npos) || is_there(locate_path(value, job));
}

/// Only `*` is special, so that the job file's folder may have any name.
std::vector<std::string> matches_of(const std::string& path) {
  const std::string pattern = escape(path, {{'[', "\\["}, {'?', "\\?"}, {'\\', "\\\\"}});
  glob_t found{};
  std::vector<std::string> paths;
  if (glob(pattern.c_str(), 0, nullptr, &found) == 0) paths.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths.empty() ? std::vector{path} : paths;
}

}  // namespace

std::string locate(std::string_view value, Meaning meaning, const std::string& job) {
  if (meaning == Meaning::kName || (meaning == Meaning::kClass && !names_class_file(value, job))) {
    return std::string(value);
  }
  if (meaning == Meaning::kCorpus && value.starts_with('@')) return "@" + locate_path(value.substr(1), job);
  if (meaning == Meaning::kCorpus &&
      (value == "jdk" || (lower(value) == "jdk" && !is_there(locate_path(value, job))))) {
    return "jdk";
  }
  if (meaning != Meaning::kClassPath) return locate_path(value, job);
  std::vector<std::string> entries;
  for (const auto entry : split(value, ':')) entries.push_back(locate_path(entry, job));
  return join(entries, ":");
}

std::vector<std::string> locate_all(const std::vector<std::string>& values, Meaning meaning, const std::string& job) {
  std::vector<std::string> located;
  for (const auto& value : values) {
    if (job.empty() || is_there(locate_path(value, job))) {
      located.push_back(locate(value, meaning, job));
      continue;
    }
    for (const auto item : split(value, ',')) {
      if (trim(item).empty()) continue;
      const std::string path = locate(trim(item), meaning, job);
      const auto matches = item.find('*') == std::string_view::npos ? std::vector{path} : matches_of(path);
      located.insert(located.end(), matches.begin(), matches.end());
    }
  }
  return located;
}

std::string extension_of(std::string_view path) { return lower(std::filesystem::path(path).extension().string()); }

}  // namespace classfinder::cli
