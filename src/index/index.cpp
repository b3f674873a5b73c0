#include "index/index.h"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "base/sets.h"
#include "corpus/origins/jdk.h"
#include "corpus/origins/maven_version.h"
#include "index/format/key_counts.h"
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

std::span<const Row> rows_with_type(const IndexFile& file, std::uint64_t key) {
  std::size_t low = 0;
  const auto count = file.count<std::uint64_t>(kTypeKeys);
  for (std::size_t high = count; low < high;) {
    const auto middle = low + (high - low) / 2;
    if (file.at<std::uint64_t>(kTypeKeys, middle) < key) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  if (low == count || file.at<std::uint64_t>(kTypeKeys, low) != key) return {};
  return checked_rows(file, kRowsByType, file.item<Row>(kRowsByType, low));
}

std::span<const ShortKey> words_in(const IndexFile& file, Dataset list, Row row) {
  return file.has(list) ? file.item<ShortKey>(list, row) : std::span<const ShortKey>();
}

/// The count of a word in a table of counts. A slot comes from a key's low bits, so a short key finds it too.
std::uint32_t count_of(const IndexFile& file, Dataset keys, Dataset counts, ShortKey word) {
  if (!file.has(keys)) return 0;
  const auto key_at = [&](std::uint64_t slot) { return static_cast<ShortKey>(file.at<embed::Key>(keys, slot)); };
  return file.at<std::uint32_t>(counts, find_key(word, file.count<embed::Key>(keys), key_at));
}

java::Class unlinked_class(const IndexFile& file, std::uint32_t entry) {
  java::Class type;
  file.unpack(kClasses, entry, [&](std::string_view record) { unpack_class(record, type); });
  return type;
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
std::uint32_t Index::format() const { return static_cast<std::uint32_t>(state_->file.header().format_version); }
std::string Index::upgrade_advice() const { return index::upgrade_advice(state_->file); }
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

ClassTraits Index::traits(Row row) const {
  const auto& file = state_->file;
  if (!file.has(kTraits)) {
    return {.visibility = java::visibility_of(summary(row).header.modifiers),
            .in_jdk = static_cast<std::uint8_t>(corpus::is_jdk(libraries()[library(row)]))};
  }
  const auto traits = file.at<ClassTraits>(kTraits, row);
  if (traits.visibility > java::Visibility::kNotInBundleExports || traits.retention > java::Retention::kRuntime) {
    file.fail(kTraits);
  }
  return traits;
}

std::span<const ShortKey> Index::doc_words(Row row) const { return words_in(state_->file, kDocWords, row); }
std::span<const ShortKey> Index::member_words(Row row) const { return words_in(state_->file, kMemberWords, row); }

float Index::doc_idf(ShortKey word) const {
  return embed::scaled_idf(count_of(state_->file, kDocKeys, kDocCounts, word), state_->file.header().documented);
}

float Index::word_idf(ShortKey word) const {
  return embed::scaled_idf(count_of(state_->file, kKeys, kKeyCounts, word), statistics().classes());
}

float Index::doc_cosine(std::span<const ShortKey> a, std::span<const ShortKey> b) const {
  const auto weight = [&](ShortKey word) {
    const float idf = doc_idf(word);
    return idf * idf;
  };
  float dot = 0;
  for_each_common(a, b, [&](std::size_t i, std::size_t) { dot += weight(a[i]); });
  if (dot == 0) return 0;
  const auto squared_norm = [&](std::span<const ShortKey> words) {
    float sum = 0;
    for (const auto word : words) sum += weight(word);
    return sum;
  };
  return std::min(1.0F, dot / std::sqrt(squared_norm(a) * squared_norm(b)));
}

std::partial_ordering Index::compare_versions(Row a, Row b) const {
  return corpus::compare_versions(libraries()[library(a)], libraries()[library(b)]);
}

std::span<const Row> Index::returning(std::string_view type) const {
  return rows_with_type(state_->file, result_type_key(type));
}

std::span<const Row> Index::accepting(std::string_view type) const {
  return rows_with_type(state_->file, parameter_type_key(type));
}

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
  auto type = unlinked_class(state_->file, state_->row(row).entry);
  java::link(type, type_names());
  if (format() == 1) {
    for (auto& method : type.methods) method.body.returned = java::kReturnsUnknown;
  }
  return type;
}

java::ClassDetails Index::details(Row row) const {
  const auto& file = state_->file;
  const auto entry = state_->row(row).entry;
  java::ClassDetails details{.visibility = java::visibility_of(summary(row).header.modifiers)};
  file.unpack(kDetails, entry, [&](std::string_view record) { unpack_details(record, details); });
  const auto is_unlinked = [](const std::vector<std::string>& names) {
    return std::ranges::any_of(names, [](const std::string& name) { return name.starts_with(java::kUnresolved); });
  };
  const auto& doc = details.doc;
  if (is_unlinked(doc.see) || is_unlinked(doc.recommended) || is_unlinked(doc.replaces) ||
      is_unlinked(details.annotations)) {
    auto scope = unlinked_class(file, entry);
    scope.fields.clear();
    scope.methods.clear();
    java::link(scope, details, type_names());
  }
  return details;
}

java::MemberDetails Index::member_details(Row row) const {
  const auto& file = state_->file;
  const auto entry = state_->row(row).entry;
  const auto type = unlinked_class(file, entry);
  java::MemberDetails details;
  file.unpack(kMemberDetails, entry, [&](std::string_view record) { details = unpack_details(record, type); });
  java::link(details, type, type_names());
  return details;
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
