#include "search/query/resolved_class.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/corpus.h"
#include "java/model/link.h"

namespace classfinder::search {
namespace {

constexpr std::size_t kMostListed = 8;
constexpr std::size_t kMostSuggested = 3;

/// The indexed names that `name` is most likely a misspelling of, or that differ only in their package.
std::vector<std::string> suggestions(const index::Index& index, std::string_view name) {
  const auto simple = java::simple_name(name);
  auto limit = std::clamp<std::size_t>(simple.size() / 3, 1, 3);
  std::vector<std::pair<std::size_t, std::string>> near;
  for (const auto row : index.with_prefix("")) {
    const auto other = index.name(row);
    const auto other_simple = java::simple_name(other);
    if (other_simple.size() > simple.size() + limit || simple.size() > other_simple.size() + limit) continue;
    const auto distance = edit_distance(simple, other_simple);
    if (distance > limit) continue;
    if (std::exchange(limit, distance) > distance) near.clear();  // Only the nearest simple names count.
    const bool is_public = is(index.summary(row).header, java::kPublic);
    near.emplace_back((is_public ? 0 : 3) + (simple == name ? 0 : edit_distance(name, other)), other);
  }
  sort_unique(near);
  std::vector<std::string> names;
  for (auto& [distance, other] : near) {
    if (names.size() < kMostSuggested && !contains(names, other)) names.push_back(std::move(other));
  }
  return names;
}

/// For a package, a folder or an archive, classes with a similar name would be no help.
void refuse_container(const index::Index& index, const std::string& typed, const std::string& name) {
  if (const auto rows = index.with_prefix(name + '.'); !rows.empty()) {
    throw Error(fmt::format("{} is a package. Name one of its classes, such as {}.", typed, index.name(rows.front())));
  }
  std::error_code ignored;
  if (std::filesystem::exists(typed, ignored)) {
    throw Error(
        fmt::format("{} is no class, and no .java or .class file. For a class in a folder or an archive, add "
                    "that to the corpus and give the class's name.",
                    typed));
  }
}

[[noreturn]] void refuse_unknown(const index::Index& index, std::string_view name) {
  if (name.starts_with("java.") && index.named(java::kObject).empty()) {
    throw Error(
        fmt::format("no class {} in {}, which lacks the JDK. Add the word `jdk` to its corpus.", name, index.path()));
  }
  const auto near = suggestions(index, name);
  if (!near.empty()) {
    // If its whole package is unknown, a missing library is likelier than a misspelling.
    const auto package = name.substr(0, name.rfind('.') + 1);
    const bool foreign = !package.empty() && index.with_prefix(package).empty();
    throw Error(
        fmt::format("no class {} in {}. Did you mean {}?{}", name, index.path(), join(near, " or "),
                    foreign ? " If not, name its jar with --classpath, or add it to the corpus of your --index." : ""));
  }
  throw Error(
      fmt::format("no class {} in {}. Name its jar with --classpath, or add it to the corpus of your --index, or give "
                  "its .java or .class file.",
                  name, index.path()));
}

/// By qualified name, or else by a name without its package: `Entry` or `Map.Entry`.
std::vector<index::Row> rows_named(const index::Index& index, const std::string& name) {
  auto rows = index.named(name);
  if (!rows.empty()) return rows;
  rows = index.with_simple_name(java::simple_name(name));
  std::erase_if(rows, [&](index::Row row) {
    const auto local = java::local_name(index.name(row), index.package(row));
    return local != name && !local.ends_with('.' + name);
  });
  return rows;
}

std::vector<std::string> locations_of(const index::Index& index, std::span<const index::Row> rows) {
  std::vector<std::string> locations;
  for (const auto row : rows) locations.push_back(index.origin(row).location);
  return locations;
}

/// The archive or folder is looked at before the path within it, which repeats the package and so often the library.
std::vector<index::Row> rows_from(const index::Index& index, const std::vector<index::Row>& rows,
                                  std::string_view origin) {
  const auto wanted = lower(origin);
  const auto has = [&](const std::string& text) { return lower(text).find(wanted) != std::string::npos; };
  std::vector<index::Row> by_library;
  std::vector<index::Row> by_location;
  for (const auto row : rows) {
    const auto found = index.origin(row);
    if (found.location == origin) return {row};
    if (has(found.library.project) || has(found.library.coordinates)) by_library.push_back(row);
    if (has(found.location)) by_location.push_back(row);
  }
  if (by_library.empty() && by_location.empty()) {
    throw Error(fmt::format("no origin of {} contains '{}'. After the @, give a part of one of: {}",
                            index.name(rows[0]), origin, listed(locations_of(index, rows), kMostListed)));
  }
  return by_library.empty() ? by_location : by_library;
}

bool names_a_file(const index::Index& index, const std::string& query) {
  const auto lowered = lower(query);
  if (!lowered.ends_with(".java") && !lowered.ends_with(".class")) return false;
  std::error_code ignored;
  if (std::filesystem::exists(query, ignored)) return true;
  // Otherwise it may be `java.lang.Class`, or a name whose origin is given down to the file.
  return !query.ends_with(".Class") && !query.ends_with(".Java") &&
         rows_named(index, query.substr(0, query.find('@'))).empty();
}

class FileThenIndex : public java::TypeNames {
 public:
  FileThenIndex(const std::vector<java::Class>& file, const java::TypeNames& indexed)
      : file_(file), indexed_(indexed) {}

