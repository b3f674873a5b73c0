// Reads a corpus and keeps all that comes out. A test that includes this links cf_corpus.
#pragma once

#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/corpus.h"

namespace classfinder::test {

class Read : public corpus::ClassSink {
 public:
  explicit Read(const std::vector<std::string>& paths, const corpus::ReadOptions& options = {},
                std::uint32_t parts = 1) {
    auto listing = corpus::list(paths, options);
    for (auto& file : listing.skipped) skip(std::move(file));
    for (const auto& unit : listing.inputs) {
      for (std::uint32_t part = 0; part < parts; ++part) corpus::read(unit, {part, parts}, options, *this);
    }
  }

  /// Of the first class with a name. All throw if there is none.
  [[nodiscard]] const java::Class& at(std::string_view name) const { return classes[place(name)]; }
  [[nodiscard]] const corpus::Library& library(std::string_view name) const { return origins[place(name)].library; }

  [[nodiscard]] const java::Details& details_of(std::string_view name) const { return details[place(name)]; }

  // For each class.
  std::vector<java::Class> classes;
  std::vector<java::Details> details;
  std::vector<corpus::Origin> origins;
  std::vector<std::string> names;
  std::vector<std::string> locations;
  std::vector<std::uint64_t> positions;

  std::multimap<std::string, std::string> skipped;  ///< Reasons by location.
  std::vector<std::string> warnings;

 private:
  void add(java::Class type, java::Details of_type, const corpus::Origin& origin, std::uint64_t position) final {
    names.push_back(type.name);
    details.push_back(std::move(of_type));
    locations.push_back(origin.location);
    positions.push_back(position);
    origins.push_back(origin);
    classes.push_back(std::move(type));
  }
  void skip(corpus::SkippedFile file) final { skipped.emplace(std::move(file.location), std::move(file.reason)); }
  void warn(std::string message) final { warnings.push_back(std::move(message)); }

  [[nodiscard]] std::size_t place(std::string_view name) const {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i] == name) return i;
    }
    throw std::out_of_range("no class " + std::string(name));
  }
};

}  // namespace classfinder::test
