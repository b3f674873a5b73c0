#include "corpus/files/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <climits>
#include <unordered_map>

#include "base/text/strings.h"
#include "base/text/utf8.h"

namespace classfinder::corpus {
namespace {

constexpr std::string_view kArchiveExtensions[] = {".jar", ".war",    ".ear", ".aar",    ".jmod",    ".zip", ".srcjar",
                                                   ".hpi", ".tar.gz", ".tgz", ".tar.xz", ".tar.bz2", ".tar"};

/// The length of the character that `text` starts with; 0 for a control character and for invalid UTF-8.
std::size_t character_length(std::string_view text) {
  const auto first = static_cast<std::uint8_t>(text[0]);
  return first < 0x20 || first == 0x7F ? 0 : utf8_length(text);
}

/// The path that a file would have in the base of a multi-release jar, and its precedence.
std::pair<std::string, int> split_release(std::string_view path) {
  constexpr std::string_view kVersions = "META-INF/versions/";
  if (const auto start = path.find(kVersions); start != std::string_view::npos) {
    int release = 0;
    const auto [end, error] =
        std::from_chars(path.data() + start + kVersions.size(), path.data() + path.size(), release);
    const auto rest = path.substr(end - path.data());
    if (error == std::errc() && rest.starts_with('/') && release < INT_MAX) {
      return {std::string(path.substr(0, start)).append(rest.substr(1)), release};
    }
  }
  return {std::string(path), INT_MAX};
}

}  // namespace

std::string_view file_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string_view folder_of(std::string_view path) {
  const auto end = path.rfind('/');
  return path.substr(0, end == std::string_view::npos ? 0 : end);
}

std::string path_in(std::string_view folder, std::string_view name) {
  return std::string(folder).append(folder.empty() || folder.ends_with('/') ? "" : "/").append(name);
}

bool has_extension(std::string_view path, std::string_view lower_case_extension) {
  return path.size() >= lower_case_extension.size() &&
         lower(path.substr(path.size() - lower_case_extension.size())) == lower_case_extension;
}

std::string_view without_extension(std::string_view path) {
  const auto dot = file_name(path).rfind('.');
  if (dot == std::string_view::npos) return path;
  path.remove_suffix(file_name(path).size() - dot);
  if (has_extension(path, ".tar")) path.remove_suffix(4);
  return path;
}

FileKind kind_of(std::string_view path) {
  if (const bool source = has_extension(path, ".java"); source || has_extension(path, ".class")) {
    const auto name = without_extension(file_name(path));
    if (name == "package-info" || name == "module-info") return FileKind::kOther;
    return source ? FileKind::kSource : FileKind::kCompiled;
  }
  const bool archive = std::any_of(std::begin(kArchiveExtensions), std::end(kArchiveExtensions),
                                   [&](auto extension) { return has_extension(path, extension); });
  return archive ? FileKind::kArchive : FileKind::kOther;
}

bool is_apple_double(std::string_view path) { return file_name(path).starts_with("._"); }

bool is_build_file(std::string_view name) {
  return name == "pom.xml" || name == "build.xml" || name.ends_with(".gradle") || name.ends_with(".gradle.kts");
}

bool is_license_file(std::string_view name) {
  const auto start = lower(name.substr(0, 9));
  const bool named = start.starts_with("license") || start.starts_with("licence") || start.starts_with("copying") ||
                     start == "unlicense";
  return named && kind_of(name) == FileKind::kOther;
}

bool is_metadata(std::string_view name) {
  return is_build_file(name) || is_license_file(name) || name == "pom.properties" || name == ".git" ||
         name.starts_with("module-info.") || has_extension(name, "manifest.mf");
}

std::vector<bool> other_releases(std::span<const std::string_view> paths) {
  std::unordered_map<std::string, int> best;
  for (const auto path : paths) {
    if (path.find("META-INF/versions/") != std::string_view::npos) best.emplace(split_release(path).first, INT_MIN);
  }
  std::vector<bool> others(paths.size());
  if (best.empty()) return others;
  for (const auto path : paths) {
    const auto [base, release] = split_release(path);
    if (const auto found = best.find(base); found != best.end()) found->second = std::max(found->second, release);
  }
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const auto [base, release] = split_release(paths[i]);
    others[i] = release != INT_MAX && release < best[base];
  }
  return others;
}

bool is_plain_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= 0x20 && c < 0x7F; });
}

std::string printable(std::string_view bytes) {
  if (is_plain_ascii(bytes)) return std::string(bytes);
  std::string text;
  while (!bytes.empty()) {
    const auto length = character_length(bytes);
    text +=
        length > 0 ? std::string(bytes.substr(0, length)) : fmt::format("%{:02X}", static_cast<std::uint8_t>(bytes[0]));
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

}  // namespace classfinder::corpus
