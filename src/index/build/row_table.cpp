#include "index/build/row_table.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>
#include <unordered_map>
#include <utility>

#include "base/hash.h"
#include "corpus/origins/maven_version.h"
#include "index/read/name_table.h"
#include "java/model/link.h"

namespace classfinder::index {
namespace {

using NamedPositions = std::vector<std::pair<std::string_view, std::uint32_t>>;

/// A sources jar often has no POM or licence file, where the jar beside it has.
std::uint32_t completed_library(LibraryTable& libraries, std::uint32_t of_source, std::uint32_t of_class_file) {
  auto library = libraries.all()[of_source];
  const auto& other = libraries.all()[of_class_file];
  if (library.coordinates.empty()) library.coordinates = other.coordinates;
  if (library.license.empty()) library.license = other.license;
  return libraries.index_of(library);
}

/// Pairs the entries of one name. `rows` has a record for each entry; a class file that is merged loses its `entry`.
void merge_source_and_class_file(std::span<const NamedPositions::value_type> same_name, EntryTable& table,
                                 std::vector<RowRecord>& rows) {
  struct Forms {
    std::uint32_t source = kNone;
    std::uint32_t compiled = kNone;
  };
  const auto& entries = table.entries;
  const auto identity_of = [&](std::uint32_t entry) -> const std::string& {
    return table.libraries.all()[entries[entry].library].identity;
  };
  std::unordered_map<std::string, Forms> first_forms;
  for (const auto& [name, entry] : same_name) {
    auto& forms = first_forms[identity_of(entry)];
    auto& first = entries[entry].compiled ? forms.compiled : forms.source;
    first = std::min(first, entry);
  }
  for (const auto& [name, entry] : same_name) {
    const Forms forms = first_forms[identity_of(entry)];
    if (identity_of(entry).empty() || forms.source == kNone || forms.compiled == kNone) continue;
    auto& row = rows[entry];
    if (entries[entry].compiled) {
      row.entry = kNone;
      continue;
    }
    row.class_file = forms.compiled;
    row.library = completed_library(table.libraries, row.library, entries[row.class_file].library);
    if (entry == forms.source) row.order = std::min(entry, row.class_file);
  }
}

/// Within one argument of the corpus, the rows of one artifact trade positions so that newer versions come first.
void put_newest_first(const EntryTable& table, std::vector<RowRecord>& rows) {
  const auto& libraries = table.libraries.all();
  std::map<std::pair<std::string_view, std::string_view>, std::vector<std::uint32_t>> artifacts;
  for (std::uint32_t position = 0; position < rows.size(); ++position) {
    const auto artifact = corpus::artifact_of(libraries[rows[position].library]);
    const auto& input = table.inputs[table.entries[rows[position].entry].input].input;
    if (!artifact.empty()) artifacts[{input.root.empty() ? input.path : input.root, artifact}].push_back(position);
  }
  for (const auto& [artifact, positions] : artifacts) {
    std::vector<std::string_view> versions;
    std::map<std::string_view, std::vector<RowRecord>> by_version;
    for (const auto position : positions) {
      const auto [found, is_new] = by_version.try_emplace(corpus::version_of(libraries[rows[position].library]));
      if (is_new) versions.push_back(found->first);
      found->second.push_back(rows[position]);
    }
    std::ranges::stable_sort(versions, [](auto a, auto b) { return std::is_gt(corpus::compare_maven_versions(a, b)); });
    auto position = positions.begin();
    for (const auto version : versions) {
      for (const auto& row : by_version[version]) rows[*position++] = row;
    }
  }
}

/// The rows, in corpus order. A merged class stands where the corpus has it first.
std::vector<RowRecord> rows_of(EntryTable& table, const NamedPositions& entries_by_name) {
  const auto& entries = table.entries;
  std::vector<RowRecord> rows;
  rows.reserve(entries.size());
  for (std::uint32_t i = 0; i < entries.size(); ++i) {
    rows.push_back({.entry = i, .order = i, .library = entries[i].library, .package_size = entries[i].package_size});
  }
  for (auto first = entries_by_name.begin(); first != entries_by_name.end();) {
    const auto differs = [&](const auto& other) { return other.first != first->first; };
    const auto end = std::find_if(first + 1, entries_by_name.end(), differs);
    const auto is_other_form = [&](const auto& other) {
      return entries[other.second].compiled != entries[first->second].compiled;
    };
    if (std::any_of(first + 1, end, is_other_form)) merge_source_and_class_file({first, end}, table, rows);
    first = end;
  }
  std::erase_if(rows, [](const RowRecord& row) { return row.entry == kNone; });
  std::sort(rows.begin(), rows.end(), [](const RowRecord& a, const RowRecord& b) { return a.order < b.order; });
  put_newest_first(table, rows);
  for (std::uint32_t i = 0; i < rows.size(); ++i) rows[i].order = i;
  return rows;
}

void shuffle_rows(const std::vector<RowRecord>& in_order, const std::vector<ClassEntry>& entries, RowTable& row_table) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> keys;
  keys.reserve(in_order.size());
  for (const auto& row : in_order) {
    keys.emplace_back(hash(entries[row.entry].name, hash(entries[row.entry].location)), row.order);
  }
  std::sort(keys.begin(), keys.end());
  row_table.by_order.resize(keys.size());
  for (const auto& [key, order] : keys) {
    row_table.by_order[order] = static_cast<std::uint32_t>(row_table.rows.size());
    row_table.rows.push_back(in_order[order]);
  }
}

/// Sorts keys that are paired with positions in corpus order, and returns their rows.
std::vector<std::uint32_t> sort_rows(NamedPositions& keys, const RowTable& row_table) {
  // A merge sort compares less than `std::sort`, and gains from the runs that a corpus has.
  std::stable_sort(keys.begin(), keys.end());
  std::vector<std::uint32_t> rows;
  rows.reserve(keys.size());
  for (const auto& [key, order] : keys) rows.push_back(row_table.by_order[order]);
  return rows;
}

}  // namespace

