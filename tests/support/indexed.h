// A tiny index of inline Java. A test that includes this links cf_index.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "index/build.h"
#include "index/index.h"
#include "support/scratch.h"

namespace classfinder::test {

/// Options that build an index of a few classes within milliseconds. Its word vectors know only spelling.
inline index::BuildOptions quick_build(const std::string& path, const std::vector<std::string>& corpus) {
  return {.index = path, .corpus = corpus, .words = {.training = {{.dimensions = 64, .epochs = 1, .buckets = 2000}}}};
}

/// Builds in this process alone, without a word of progress.
inline index::BuildSummary build(const index::BuildOptions& options) {
  Progress silent;
  return index::build(options, cluster::World(), silent);
}

/// Builds and opens an index of source files, which are in corpus order as given.
class Indexed {
 public:
  Indexed(std::initializer_list<std::string_view> sources) : Indexed(std::vector(sources)) {}
  explicit Indexed(const std::vector<std::string_view>& sources) : index_(build_from(sources)) {}

  [[nodiscard]] const index::Index& index() const { return index_; }
  [[nodiscard]] const std::string& path() const { return index_.path(); }
  /// The folder that holds the index, and the sources in `corpus/`.
  [[nodiscard]] const Scratch& scratch() const { return scratch_; }

  /// The first row with a qualified name. Throws if there is none.
  [[nodiscard]] index::Row row(std::string_view name) const {
    const auto rows = index_.named(name);
    if (rows.empty()) throw std::out_of_range("no class " + std::string(name));
    return rows.front();
  }

 private:
  [[nodiscard]] std::string build_from(const std::vector<std::string_view>& sources) const {
    for (std::size_t i = 0; i < sources.size(); ++i) {
      scratch_.write("corpus/File" + std::to_string(10000 + i) + ".java", sources[i]);
    }
    const auto options = quick_build(scratch_.path("index.h5"), {scratch_.path("corpus")});
    if (const auto skipped = build(options).skipped; !skipped.empty()) {
      throw std::invalid_argument("bad Java in a test: " + skipped[0].example + ": " + skipped[0].reason);
    }
    return options.index;
  }

  Scratch scratch_;
  index::Index index_;
};

}  // namespace classfinder::test
