// The entries of all classes in corpus order: those that were just read, and those kept from the previous index.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "index/build/corpus_diff.h"
#include "index/build/reading.h"

namespace classfinder::index {

/// Libraries, each once.
class LibraryTable {
 public:
  /// Adds the library if it is new.
  [[nodiscard]] std::uint32_t index_of(const corpus::Library& library);
  [[nodiscard]] const std::vector<corpus::Library>& all() const { return all_; }

 private:
  std::vector<corpus::Library> all_;
  std::map<std::tuple<std::string, std::string, std::string, std::string>, std::uint32_t, std::less<>> indexes_;
};

/// The same whichever ranks read what, and whatever was kept.
struct EntryTable {
  std::vector<InputFileRecord> inputs;
  std::vector<ClassEntry> entries;
  std::vector<RecordLocation> locations;  ///< Of each entry's parsed class.
  LibraryTable libraries;
  std::vector<SkipRecord> skipped;  ///< Those of the listing first.
  std::vector<std::string> warnings;
};

/// `previous` is null if the diff keeps nothing.
[[nodiscard]] EntryTable make_entry_table(CorpusDiff diff, std::vector<ReadPart> parts, const IndexFile* previous);

}  // namespace classfinder::index
