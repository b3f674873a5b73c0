#include "corpus/origins/exports.h"

#include <algorithm>
#include <utility>

#include "base/hash.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "corpus/bytecode/class_file.h"
#include "corpus/files/names.h"
#include "corpus/limits.h"
#include "corpus/origins/build_modules.h"
#include "corpus/origins/manifest.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus {
namespace {

constexpr int kFirstModularJava = 9;
/// A descriptor that lists more packages is passed over, since each class searches the list.
constexpr std::size_t kMaxExports = 10'000;

/// Where the `module-info` of the packages below `root` may be; the first that exists counts.
std::vector<std::string> module_info_paths(std::string_view root, bool may_be_multi_release) {
  std::vector<std::string> paths;
  for (int release = bytecode::kNewestJava; release >= kFirstModularJava; --release) {
    const auto number = std::to_string(release);
    if (may_be_multi_release) paths.push_back(path_in(root, "META-INF/versions/" + number + "/module-info.class"));
    // A library that also runs on Java 8 keeps it in a folder such as `src/main/java9`.
    if (root.ends_with("src/main/java")) paths.push_back(std::string(root) + number + "/module-info.java");
  }
  paths.push_back(path_in(root, "module-info.class"));
  paths.push_back(path_in(root, "module-info.java"));
  return paths;
}

std::optional<ExportList> module_of_source(std::string_view text) {
  const auto take_name = [&] {
    std::string name(source::take_solid_token(text).text);
    for (auto ahead = text; source::take_solid_token(ahead).text == "."; text = ahead) {
      name.append(".").append(source::take_solid_token(ahead).text);
    }
    return name;
  };
  std::optional<ExportList> module;
  for (std::string_view previous; !text.empty();) {
    const auto token = source::take_solid_token(text).text;
    if (!module && token == "module" && previous != "." && previous != "import") module = ExportList{take_name()};
    if (module && token == "exports" && (previous == "{" || previous == ";")) {
      auto package = take_name();
      auto ahead = text;
      (source::take_solid_token(ahead).text == "to" ? module->restricted : module->packages)
          .push_back(std::move(package));
    }
    previous = token;
  }
  return module;
}

/// From the Module attribute (JVM specification, 4.7.25).
std::optional<ExportList> module_of_class_file(std::string bytes) try {
  const bytecode::ClassFile file(std::move(bytes));
  auto in = file.attributes().get("Module");
  const auto take_name = [&] {
    std::string name(file.pool().text(file.pool().at(in.u2()).first));
    std::ranges::replace(name, '/', '.');
    return name;
  };
  ExportList module{take_name()};
  in.take(4);                         // Its flags and version.
  in.take(std::size_t{in.u2()} * 6);  // What it requires.
  for (int count = in.u2(); count > 0; --count) {
    auto package = take_name();
    in.take(2);
    const std::size_t friends = in.u2();
    in.take(friends * 2);
    (friends > 0 ? module.restricted : module.packages).push_back(std::move(package));
  }
  return module;
} catch (const SkipFile&) {
  return std::nullopt;
}

/// The parts between separators that are outside quotes, trimmed.
std::vector<std::string_view> split_outside_quotes(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  bool quoted = false;
  for (std::size_t start = 0, end = 0; end <= text.size(); ++end) {
    if (end < text.size() && text[end] == '"') quoted = !quoted;
    if (end < text.size() && (quoted || text[end] != separator)) continue;
    parts.push_back(trim(text.substr(start, end - start)));
    start = end + 1;
  }
  return parts;
}

/// `Export-Package: a.b;a.c;version="1.0",a.impl;x-internal:=true`. Many jars call themselves a bundle and never got
/// this header, so one without it hides nothing.
std::optional<ExportList> bundle_of(std::string_view manifest) {
  const auto header = manifest_value(manifest, "Export-Package");
  if (header.empty()) return std::nullopt;
  ExportList bundle;
  for (const auto clause : split_outside_quotes(header, ',')) {
    const auto parts = split_outside_quotes(clause, ';');
    const bool is_restricted = std::ranges::any_of(parts, [](std::string_view part) {
      return part.starts_with("x-friends") ||
             (part.starts_with("x-internal") && part.find("true") != std::string_view::npos);
    });
    for (auto part : parts) {
      if (part.size() > 2 && part.starts_with('"') && part.ends_with('"')) part = part.substr(1, part.size() - 2);
      if (part.empty() || part.find('=') != std::string_view::npos) continue;
      (is_restricted ? bundle.restricted : bundle.packages).emplace_back(part);
    }
  }
  return bundle;
}

/// `org.example` for `org.example.shop.cart`.
std::string_view organization_of(std::string_view name) { return name.substr(0, name.find('.', name.find('.') + 1)); }

/// A fat jar often has the descriptor of one of the libraries that it bundles. So a descriptor hides only packages
/// that start like one that it names, unless it is the JDK's own.
bool hides(const ExportList& list, std::string_view package) {
  const auto covers = [&](std::string_view exported) {
    if (!exported.ends_with('*')) return exported == package;
    exported.remove_suffix(exported.ends_with(".*") ? 2 : 1);
    return package.starts_with(exported);
  };
  if (std::ranges::any_of(list.packages, covers)) return false;
  const auto is_related = [&](std::string_view name) { return organization_of(name) == organization_of(package); };
  return list.name.starts_with("java.") || list.name.starts_with("jdk.") || is_related(list.name) ||
         std::ranges::any_of(list.packages, is_related) || std::ranges::any_of(list.restricted, is_related);
}

}  // namespace

