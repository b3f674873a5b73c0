#include "index/steps/supertypes.h"

#include <unordered_map>
#include <utility>

#include "base/hash.h"
#include "index/store/name_table.h"
#include "java/model/link.h"

namespace classfinder::index {
namespace {

/// A nested class may extend a member type that its outer class inherits, and so wait for that class's supertypes.
/// Rounds settle this without recursion, and end even where classes inherit in a cycle.
constexpr int kMostRounds = 8;

class Hierarchy : public java::TypeNames {
 public:
  Hierarchy(const Inventory& inventory, const Catalog& catalog)
      : inventory_(inventory), catalog_(catalog), supertypes_(catalog.rows.size()) {
    names_.reserve(catalog.by_name.size());
    for (const auto row : catalog.by_name) names_.emplace_back(entry_of(row).name);
  }

  [[nodiscard]] bool contains(std::string_view name) const override { return place_of(name) != kNone; }

  [[nodiscard]] std::vector<std::string> supertypes(std::string_view name) const override {
    std::vector<std::string> names;
    if (const auto place = place_of(name); place != kNone) {
      for (const auto row : supertypes_[catalog_.by_name[place]]) names.push_back(entry_of(row).name);
    }
    return names;
  }

  [[nodiscard]] java::Modifiers modifiers(std::string_view name) const override {
    const auto place = place_of(name);
    return place == kNone ? TypeNames::modifiers(name) : entry_of(catalog_.by_name[place]).modifiers;
  }

  [[nodiscard]] std::vector<std::vector<std::uint32_t>> resolve_all() && {
    std::vector<std::uint32_t> unsettled;
    for (const auto row : catalog_.by_order) {
      resolve(row);
      const auto& entry = entry_of(row);
      const bool is_nested = entry.name.find('.', entry.package_size + 1) != std::string::npos;
      if (is_nested && has_unresolved_supertype(entry)) unsettled.push_back(row);
    }
    bool changed = true;
    for (int round = 1; changed && round < kMostRounds; ++round) {
      changed = false;
      for (const auto row : unsettled) changed = resolve(row) || changed;
    }
    return std::move(supertypes_);
  }

 private:
  [[nodiscard]] const Entry& entry_of(std::uint32_t row) const { return inventory_.entries[catalog_.rows[row].entry]; }

  [[nodiscard]] std::uint32_t place_of(std::string_view name) const {
    return find_name(
        name, catalog_.slots.size(), [&](std::uint64_t slot) { return catalog_.slots[slot]; },
        [&](std::uint32_t place) { return names_[place]; });
  }

  /// Keys for a name in a row's library and in its project.
  [[nodiscard]] std::array<std::uint64_t, 2> homes(std::uint32_t place, std::uint32_t row) const {
    const auto library = catalog_.rows[row].library;
    return {hash(raw_bytes(std::array{library}), place), hash(inventory_.libraries.all()[library].project, ~place)};
  }

  /// Of the rows with the name at `place`, the one that `subtype` most likely means.
  [[nodiscard]] std::uint32_t version_for(std::uint32_t place, std::uint32_t subtype) {
    const auto is_namesake = [&](std::size_t other) { return other < names_.size() && names_[other] == names_[place]; };
    const auto first = catalog_.by_name[place];
    if (!is_namesake(place + 1)) return first;
    if (!versions_.contains(homes(place, first)[0])) {
      for (auto other = place; is_namesake(other); ++other) {
        for (const auto key : homes(place, catalog_.by_name[other])) versions_.emplace(key, catalog_.by_name[other]);
      }
    }
    for (const auto key : homes(place, subtype)) {
      if (const auto found = versions_.find(key); found != versions_.end()) return found->second;
    }
    return first;
  }

  /// Returns whether the row's supertypes changed.
  bool resolve(std::uint32_t row) {
    const auto& entry = entry_of(row);
    java::Class scope;
    if (has_unresolved_supertype(entry)) {
      scope = {
          .name = entry.name, .package = entry.name.substr(0, entry.package_size), .on_demand_imports = entry.imports};
    }
    std::vector<std::uint32_t> rows;
    const auto add = [&](const std::string& written) {
      const auto place =
          place_of(written.starts_with(java::kUnresolved) ? java::resolve(written, scope, *this) : written);
      if (place == kNone || names_[place] == java::kObject || names_[place] == entry.name) return;
      rows.push_back(version_for(place, row));
    };
    if (!entry.superclass.empty()) add(entry.superclass);
    for (const auto& interface : entry.interfaces) add(interface);
    return std::exchange(supertypes_[row], rows) != rows;
  }

  const Inventory& inventory_;
  const Catalog& catalog_;
  std::vector<std::string_view> names_;  ///< In the order of `by_name`.
  std::vector<std::vector<std::uint32_t>> supertypes_;
  std::unordered_map<std::uint64_t, std::uint32_t> versions_;
};

}  // namespace

std::vector<std::vector<std::uint32_t>> resolve_supertypes(const Inventory& inventory, const Catalog& catalog) {
  return Hierarchy(inventory, catalog).resolve_all();
}

}  // namespace classfinder::index
