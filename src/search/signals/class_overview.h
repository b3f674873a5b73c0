// What the index says of a class without decoding it: its summary and traits, with the names that it inherits.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/sets.h"
#include "index/index.h"
#include "search/query/resolved_class.h"
#include "search/signals/class_names.h"

namespace classfinder::search {

/// A count on a logarithmic scale, on which 0 has 0 and `most` has 1.
[[nodiscard]] float log_share(std::size_t count, std::size_t most);

/// It takes a few microseconds to make, so every candidate gets one.
class ClassOverview {
 public:
  ClassOverview(const index::Index& index, index::Row row);
  /// The same for a class that may come from a file. `members` are its own; both must outlive the overview.
  ClassOverview(const index::Index& index, const ResolvedClass& resolved, const java::Members& members);
  ClassOverview(ClassOverview&&) = default;

  [[nodiscard]] bool is(unsigned modifiers) const { return java::is(summary.header, modifiers); }
  /// Whether it is the type, or inherits from it.
  [[nodiscard]] bool is_a(std::string_view type) const { return name == type || contains(supertypes, type); }
  /// `Map.Entry` for `java.util.Map.Entry`.
  [[nodiscard]] std::string_view local_name() const { return java::local_name(name, package); }

  std::optional<index::Row> row;  ///< Absent for a file.
  std::string_view name;
  std::string_view package;
  std::string_view project;  ///< Empty for a file.
  index::ClassSummaryView summary;
  index::ClassTraits traits;
  NameWords name_words;
  std::span<const index::ShortKey> doc_words;  ///< Of its Javadoc's first sentence, sorted.
  std::vector<std::string_view> supertypes;    ///< The indexed ones.
  std::vector<index::ShortKey> methods;        ///< The names of its public methods, inherited ones too; sorted.
  std::vector<index::ShortKey> member_words;   ///< The words of those names and of its public fields'; sorted.

 private:
  void read_row(const index::Index& index, index::Row indexed);
  void inherit(const index::Index& index, std::span<const index::Row> hierarchy);

  index::ClassSummary file_summary_;
};

}  // namespace classfinder::search
