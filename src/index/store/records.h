// What an index says of its corpus, beside the facts: the files, and a skeleton of each class that was read.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "corpus/corpus.h"
#include "corpus/files/names.h"
#include "index/store/codec.h"
#include "index/store/layout.h"

namespace classfinder::index {

/// In place of an entry, a row or a unit.
inline constexpr std::uint32_t kNone = 0xFFFFFFFF;

/// One class as it was read. Entries are in corpus order. A class file whose source is there too has an entry, for the
/// day that the source goes, but no row.
struct Entry {
  std::string name;
  std::uint32_t package_size = 0;  ///< The package is this much of the name.
  java::Modifiers modifiers = 0;
  std::string superclass;  ///< Like `interfaces`, erased and not linked. Empty for `Object`.
  std::vector<std::string> interfaces;
  std::vector<std::string> imports;  ///< On demand; left out if no supertype needs them.
  std::string location;
  bool compiled = false;
  std::uint32_t library = 0;
  std::uint32_t unit = 0;
};

[[nodiscard]] inline bool has_unresolved_supertype(const Entry& entry) {
  const auto is_unresolved = [](const std::string& name) { return name.starts_with(java::kUnresolved); };
  return is_unresolved(entry.superclass) ||
         std::any_of(entry.interfaces.begin(), entry.interfaces.end(), is_unresolved);
}

/// One row of the dataset `rows`.
struct RowRecord {
  std::uint32_t entry = 0;
  std::uint32_t twin = kNone;  ///< For a class from source, the entry of its class file.
  std::uint32_t order = 0;
  std::uint32_t library = 0;
  std::uint32_t package_size = 0;
};

struct UnitRecord {
  corpus::InputFile unit;
  std::uint64_t hash = 0;  ///< Of its bytes; 0 if they could not be read.
};

[[nodiscard]] inline bool is_archive(const corpus::InputFile& unit) {
  const auto kind = corpus::kind_of(unit.path);  // A zip that is named need not have an extension.
  return kind != corpus::FileKind::kSource && kind != corpus::FileKind::kCompiled;
}

[[nodiscard]] inline corpus::Options reading_options(const Header& header) {
  return {.include_tests = header.include_tests != 0, .encoding = header.encoding};
}

struct SkipRecord {
  corpus::Skipped file;
  std::uint32_t unit = kNone;  ///< `kNone` for what was skipped while the corpus was listed.
  bool operator==(const SkipRecord&) const = default;
};

template <class Io>
void fields(Io& io, Ref<Io, Entry> entry) {
  io(entry.name, entry.package_size, entry.modifiers, entry.superclass, entry.interfaces, entry.imports, entry.location,
     entry.compiled, entry.library, entry.unit);
}

template <class Io>
void fields(Io& io, Ref<Io, corpus::Library> library) {
  auto& [project, coordinates, license, identity] = library;
  io(project, coordinates, license, identity);
}

template <class Io>
void fields(Io& io, Ref<Io, corpus::InputFile> unit) {
  auto& [path, label, root, library, bytes, modified] = unit;
  io(path, label, root, library, bytes, modified);
}

template <class Io>
void fields(Io& io, Ref<Io, UnitRecord> record) {
  io(record.unit, record.hash);
}

template <class Io>
void fields(Io& io, Ref<Io, SkipRecord> record) {
  io(record.file.location, record.file.reason, record.file.detail, record.unit);
}

}  // namespace classfinder::index