  [[nodiscard]] bool contains(std::string_view name) const override {
    return find(name) != nullptr || indexed_.contains(name);
  }

  [[nodiscard]] java::Modifiers modifiers(std::string_view name) const override {
    const auto* type = find(name);
    return type == nullptr ? indexed_.modifiers(name) : type->modifiers;
  }

  [[nodiscard]] std::vector<std::string> supertypes(std::string_view name) const override {
    const auto* type = find(name);
    if (type == nullptr) return indexed_.supertypes(name);
    std::vector<std::string> names;
    if (!type->superclass.erased.empty()) names.push_back(java::resolve(type->superclass.erased, *type, indexed_));
    for (const auto& interface : type->interfaces) names.push_back(java::resolve(interface.erased, *type, indexed_));
    return names;
  }

 private:
  [[nodiscard]] const java::Class* find(std::string_view name) const {
    const auto found = std::find_if(file_.begin(), file_.end(), [&](const auto& type) { return type.name == name; });
    return found == file_.end() ? nullptr : &*found;
  }

  const std::vector<java::Class>& file_;
  const java::TypeNames& indexed_;
};

/// The class that the file is named after, or else its public one, or else its first.
int main_class_priority(const java::Class& type, const std::string& stem) {
  const auto name = java::local_name(type.name, type.package);
  if (name == stem) return 2;
  return is(type, java::kPublic) && name.find('.') == std::string_view::npos ? 1 : 0;
}

/// The main class of a `.java` or `.class` file, linked against the file's other classes and the index.
ResolvedClass resolve_file(const index::Index& index, const std::string& path) {
  const auto classes = corpus::read_file(path, {});
  const FileThenIndex names(classes, index.type_names());
  const auto stem = std::filesystem::path(path).stem().string();
  ResolvedClass resolved;
  for (auto type : classes) {
    java::link(type, names);
    const auto& linked = resolved.siblings.emplace_back(std::make_shared<java::Class>(std::move(type)));
    if (!resolved.type || main_class_priority(*linked, stem) > main_class_priority(*resolved.type, stem)) {
      resolved.type = linked;
    }
  }
  resolved.ref = {.name = resolved.type->name, .origin = path};
  return resolved;
}

}  // namespace

ResolvedClass resolve_class(const index::Index& index, const std::string& query) {
  if (names_a_file(index, query)) return resolve_file(index, query);
  const auto at = query.find('@');
  std::string name(trim(std::string_view(query).substr(0, at)));
  if (name.empty()) throw Error("a query is empty. Give a class's name, such as java.util.Vector, or its file.");
  auto rows = rows_named(index, name);
  if (rows.empty()) {
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '$' || c == '/'; }, '.');
    rows = rows_named(index, name);
  }
  if (rows.empty()) {
    refuse_container(index, query, name);
    refuse_unknown(index, name);
  }
  if (at != std::string::npos) rows = rows_from(index, rows, trim(std::string_view(query).substr(at + 1)));

  std::vector<std::string> names;
  names.reserve(rows.size());
  for (const auto row : rows) names.emplace_back(index.name(row));
  sort_unique(names);
  if (names.size() > 1) {
    // The shortest names are those of the best-known classes.
    std::stable_sort(names.begin(), names.end(), [](const auto& a, const auto& b) { return a.size() < b.size(); });
    throw Error(fmt::format("{} is ambiguous. Give the qualified name: {}", name, listed(names, kMostListed)));
  }
  ResolvedClass resolved{
      .ref = class_ref(index, rows[0]), .row = rows[0], .type = std::make_shared<java::Class>(index.load(rows[0]))};
  if (rows.size() > 1) {
    resolved.notes.push_back(fmt::format("Using the first of {} origins. {}@part-of-origin picks another: {}",
                                         rows.size(), names[0],
                                         listed(locations_of(index, std::span(rows).subspan(1)), kMostListed)));
  }
  return resolved;
}

ClassRef class_ref(const index::Index& index, index::Row row) {
  auto origin = index.origin(row);
  return {std::string(index.name(row)), std::move(origin.location), std::move(origin.library.coordinates),
          std::move(origin.library.license)};
}

}  // namespace classfinder::search
