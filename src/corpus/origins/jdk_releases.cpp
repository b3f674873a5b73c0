#include "corpus/origins/jdk_releases.h"

#include <algorithm>
#include <charconv>
#include <climits>
#include <optional>
#include <utility>
#include <vector>

#include "base/text/strings.h"
#include "corpus/bytecode/annotations.h"
#include "corpus/files/archive.h"
#include "corpus/files/names.h"
#include "corpus/limits.h"
#include "corpus/origins/jdk.h"

namespace classfinder::corpus {
namespace {

constexpr int kFirstJavaWithPreviews = 12;

/// One form of a class, such as `9A/java.base/java/util/Map$Entry.sig`: that of releases 9 and 10.
struct SignatureFile {
  std::string name;
  int release = INT_MAX;  ///< The first of them.
};

std::optional<SignatureFile> signature_file(std::string_view path) {
  const auto slash = path.find('/');
  if (!path.ends_with(".sig") || slash == 0 || slash == std::string_view::npos) return std::nullopt;
  SignatureFile file;
  for (const char digit : path.substr(0, slash)) {
    if (!is_digit(digit) && !is_upper(digit)) return std::nullopt;
    file.release = std::min(file.release, is_digit(digit) ? digit - '0' : digit - 'A' + 10);
  }
  auto name = without_extension(path.substr(slash + 1));
  if (name.find('.') < name.find('/')) name.remove_prefix(name.find('/') + 1);  // Newer tables have the module here.
  file.name = name;
  std::ranges::replace_if(
      file.name, [](char c) { return c == '/' || c == '$'; }, '.');
  return file;
}

bool is_preview(std::string bytes) {
  if (bytes.find("PreviewFeature") == std::string::npos) return false;
  const bytecode::ClassFile file(std::move(bytes));
  const auto marks_preview = [](std::string_view type) {
    return type.find("PreviewFeature") != std::string_view::npos;
  };
  return std::ranges::any_of(bytecode::annotation_types(file.attributes(), file.pool()), marks_preview);
}

}  // namespace

JdkReleases::JdkReleases(const Library& jdk) {
  const auto version = std::string_view(jdk.project).substr(jdk.project.find(' ') + 1);  // `JDK 17.0.2`
  std::from_chars(version.data(), version.data() + version.size(), current_);
  try {
    const DiskFile table(jdk_home(jdk) + "/lib/ct.sym");
    const auto archive = open_archive(table.bytes(), expansion_allowance(table.bytes().size()));
    std::vector<std::pair<SignatureFile, std::size_t>> files;
    for (std::size_t entry = 0; entry < archive->entries().size(); ++entry) {
      if (auto file = signature_file(archive->entries()[entry].name)) files.emplace_back(std::move(*file), entry);
    }
    std::ranges::stable_sort(files, {}, [](const auto& file) { return file.first.release; });
    for (const auto& [file, entry] : files) {
      if (first_.contains(file.name)) continue;
      if (file.release >= kFirstJavaWithPreviews && is_preview(archive->read(entry, kMaxFileBytes))) continue;
      first_.emplace(file.name, file.release);
    }
    for (const auto& [file, entry] : files) first_.try_emplace(file.name, current_);  // These were previews throughout.
    if (!files.empty()) oldest_ = files.front().first.release;
  } catch (const SkipFile&) {
    first_.clear();
  }
}

int JdkReleases::first_release(std::string_view name, int since) const {
  if (first_.empty()) return since;
  const auto found = first_.find(name);
  if (found == first_.end()) return current_;
  // A class that is nested in a preview is not marked as one itself.
  const auto outer = name.substr(0, name.rfind('.'));
  const bool is_nested = outer != name && first_.contains(outer);
  const int first = std::max(found->second, is_nested ? first_release(outer, 0) : 0);
  return first == oldest_ && since > 0 ? std::min(first, since) : first;
}

}  // namespace classfinder::corpus
