// An index, opened for reading: one HDF5 file, mapped into memory. docs/formats.md has its layout.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "classfinder/embedder.h"
#include "corpus/origin.h"
#include "embed/class_vectors.h"
#include "embed/statistics.h"
#include "index/format/class_summary.h"
#include "java/model/class.h"
#include "java/model/link.h"

namespace classfinder::index {

/// A class's number in the index. Rows are in a hashed order, so that every shard gets its share of any project.
using Row = std::uint32_t;

/// Opening reads next to nothing. Each part is checked against its checksum when it is first touched, and a damaged
/// one throws. Every member is safe to call from several threads.
class Index {
 public:
  /// `embedder` must be the one that the index was built with; null for the stored fastText vectors.
  explicit Index(const std::string& path, std::shared_ptr<const Embedder> embedder = nullptr);
  ~Index();
  Index(Index&&) noexcept;
  Index& operator=(Index&&) noexcept;

  [[nodiscard]] const std::string& path() const;
  [[nodiscard]] std::size_t size() const;
  /// Changes whenever the contents do.
  [[nodiscard]] std::uint64_t checksum() const;

  [[nodiscard]] const Embedder& embedder() const;
  [[nodiscard]] const embed::Statistics& statistics() const;
  [[nodiscard]] const embed::Whitening& whitening() const;
  /// [count x dimensions], from row `first`.
  [[nodiscard]] std::span<const std::int16_t> vectors(embed::Space space, Row first, std::size_t count) const;

  // These cost a few memory reads.
  [[nodiscard]] std::string_view name(Row row) const;
  [[nodiscard]] std::string_view package(Row row) const;
  /// The row's position in corpus order, from 0.
  [[nodiscard]] std::uint32_t order(Row row) const;
  [[nodiscard]] ClassSummaryView summary(Row row) const;
  /// The direct supertypes that are indexed, without `Object`; of several versions, that of the row's own project.
  [[nodiscard]] std::span<const Row> supertypes(Row row) const;
  /// An index in `libraries()`.
  [[nodiscard]] std::uint32_t library(Row row) const;
  [[nodiscard]] std::span<const corpus::Library> libraries() const;

  /// The classes with a qualified name, in corpus order.
  [[nodiscard]] std::vector<Row> named(std::string_view name) const;
  /// The classes with a simple name, in corpus order.
  [[nodiscard]] std::vector<Row> with_simple_name(std::string_view name) const;
  /// The classes whose qualified name starts with `prefix`, sorted by name.
  [[nodiscard]] std::span<const Row> with_prefix(std::string_view prefix) const;
  [[nodiscard]] const java::TypeNames& type_names() const;

  /// The parsed class, decoded and linked.
  [[nodiscard]] java::Class load(Row row) const;
  [[nodiscard]] corpus::Origin origin(Row row) const;
  /// [rows], whether `holds` for the location of each. Far quicker than asking for every row's `origin`.
  [[nodiscard]] std::vector<bool> located(const std::function<bool(std::string_view)>& holds) const;
  /// The class's compiled form, also for a class that was read from source beside its class file: the absolute path of
  /// the input file, then `!` and the entry for each level of archive. Empty if the corpus has only its source.
  [[nodiscard]] std::string class_file(Row row) const;
  /// The same for its source. Empty if the corpus has only its class file.
  [[nodiscard]] std::string source_file(Row row) const;
  /// The absolute paths of the corpus's archives, in corpus order.
  [[nodiscard]] std::vector<std::string> archives() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace classfinder::index
