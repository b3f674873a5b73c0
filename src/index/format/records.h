// The records of an index: its input files, an entry for each class that was read, and the parsed classes themselves.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.h"
#include "corpus/files/names.h"
#include "index/format/codec.h"
#include "index/format/layout.h"
#include "java/model/class.h"
#include "java/model/details.h"

namespace classfinder::index {

/// In place of an entry, a row or an input file.
inline constexpr std::uint32_t kNone = 0xFFFFFFFF;

/// One class as it was read. Entries are in corpus order. If a class exists as source and as bytecode, only the source
/// has a row. The bytecode's entry is kept so that an update can use it if the source is removed.
struct ClassEntry {
  std::string name;
  std::uint32_t package_size = 0;  ///< The package is this much of the name.
  java::Modifiers modifiers = 0;
  std::string superclass;  ///< Like `interfaces`, erased and not linked. Empty for `Object`.
  std::vector<std::string> interfaces;
  std::vector<std::string> imports;  ///< On demand; left out if no supertype needs them.
  std::string location;
  bool compiled = false;
  std::uint32_t library = 0;
  std::uint32_t input = 0;
};

[[nodiscard]] inline bool has_unresolved_supertype(const ClassEntry& entry) {
  const auto is_unresolved = [](const std::string& name) { return name.starts_with(java::kUnresolved); };
  return is_unresolved(entry.superclass) ||
         std::any_of(entry.interfaces.begin(), entry.interfaces.end(), is_unresolved);
}

/// One row of the dataset `rows`.
struct RowRecord {
  std::uint32_t entry = 0;
  std::uint32_t class_file = kNone;  ///< For a class from source, the entry of its class file.
  std::uint32_t order = 0;
  std::uint32_t library = 0;
  std::uint32_t package_size = 0;
};

struct InputFileRecord {
  corpus::InputFile input;
  std::uint64_t hash = 0;  ///< Of its bytes; 0 if they could not be read.
};

[[nodiscard]] inline bool is_archive(const corpus::InputFile& input) {
  const auto kind = corpus::kind_of(input.path);  // A zip that is named need not have an extension.
  return kind != corpus::FileKind::kSource && kind != corpus::FileKind::kCompiled;
}

[[nodiscard]] inline corpus::ReadOptions reading_options(const IndexHeader& header) {
  return {.include_tests = header.include_tests != 0, .encoding = header.encoding};
}

struct SkipRecord {
  corpus::SkippedFile file;
  std::uint32_t input = kNone;  ///< `kNone` for what was skipped while the corpus was listed.
  bool operator==(const SkipRecord&) const = default;
};

template <class Io>
void fields(Io& io, FieldRef<Io, ClassEntry> entry) {
  io(entry.name, entry.package_size, entry.modifiers, entry.superclass, entry.interfaces, entry.imports, entry.location,
     entry.compiled, entry.library, entry.input);
}

template <class Io>
void fields(Io& io, FieldRef<Io, corpus::Library> library) {
  auto& [project, coordinates, license, identity] = library;
  io(project, coordinates, license, identity);
}

template <class Io>
void fields(Io& io, FieldRef<Io, corpus::InputFile> input) {
  auto& [path, label, root, library, bytes, modified, descriptors] = input;  // The last has a dataset of its own.
  io(path, label, root, library, bytes, modified);
}

template <class Io>
void fields(Io& io, FieldRef<Io, InputFileRecord> record) {
  io(record.input, record.hash);
}

template <class Io>
void fields(Io& io, FieldRef<Io, SkipRecord> record) {
  io(record.file.location, record.file.reason, record.file.detail, record.input);
}

[[nodiscard]] std::string pack_class(const java::Class& type);

/// Overwrites `type`, reusing its memory. Throws `MalformedRecord`.
void unpack_class(std::string_view record, java::Class& type);

/// The same for its details. Those of members that have none are an empty record.
[[nodiscard]] std::string pack_details(const java::ClassDetails& details);
[[nodiscard]] std::string pack_details(const java::MemberDetails& details);
void unpack_details(std::string_view record, java::ClassDetails& details);
/// `type` is the class that they are of.
[[nodiscard]] java::MemberDetails unpack_details(std::string_view record, const java::Class& type);

}  // namespace classfinder::index
