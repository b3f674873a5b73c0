#include "index/index.h"

#include <algorithm>
#include <mutex>

#include "index/format/records.h"
#include "index/read/index_file.h"
#include "index/read/name_table.h"
#include "index/read/stored_embedding.h"

namespace classfinder::index {
namespace {

class StoredTypeNames : public java::TypeNames {
 public:
  explicit StoredTypeNames(const IndexFile& file) : file_(file) {}

  [[nodiscard]] bool contains(std::string_view name) const override { return first_row_named(file_, name) != kNone; }

  [[nodiscard]] std::vector<std::string> supertypes(std::string_view name) const override {
    std::vector<std::string> names;
    if (const Row row = first_row_named(file_, name); row != kNone) {
      for (const Row supertype : file_.item<Row>(kSupertypes, row)) names.emplace_back(file_.text(kNames, supertype));
    }
    return names;
  }

  [[nodiscard]] java::Modifiers modifiers(std::string_view name) const override {
    const Row row = first_row_named(file_, name);
    return row == kNone ? TypeNames::modifiers(name) : stored_summary(file_, row).header.modifiers;
  }

 private:
  const IndexFile& file_;
};

/// The first position in a dataset of rows where `is_before(name)` stops holding.
template <class IsBefore>
std::size_t first_position_past(const IndexFile& file, Dataset sorted_rows, const IsBefore& is_before) {
  std::size_t low = 0;
  for (std::size_t high = file.header().classes; low < high;) {
    const auto middle = low + (high - low) / 2;
    if (is_before(file.text(kNames, file.at<Row>(sorted_rows, middle)))) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

/// The rows of a sorted dataset for whose name `key_of` gives `key`.
template <class KeyOf>
std::span<const Row> rows_with_key(const IndexFile& file, Dataset sorted_rows, std::string_view key,
                                   const KeyOf& key_of) {
  const auto first = first_position_past(file, sorted_rows, [&](std::string_view name) { return key_of(name) < key; });
  const auto end = first_position_past(file, sorted_rows, [&](std::string_view name) { return key_of(name) <= key; });
  return file.values<Row>(sorted_rows, first, end - first);
}

std::span<const Row> checked_rows(const IndexFile& file, Dataset dataset, std::span<const Row> rows) {
  if (std::any_of(rows.begin(), rows.end(), [&](Row row) { return row >= file.header().classes; })) file.fail(dataset);
  return rows;
}

std::string path_of_entry(const IndexFile& file, const ClassEntry& entry) {
  const auto input = file.record<InputFileRecord>(kInputs, entry.input).input;
  if (!entry.location.starts_with(input.label)) file.fail(kEntries);
  return input.path + entry.location.substr(input.label.size());
}

}  // namespace

struct Index::State {
  State(const std::string& path, std::shared_ptr<const Embedder> custom)
      : file(path), embedder(stored_embedder(file, std::move(custom))) {}

  const IndexFile file;
  const std::shared_ptr<const Embedder> embedder;
  const std::unique_ptr<const embed::Statistics> statistics = stored_statistics(file);
  const embed::Whitening whitening = stored_whitening(file);
  const std::unique_ptr<const java::TypeNames> type_names = std::make_unique<StoredTypeNames>(file);

  // Read at first use. `std::call_once` is no choice, since it may hang after an exception.
  std::mutex libraries_mutex;
  std::atomic<bool> has_libraries = false;
  std::vector<corpus::Library> libraries;

  [[nodiscard]] const RowRecord& row(Row row) const { return file.at<RowRecord>(kRows, row); }
};

Index::Index(const std::string& path, std::shared_ptr<const Embedder> embedder)
    : state_(std::make_unique<State>(path, std::move(embedder))) {}
Index::~Index() = default;
Index::Index(Index&&) noexcept = default;
Index& Index::operator=(Index&&) noexcept = default;

const std::string& Index::path() const { return state_->file.path(); }
std::size_t Index::size() const { return state_->file.header().classes; }
std::uint64_t Index::checksum() const { return state_->file.checksum(); }
const Embedder& Index::embedder() const { return *state_->embedder; }
const embed::Statistics& Index::statistics() const { return *state_->statistics; }
const embed::Whitening& Index::whitening() const { return state_->whitening; }
const java::TypeNames& Index::type_names() const { return *state_->type_names; }

std::span<const std::int16_t> Index::vectors(embed::Space space, Row first, std::size_t count) const {
  const auto dimensions = state_->file.header().dimensions;
  return state_->file.values<std::int16_t>(space == embed::Space::kMean ? kMeanVectors : kWeightedVectors,
                                           first * dimensions, count * dimensions);
}

std::string_view Index::name(Row row) const { return state_->file.text(kNames, row); }
std::string_view Index::package(Row row) const { return name(row).substr(0, state_->row(row).package_size); }
std::uint32_t Index::order(Row row) const { return state_->row(row).order; }
ClassSummaryView Index::summary(Row row) const { return stored_summary(state_->file, row); }

std::span<const Row> Index::supertypes(Row row) const {
  return checked_rows(state_->file, kSupertypes, state_->file.item<Row>(kSupertypes, row));
}

std::uint32_t Index::library(Row row) const {
  const auto library = state_->row(row).library;
  if (library >= state_->file.header().libraries) state_->file.fail(kRows);
  return library;
}

std::span<const corpus::Library> Index::libraries() const {
  if (state_->has_libraries) return state_->libraries;
  const std::scoped_lock lock(state_->libraries_mutex);
  if (!state_->has_libraries) {
    state_->libraries = state_->file.records<corpus::Library>(kLibraries);
    if (state_->libraries.size() != state_->file.header().libraries) state_->file.fail(kLibraries);
    state_->has_libraries = true;
  }
  return state_->libraries;
}

std::vector<Row> Index::named(std::string_view name) const { return rows_named(state_->file, name); }

std::vector<Row> Index::with_simple_name(std::string_view name) const {
  const auto& file = state_->file;
  const auto rows = checked_rows(file, kBySimpleName, rows_with_key(file, kBySimpleName, name, java::simple_name));
  return {rows.begin(), rows.end()};
}

std::span<const Row> Index::with_prefix(std::string_view prefix) const {
  const auto start_of = [&](std::string_view name) { return name.substr(0, prefix.size()); };
  return checked_rows(state_->file, kByName, rows_with_key(state_->file, kByName, prefix, start_of));
}

java::Class Index::load(Row row) const {
  java::Class type;
  try {
    unpack_class(state_->file.text(kClasses, state_->row(row).entry), type);
  } catch (const MalformedRecord&) {
    state_->file.fail(kClasses);
  }
  java::link(type, type_names());
  return type;
}

corpus::Origin Index::origin(Row row) const {
  auto entry = state_->file.record<ClassEntry>(kEntries, state_->row(row).entry);
  return {.location = std::move(entry.location),
          .library = state_->file.record<corpus::Library>(kLibraries, library(row)),
          .compiled = entry.compiled};
}

std::vector<bool> Index::located(const std::function<bool(std::string_view)>& holds) const {
  std::vector<bool> entries;
  state_->file.for_each_record<ClassEntry>(kEntries,
                                           [&](const ClassEntry& entry) { entries.push_back(holds(entry.location)); });
  std::vector<bool> rows(size());
  for (Row row = 0; row < rows.size(); ++row) {
    const auto entry = state_->row(row).entry;
    if (entry >= entries.size()) state_->file.fail(kRows);
    rows[row] = entries[entry];
  }
  return rows;
}

std::string Index::class_file(Row row) const {
  const auto& record = state_->row(row);
  const auto entry =
      state_->file.record<ClassEntry>(kEntries, record.class_file == kNone ? record.entry : record.class_file);
  return entry.compiled ? path_of_entry(state_->file, entry) : "";
}

std::string Index::source_file(Row row) const {
  const auto entry = state_->file.record<ClassEntry>(kEntries, state_->row(row).entry);
  return entry.compiled ? "" : path_of_entry(state_->file, entry);
}

std::vector<std::string> Index::archives() const {
  std::vector<std::string> paths;
  for (auto& record : state_->file.records<InputFileRecord>(kInputs)) {
    if (is_archive(record.input)) paths.push_back(std::move(record.input.path));
  }
  return paths;
}

}  // namespace classfinder::index
