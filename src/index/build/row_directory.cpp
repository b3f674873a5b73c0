#include "index/build/row_directory.h"

#include <algorithm>

#include "base/hash.h"
#include "base/text/strings.h"
#include "corpus/origins/maven_version.h"
#include "index/read/name_table.h"

namespace classfinder::index {
namespace {

template <class T>
std::span<const T> mapped_array(const FileMapping& file) {
  return {reinterpret_cast<const T*>(file.bytes().data()), file.bytes().size() / sizeof(T)};
}

/// Writes `bytes_of(i)` for each `i` below `count`.
template <class BytesOf>
void write_table(const BuildContext& context, std::string_view name, std::size_t count, const BytesOf& bytes_of) {
  constexpr std::size_t kBufferBytes = 1 << 20;
  Spool spool(context, name);
  std::string buffer;
  for (std::size_t i = 0; i < count; ++i) {
    buffer += bytes_of(i);
    if (buffer.size() < kBufferBytes && i + 1 < count) continue;
    spool.append(buffer);
    buffer.clear();
  }
  spool.close();
}

/// Without coordinates, `guava-18.0.jar` and `guava-31.1.jar` are known as one library by their names.
std::uint32_t library_key_of(const corpus::Library& library) {
  const auto& project = library.project;
  const auto starts_version = [](char a, char b) { return (a == '-' || a == '_' || a == ' ') && is_digit(b); };
  const std::string_view stem(project.begin(), std::ranges::adjacent_find(project, starts_version));
  return static_cast<std::uint32_t>(hash(library.coordinates.empty() ? stem : corpus::artifact_of(library)));
}

}  // namespace

void RowDirectory::write(const BuildContext& context, const EntryTable& entries, const RowTable& rows,
                         const std::vector<std::vector<std::uint32_t>>& supertypes) {
  const auto count = rows.rows.size();
  const auto entry_of = [&](std::size_t row) -> const ClassEntry& { return entries.entries[rows.rows[row].entry]; };
  RowTask task;
  write_table(context, "tasks", count, [&](std::size_t order) {
    task = {rows.by_order[order], entries.locations[rows.rows[rows.by_order[order]].entry]};
    return raw_bytes(std::span(&task, 1));
  });
  DirectoryRow last;
  write_table(context, "rows", count, [&](std::size_t row) {
    const auto& record = rows.rows[row];
    last = {.location = entries.locations[record.entry],
            .class_file = entries.locations[record.class_file == kNone ? record.entry : record.class_file],
            .name_start = last.name_start + last.name_size,
            .supertypes_start = last.supertypes_start + last.supertypes,
            .name_size = static_cast<std::uint32_t>(entry_of(row).name.size()),
            .package_size = record.package_size,
            .supertypes = static_cast<std::uint32_t>(supertypes[row].size()),
            .library_key = library_key_of(entries.libraries.all()[record.library]),
            .modifiers = entry_of(row).modifiers};
    return raw_bytes(std::span(&last, 1));
  });
  write_table(context, "names", count, [&](std::size_t row) -> std::string_view { return entry_of(row).name; });
  write_table(context, "supertypes", count, [&](std::size_t row) { return raw_bytes(supertypes[row]); });
  write_table(context, "by-name", 1, [&](std::size_t) { return raw_bytes(rows.by_name); });
  write_table(context, "slots", 1, [&](std::size_t) { return raw_bytes(rows.slots); });
}

RowDirectory::RowDirectory(const BuildContext& context, const ClassRecords& classes)
    : classes_(classes),
      tasks_(Spool::map_root(context, "tasks")),
      rows_(Spool::map_root(context, "rows")),
      names_(Spool::map_root(context, "names")),
      supertypes_(Spool::map_root(context, "supertypes")),
      by_name_(Spool::map_root(context, "by-name")),
      slots_(Spool::map_root(context, "slots")) {}

std::span<const RowTask> RowDirectory::tasks() const { return mapped_array<RowTask>(tasks_); }
const DirectoryRow& RowDirectory::row(std::uint32_t row) const { return mapped_array<DirectoryRow>(rows_)[row]; }
std::span<const std::uint32_t> RowDirectory::by_name() const { return mapped_array<std::uint32_t>(by_name_); }

std::string_view RowDirectory::name(std::uint32_t row) const {
  return names_.bytes().substr(this->row(row).name_start, this->row(row).name_size);
}

std::uint32_t RowDirectory::position_of(std::string_view name) const {
  const auto slots = mapped_array<std::uint32_t>(slots_);
  return find_name(
      name, slots.size(), [&](std::uint64_t slot) { return slots[slot]; },
      [&](std::uint32_t position) { return this->name(by_name()[position]); });
}

std::span<const std::uint32_t> RowDirectory::rows_from(std::uint32_t position) const {
  const auto rest = by_name().subspan(position);
  return {rest.begin(), std::ranges::find_if(rest, [&](std::uint32_t row) { return name(row) != name(rest[0]); })};
}

std::vector<std::string> RowDirectory::supertypes(std::string_view name) const {
  std::vector<std::string> names;
  if (const auto position = position_of(name); position != kNone) {
    const auto& found = row(by_name()[position]);
    for (const auto supertype :
         mapped_array<std::uint32_t>(supertypes_).subspan(found.supertypes_start, found.supertypes)) {
      names.emplace_back(this->name(supertype));
    }
  }
  return names;
}

java::Modifiers RowDirectory::modifiers(std::string_view name) const {
  const auto position = position_of(name);
  return position == kNone ? TypeNames::modifiers(name) : row(by_name()[position]).modifiers;
}

std::shared_ptr<const java::Class> RowDirectory::find(std::string_view name) const {
  const auto position = position_of(name);
  if (position == kNone) return nullptr;
  auto type = std::make_shared<java::Class>();
  unpack_class(classes_.record(row(by_name()[position]).location), *type);
  java::link(*type, *this);
  return type;
}

}  // namespace classfinder::index