RowTable make_row_table(EntryTable& table) {
  const auto& entries = table.entries;
  NamedPositions keys;
  keys.reserve(entries.size());
  for (std::uint32_t i = 0; i < entries.size(); ++i) keys.emplace_back(entries[i].name, i);
  std::stable_sort(keys.begin(), keys.end());

  RowTable row_table;
  const auto in_order = rows_of(table, keys);
  shuffle_rows(in_order, entries, row_table);

  keys.clear();
  for (const auto& row : in_order) keys.emplace_back(entries[row.entry].name, row.order);
  row_table.by_name = sort_rows(keys, row_table);
  std::vector<std::string_view> names;
  names.reserve(keys.size());
  for (auto& [key, order] : keys) names.push_back(std::exchange(key, java::simple_name(key)));
  row_table.slots = name_slots(names);
  row_table.by_simple_name = sort_rows(keys, row_table);
  return row_table;
}

namespace {

/// A nested class may extend a member type that its outer class inherits, and so wait for that class's supertypes.
/// Rounds settle this without recursion, and end even where classes inherit in a cycle.
constexpr int kMostRounds = 8;

class RowHierarchy : public java::TypeNames {
 public:
  RowHierarchy(const EntryTable& table, const RowTable& row_table)
      : table_(table), row_table_(row_table), supertypes_(row_table.rows.size()) {
    names_.reserve(row_table.by_name.size());
    for (const auto row : row_table.by_name) names_.emplace_back(entry_of(row).name);
  }

  [[nodiscard]] bool contains(std::string_view name) const override { return position_of(name) != kNone; }

  [[nodiscard]] std::vector<std::string> supertypes(std::string_view name) const override {
    std::vector<std::string> names;
    if (const auto position = position_of(name); position != kNone) {
      for (const auto row : supertypes_[row_table_.by_name[position]]) names.push_back(entry_of(row).name);
    }
    return names;
  }

  [[nodiscard]] java::Modifiers modifiers(std::string_view name) const override {
    const auto position = position_of(name);
    return position == kNone ? TypeNames::modifiers(name) : entry_of(row_table_.by_name[position]).modifiers;
  }

  [[nodiscard]] std::vector<std::vector<std::uint32_t>> resolve_all() && {
    std::vector<std::uint32_t> unsettled;
    for (const auto row : row_table_.by_order) {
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
  [[nodiscard]] const ClassEntry& entry_of(std::uint32_t row) const {
    return table_.entries[row_table_.rows[row].entry];
  }

  [[nodiscard]] std::uint32_t position_of(std::string_view name) const {
    return find_name(
        name, row_table_.slots.size(), [&](std::uint64_t slot) { return row_table_.slots[slot]; },
        [&](std::uint32_t position) { return names_[position]; });
  }

  /// Keys for a name in a row's library and in its project.
  [[nodiscard]] std::array<std::uint64_t, 2> homes(std::uint32_t position, std::uint32_t row) const {
    const auto library = row_table_.rows[row].library;
    return {hash(raw_bytes(std::array{library}), position), hash(table_.libraries.all()[library].project, ~position)};
  }

  /// Of the rows with the name at `position`, the one that `subtype` most likely means.
  [[nodiscard]] std::uint32_t version_for(std::uint32_t position, std::uint32_t subtype) {
    const auto has_same_name = [&](std::size_t other) {
      return other < names_.size() && names_[other] == names_[position];
    };
    const auto first = row_table_.by_name[position];
    if (!has_same_name(position + 1)) return first;
    if (!versions_.contains(homes(position, first)[0])) {
      for (auto other = position; has_same_name(other); ++other) {
        for (const auto key : homes(position, row_table_.by_name[other])) {
          versions_.emplace(key, row_table_.by_name[other]);
        }
      }
    }
    for (const auto key : homes(position, subtype)) {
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
      const auto position =
          position_of(written.starts_with(java::kUnresolved) ? java::resolve(written, scope, *this) : written);
      if (position == kNone || names_[position] == java::kObject || names_[position] == entry.name) return;
      rows.push_back(version_for(position, row));
    };
    if (!entry.superclass.empty()) add(entry.superclass);
    for (const auto& interface : entry.interfaces) add(interface);
    return std::exchange(supertypes_[row], rows) != rows;
  }

  const EntryTable& table_;
  const RowTable& row_table_;
  std::vector<std::string_view> names_;  ///< In the order of `by_name`.
  std::vector<std::vector<std::uint32_t>> supertypes_;
  std::unordered_map<std::uint64_t, std::uint32_t> versions_;
};

}  // namespace

std::vector<std::vector<std::uint32_t>> resolve_supertypes(const EntryTable& table, const RowTable& row_table) {
  return RowHierarchy(table, row_table).resolve_all();
}

}  // namespace classfinder::index
