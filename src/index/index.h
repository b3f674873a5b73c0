// An index, opened for reading: one HDF5 file, mapped into memory. docs/formats.md has its layout.
#pragma once

#include <compare>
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
#include "index/format/class_traits.h"
#include "java/model/class.h"
#include "java/model/details.h"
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

  [[nodiscard]] std::uint32_t format() const;
  /// If an earlier ClassFinder wrote the index, so that it lacks data: a sentence that says how to gain them. Else "".
  /// What is lacking reads as empty or zero.
  [[nodiscard]] std::string upgrade_advice() const;

  [[nodiscard]] const Embedder& embedder() const;
  [[nodiscard]] const embed::Statistics& statistics() const;
  [[nodiscard]] const embed::Whitening& whitening() const;
  /// [count x dimensions], from row `first`.
  [[nodiscard]] std::span<const std::int16_t> vectors(embed::Space space, Row first, std::size_t count) const;

  // These cost a few memory reads.
  [[nodiscard]] std::string_view name(Row row) const;
  [[nodiscard]] std::string_view package(Row row) const;
  /// The row's position in corpus order, from 0. Within one argument of the corpus, newer versions of an artifact
  /// come before older ones, except in format 1.
  [[nodiscard]] std::uint32_t order(Row row) const;
  [[nodiscard]] ClassSummaryView summary(Row row) const;
  /// Format 1 has only `in_jdk`, and a `visibility` from the class's modifiers.
  [[nodiscard]] ClassTraits traits(Row row) const;
  /// `doc_words_of` its Javadoc summary, and `member_words_of` the class.
  [[nodiscard]] std::span<const ShortKey> doc_words(Row row) const;
  [[nodiscard]] std::span<const ShortKey> member_words(Row row) const;
  /// The IDF of a word among the Javadoc summaries; and among the classes, as `statistics()` gives it for a whole key.
  [[nodiscard]] float doc_idf(ShortKey word) const;
  [[nodiscard]] float word_idf(ShortKey word) const;
  /// The cosine of the TF-IDF vectors of two summaries' words; 0 if either has none.
  [[nodiscard]] float doc_cosine(std::span<const ShortKey> a, std::span<const ShortKey> b) const;
  /// The direct supertypes that are indexed, without `Object`; of several versions, that of the row's own project.
  [[nodiscard]] std::span<const Row> supertypes(Row row) const;
  /// An index in `libraries()`.
  [[nodiscard]] std::uint32_t library(Row row) const;
  [[nodiscard]] std::span<const corpus::Library> libraries() const;
  /// In Maven's order. Unordered unless the rows are from versions of one artifact.
  [[nodiscard]] std::partial_ordering compare_versions(Row a, Row b) const;

  /// The classes with a qualified name, in corpus order.
  [[nodiscard]] std::vector<Row> named(std::string_view name) const;
  /// The classes with a simple name, in corpus order.
  [[nodiscard]] std::vector<Row> with_simple_name(std::string_view name) const;
  /// The classes whose qualified name starts with `prefix`, sorted by name.
  [[nodiscard]] std::span<const Row> with_prefix(std::string_view prefix) const;
  [[nodiscard]] const java::TypeNames& type_names() const;
  /// The classes that can be named from outside and declare a public member that gives an erased type: a method, a
  /// field or a constructor. In ascending order.
  [[nodiscard]] std::span<const Row> returning(std::string_view type) const;
  /// Likewise, those with a public method or constructor that has a parameter of the type.
  [[nodiscard]] std::span<const Row> accepting(std::string_view type) const;

  /// The parsed class, decoded and linked.
  [[nodiscard]] java::Class load(Row row) const;
  /// Its details, linked. For a row that has both forms, they are its source's; `traits` has those of both.
  [[nodiscard]] java::ClassDetails details(Row row) const;
  [[nodiscard]] java::MemberDetails member_details(Row row) const;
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
