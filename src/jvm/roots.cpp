#include "jvm/roots.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/file.h"
#include "base/text/encoding.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/location.h"
#include "jvm/class_path.h"

namespace classfinder::jvm {
namespace {

/// A location, cut around the package's own folders.
struct Place {
  std::string archive;   ///< Empty for a file on disk.
  std::string prefix;    ///< The folders above the package's, each with its slash.
  bool laid_out = true;  ///< The file is in its package's folder. If not, `prefix` is the folder that it is in.
  bool source = false;
};

Place place_of(const std::string& location, const std::string& package) {
  Place place{.source = lower(location).ends_with(".java")};
  std::error_code ignored;
  const auto bang = std::filesystem::exists(location, ignored) ? std::string::npos : location.rfind('!');
  if (bang != std::string::npos) place.archive = location.substr(0, bang);
  const std::string file = location.substr(bang + 1);
  const std::string folder = file.substr(0, file.rfind('/') + 1);
  place.laid_out = ("/" + folder).ends_with("/" + package);
  place.prefix = place.laid_out ? folder.substr(0, folder.size() - package.size()) : folder;
  return place;
}

bool java_can_open(const Place& place) {
  const std::string name = lower(place.archive);
  std::error_code ignored;
  return !place.source && place.laid_out && (name.ends_with(".jar") || name.ends_with(".zip")) &&
         (place.prefix.empty() || place.prefix.starts_with("META-INF/versions/")) &&
         std::filesystem::is_regular_file(place.archive, ignored);
}

/// Copies the files around one class into a folder.
class PackageCopier {
 public:
  PackageCopier(const Workspace& workspace, Place place, const std::string& package, const std::string& folder)
      : workspace_(workspace), place_(std::move(place)), target_(folder + "/" + (place_.laid_out ? "" : package)) {}

  void from_archive() const {
    corpus::for_each_entry(place_.archive, [&](const std::string& name, const corpus::EntryReader& read) {
      if (!name.starts_with(place_.prefix)) return;
      const std::string relative = name.substr(place_.prefix.size());
      if (place_.laid_out || (is_code(relative) && relative.find('/') == std::string::npos)) copy(relative, read);
    });
  }

  /// Takes the tree of the package's first name, with its resources; or, without one, only the code beside the class.
  void from_disk(const std::string& top) const {
    namespace fs = std::filesystem;
    fs::recursive_directory_iterator walk(place_.prefix + top, fs::directory_options::skip_permission_denied);
    for (const auto& entry : walk) {
      if (top.empty()) walk.disable_recursion_pending();
      const std::string path = entry.path().string();
      // A link could lead to any file of the user's.
      const bool resource = !top.empty() && !entry.is_symlink();
      std::error_code dangling;
      if (entry.is_regular_file(dangling) && (resource || is_code(path))) {
        copy(path.substr(place_.prefix.size()), [&] { return read_file(path); });
      }
    }
  }

 private:
  [[nodiscard]] bool is_code(const std::string& name) const {
    return lower(name).ends_with(place_.source ? ".java" : ".class");
  }

  void copy(const std::string& name, const corpus::EntryReader& read) const {
    const auto parts = split(name, '/');
    const bool escapes = std::ranges::any_of(parts, [](auto part) { return part.empty() || part == ".."; });
    const bool stale = place_.source && name.ends_with(".class");
    if (parts.empty() || escapes || stale || parts.back().starts_with("module-info.")) return;
    std::string bytes;
    try {
      bytes = place_.source && is_code(name) ? decode_text(read()) : read();
    } catch (const Error&) {
      return;  // If the class needs this file, Java will say so.
    }
    workspace_.write(target_ + name, bytes);
  }

  const Workspace& workspace_;
  Place place_;
  std::string target_;
};

}  // namespace

std::string Roots::of(const std::string& location, std::string_view package) {
  const std::string path = package_path(package);
  const Place place = place_of(location, path);
  if (java_can_open(place)) return std::filesystem::canonical(place.archive).string();
  if (place.archive.empty() && !std::filesystem::exists(location)) throw Error(location + " is gone");

  const std::string top = place.laid_out && place.archive.empty() ? path.substr(0, path.find('/') + 1) : "";
  const auto key =
      fmt::format("{}!{}{} {} {}", place.archive, place.prefix, top, place.laid_out ? "" : path, place.source);
  if (const auto found = copies_.find(key); found != copies_.end()) return found->second;
  const std::string folder = workspace_.new_folder();
  const PackageCopier copier(workspace_, place, path, folder);
  if (place.archive.empty()) {
    copier.from_disk(top);
  } else {
    copier.from_archive();
  }
  return copies_[key] = folder;
}

bool is_of_jdk(std::string_view location, std::string_view package) {
  if (package.starts_with("java.")) return true;
  // The JDK keeps its sources in a folder, and its classes in a jmod, named after their module.
  const Place place = place_of(std::string(location), package_path(package));
  const std::filesystem::path holder = place.archive.ends_with(".jmod") ? place.archive : place.prefix + ".";
  const std::string module = (holder.filename() == "." ? holder.parent_path() : holder).filename().string();
  return module.starts_with("java.") || module.starts_with("jdk.");
}

}  // namespace classfinder::jvm
