// All that a corpus gave, in corpus order: what was just read, and what the previous index has of the rest.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "index/steps/reading.h"
#include "index/steps/survey.h"

namespace classfinder::index {

/// Libraries, each once.
class LibraryTable {
 public:
  /// Adds the library if it is new.
  [[nodiscard]] std::uint32_t place_of(const corpus::Library& library);
  [[nodiscard]] const std::vector<corpus::Library>& all() const { return all_; }

 private:
  std::vector<corpus::Library> all_;
  std::map<std::tuple<std::string, std::string, std::string, std::string>, std::uint32_t, std::less<>> places_;
};

/// The same whichever ranks read what, and whatever was kept.
struct Inventory {
  std::vector<UnitRecord> units;
  std::vector<Entry> entries;
  std::vector<Place> places;  ///< Of each entry's facts.
  LibraryTable libraries;
  std::vector<SkipRecord> skipped;  ///< Those of the listing first.
  std::vector<std::string> warnings;
};

/// `previous` is null if the survey keeps nothing.
[[nodiscard]] Inventory take_inventory(Survey survey, std::vector<ReadPart> parts, const IndexFile* previous);

}  // namespace classfinder::index
