#include "scan/classes_to_replace.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/sets.h"
#include "base/text/display.h"
#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::scan {
namespace {

/// `org.joda.time` for `org.joda.time.*` and `org/joda/time/`.
std::string plain_name(std::string_view typed) {
  std::string name(trim(typed));
  std::replace(name.begin(), name.end(), '/', '.');
  std::replace(name.begin(), name.end(), '$', '.');
  name.erase(name.find_last_not_of(".*") + 1);
  return name;
}

}  // namespace

ClassesToReplace::ClassesToReplace(const search::Searcher& searcher, const ScannedProject& project,
                                   const LibraryVersions& versions, const std::vector<std::string>& replace)
    : searcher_(searcher), project_(project), versions_(versions) {
  const index::Index& index = searcher.index();
  for (const auto& typed : replace) {
    RequestedName request{plain_name(typed)};
    if (request.name.empty()) throw UsageError("--replace needs a class or a package, such as java.util.Vector");
    request.known = !index.named(request.name).empty() || !index.with_prefix(request.name + '.').empty();
    if (!request.known && !index.with_simple_name(request.name).empty()) {
      request = {searcher.resolve(request.name).ref.name, true};
    }
    requests_.push_back(std::move(request));
  }
}

const ClassToReplace* ClassesToReplace::find(std::string_view type) {
  if (const auto known = selected_.find(type); known != selected_.end()) return known->second;
  const ClassToReplace* target = select(type);
  return selected_[std::string(type)] = target;
}

/// One of the project's own classes counts only if it is named itself.
bool ClassesToReplace::is_requested(std::string_view type) {
  bool named = false;
  bool requested = false;
  for (RequestedName& request : requests_) {
    const bool inside = type.starts_with(request.name) && type.substr(request.name.size()).starts_with('.');
    if (type != request.name && !inside) continue;
    request.known = true;
    named = true;
    requested = requested || !inside || !project_.owns(type);
  }
  if (named && !requested) own_.emplace(type);
  return requested;
}

const ClassToReplace* ClassesToReplace::select(std::string_view type) {
  if (requests_.empty() ? project_.owns(type) : !is_requested(type)) return nullptr;
  const index::Index& index = searcher_.index();
  const auto rows = versions_.candidates(type, searcher_);
  const auto deprecates = [&](index::Row row) { return java::is(index.summary(row).header, java::kDeprecated); };
  auto row = rows.begin();
  if (requests_.empty()) {
    if (rows.empty()) {
      unknown_.emplace(type);
      return nullptr;
    }
    row = std::find_if(rows.begin(), rows.end(), deprecates);
    if (row == rows.end()) {
      const auto dot = type.rfind('.');
      const bool nested = dot != std::string_view::npos && dot > index.package(rows.front()).size();
      return nested ? find(type.substr(0, dot)) : nullptr;
    }
  }
  ClassToReplace target = describe(type, row == rows.end() ? std::nullopt : std::optional(*row));
  if (const auto other = std::find_if_not(rows.begin(), rows.end(), deprecates);
      target.deprecated && other != rows.end()) {
    target.notes.push_back(fmt::format("The version in {} is not deprecated.", index.origin(*other).location));
  }
  return &targets_.emplace(type, std::move(target)).first->second;
}

ClassToReplace ClassesToReplace::describe(std::string_view type, std::optional<index::Row> row) const {
  ClassToReplace target{.name = std::string(type)};
  if (!row) {
    target.notes.emplace_back(
        "It is not in the index. To get replacements, name its jar with --classpath, or add it to the "
        "corpus of your --index.");
    return target;
  }
  target.indexed = searcher_.resolve(target.name + '@' + searcher_.index().origin(*row).location);
  const java::Members members = searcher_.members(*target.indexed);
  target.deprecated = java::is(members.type(), java::kDeprecated);
  target.supertypes = members.supertypes;
  target.advice = members.type().deprecation.text;
  for (const auto& method : members.methods) {
    if (method.is_api()) target.api.insert(java::ref_of(*method.declared));
    if (!java::is(*method.declared, java::kPrivate)) target.inheritable.insert(java::signature(*method.declared));
  }
  for (const auto& field : members.fields) {
    if (!java::is(*field.declared, java::kPrivate)) target.inheritable.insert(field.declared->name);
  }
  return target;
}

void ClassesToReplace::check_requests() const {
  for (const RequestedName& request : requests_) {
    if (request.known) continue;
    try {
      static_cast<void>(searcher_.resolve(request.name));  // For its suggestions.
    } catch (const Error& error) {
      throw Error(
          fmt::format("--replace {} is no class or package that the project uses: {}", request.name, error.what()));
    }
    throw Error(fmt::format("--replace {} is incomplete. Give the class's qualified name.", request.name));
  }
}

std::vector<std::string> ClassesToReplace::notes() const {
  constexpr std::size_t kMostPackages = 6;
  if (!own_.empty()) {
    return {
        fmt::format("Left out, as part of what was scanned: {} in the packages to replace, such as {}. Name such a "
                    "class itself to see its uses.",
                    counted(own_.size(), "class"), *own_.begin())};
  }
  if (unknown_.empty()) return {};
  std::vector<std::string> packages;
  for (const auto& type : unknown_) packages.emplace_back(library_package(type));
  sort_unique(packages);
  return {
      fmt::format("The index lacks {} that the project uses (in {}), which may be deprecated too. To check all, "
                  "name its libraries with --classpath, or add them and the JDK to the corpus of your --index.",
                  counted(unknown_.size(), "class"), listed(packages, kMostPackages))};
}

}  // namespace classfinder::scan
