#include "index/steps/catalog.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <unordered_map>
#include <utility>

#include "base/hash.h"
#include "index/store/name_table.h"

namespace classfinder::index {
namespace {

using NamedPlaces = std::vector<std::pair<std::string_view, std::uint32_t>>;

/// A sources jar often has no POM or licence file, where the jar beside it has.
std::uint32_t completed_library(LibraryTable& libraries, std::uint32_t of_source, std::uint32_t of_class_file) {
  auto library = libraries.all()[of_source];
  const auto& other = libraries.all()[of_class_file];
  if (library.coordinates.empty()) library.coordinates = other.coordinates;
  if (library.license.empty()) library.license = other.license;
  return libraries.place_of(library);
}

/// Pairs the entries of one name. `rows` has a record for each entry; a class file that is merged loses its `entry`.
void merge_twins(std::span<const NamedPlaces::value_type> namesakes, Inventory& inventory,
                 std::vector<RowRecord>& rows) {
  struct Forms {
    std::uint32_t source = kNone;
    std::uint32_t compiled = kNone;
  };
  const auto& entries = inventory.entries;
  const auto identity_of = [&](std::uint32_t entry) -> const std::string& {
    return inventory.libraries.all()[entries[entry].library].identity;
  };
  std::unordered_map<std::string, Forms> first_forms;
  for (const auto& [name, entry] : namesakes) {
    auto& forms = first_forms[identity_of(entry)];
    auto& first = entries[entry].compiled ? forms.compiled : forms.source;
    first = std::min(first, entry);
  }
  for (const auto& [name, entry] : namesakes) {
    const Forms forms = first_forms[identity_of(entry)];
    if (identity_of(entry).empty() || forms.source == kNone || forms.compiled == kNone) continue;
    auto& row = rows[entry];
    if (entries[entry].compiled) {
      row.entry = kNone;
      continue;
    }
    row.twin = forms.compiled;
    row.library = completed_library(inventory.libraries, row.library, entries[row.twin].library);
    if (entry == forms.source) row.order = std::min(entry, row.twin);
  }
}

/// The rows, in corpus order. A merged class stands where the corpus has it first.
std::vector<RowRecord> rows_of(Inventory& inventory, const NamedPlaces& entries_by_name) {
  const auto& entries = inventory.entries;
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
    if (std::any_of(first + 1, end, is_other_form)) merge_twins({first, end}, inventory, rows);
    first = end;
  }
  std::erase_if(rows, [](const RowRecord& row) { return row.entry == kNone; });
  std::sort(rows.begin(), rows.end(), [](const RowRecord& a, const RowRecord& b) { return a.order < b.order; });
  for (std::uint32_t i = 0; i < rows.size(); ++i) rows[i].order = i;
  return rows;
}

void shuffle_rows(const std::vector<RowRecord>& in_order, const std::vector<Entry>& entries, Catalog& catalog) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> keys;
  keys.reserve(in_order.size());
  for (const auto& row : in_order) {
    keys.emplace_back(hash(entries[row.entry].name, hash(entries[row.entry].location)), row.order);
  }
  std::sort(keys.begin(), keys.end());
  catalog.by_order.resize(keys.size());
  for (const auto& [key, order] : keys) {
    catalog.by_order[order] = static_cast<std::uint32_t>(catalog.rows.size());
    catalog.rows.push_back(in_order[order]);
  }
}

/// Sorts keys that are paired with places in corpus order, and returns their rows.
std::vector<std::uint32_t> sort_rows(NamedPlaces& keys, const Catalog& catalog) {
  // A merge sort compares less than `std::sort`, and gains from the runs that a corpus has.
  std::stable_sort(keys.begin(), keys.end());
  std::vector<std::uint32_t> rows;
  rows.reserve(keys.size());
  for (const auto& [key, order] : keys) rows.push_back(catalog.by_order[order]);
  return rows;
}

}  // namespace

Catalog make_catalog(Inventory& inventory) {
  const auto& entries = inventory.entries;
  NamedPlaces keys;
  keys.reserve(entries.size());
  for (std::uint32_t i = 0; i < entries.size(); ++i) keys.emplace_back(entries[i].name, i);
  std::stable_sort(keys.begin(), keys.end());

  Catalog catalog;
  const auto in_order = rows_of(inventory, keys);
  shuffle_rows(in_order, entries, catalog);

  keys.clear();
  for (const auto& row : in_order) keys.emplace_back(entries[row.entry].name, row.order);
  catalog.by_name = sort_rows(keys, catalog);
  std::vector<std::string_view> names;
  names.reserve(keys.size());
  for (auto& [key, order] : keys) names.push_back(std::exchange(key, java::simple_name(key)));
  catalog.slots = name_slots(names);
  catalog.by_simple_name = sort_rows(keys, catalog);
  return catalog;
}

}  // namespace classfinder::index