java::Visibility ExportFinder::visibility(std::string_view folder, std::string_view package) {
  auto root = above_package(folder, package);
  if (folder_of(root).ends_with("META-INF/versions")) root = folder_of(folder_of(folder_of(root)));
  const auto& [module, bundle] = exports_at(root);
  if (module && hides(*module, package)) return java::Visibility::kNotInModuleExports;
  return bundle && hides(*bundle, package) ? java::Visibility::kNotInBundleExports : java::Visibility::kVisible;
}

const ExportFinder::RootExports& ExportFinder::exports_at(std::string_view root) {
  if (const auto known = roots_.find(root); known != roots_.end()) return known->second;
  RootExports found;
  for (const auto& path : module_info_paths(root, true)) {
    auto bytes = tree_.load(path, kMaxMetadataBytes);
    if (bytes) {
      found.module = path.ends_with(".java") ? module_of_source(*bytes) : module_of_class_file(std::move(*bytes));
    }
    if (found.module) break;
  }
  // The manifest of an Eclipse plug-in lies beside its `src`.
  auto manifest = tree_.load(path_in(root, kManifestPath), kMaxMetadataBytes);
  if (!manifest) manifest = tree_.load(path_in(above_build_folders(root), kManifestPath), kMaxMetadataBytes);
  if (manifest) found.bundle = bundle_of(*manifest);
  for (auto* list : {&found.module, &found.bundle}) {
    if (*list && (*list)->packages.size() + (*list)->restricted.size() > kMaxExports) list->reset();
  }
  return roots_[std::string(root)] = std::move(found);
}

std::uint64_t DescriptorHasher::hash_above(std::string_view folder) {
  if (folder.empty()) return 0;
  if (const auto known = hashes_.find(folder); known != hashes_.end()) return known->second;
  std::uint64_t sum = hash_above(folder_of(folder));
  const bool has_meta_inf = is_folder(path_in(folder, "META-INF"));
  auto paths = module_info_paths(folder, has_meta_inf);
  if (has_meta_inf) paths.push_back(path_in(folder, kManifestPath));
  for (const auto& path : paths) {
    if (const auto bytes = Disk().load(path, kMaxMetadataBytes)) sum = hash(*bytes, sum);
  }
  return hashes_[std::string(folder)] = sum;
}

}  // namespace classfinder::corpus
