// Lets every MPI rank find, load and link any row while an index is being built.
//
// The root writes its tables of rows to the staging folder, and the ranks map them. So no rank but the root holds them,
// and the ranks of one node share their pages.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "index/build/class_records.h"
#include "index/build/context.h"
#include "index/build/entry_table.h"
#include "index/build/row_table.h"
#include "java/model/link.h"
#include "java/model/members.h"

namespace classfinder::index {

struct DirectoryRow {
  RecordLocation location;
  RecordLocation class_file;  ///< The same as `location`, unless the row has both forms.
  std::uint64_t name_start = 0;
  std::uint64_t supertypes_start = 0;
  std::uint32_t name_size = 0;
  std::uint32_t package_size = 0;
  std::uint32_t supertypes = 0;
  std::uint32_t library_key = 0;  ///< Equal for the versions of one artifact.
  java::Modifiers modifiers = 0;
};

/// Safe to use from several threads.
class RowDirectory : public java::TypeNames, public java::ClassPath {
 public:
  /// On the root. `supertypes` is from `resolve_supertypes`.
  static void write(const BuildContext& context, const EntryTable& entries, const RowTable& rows,
                    const std::vector<std::vector<std::uint32_t>>& supertypes);
  /// On any rank, after that. `classes` must outlive it.
  RowDirectory(const BuildContext& context, const ClassRecords& classes);

  /// Every row, in corpus order.
  [[nodiscard]] std::span<const RowTask> tasks() const;
  [[nodiscard]] const DirectoryRow& row(std::uint32_t row) const;
  [[nodiscard]] std::string_view name(std::uint32_t row) const;
  /// The rows, sorted by name and then in corpus order.
  [[nodiscard]] std::span<const std::uint32_t> by_name() const;
  /// The first position of a name in `by_name`, or `kNone`.
  [[nodiscard]] std::uint32_t position_of(std::string_view name) const;
  /// The rows that have the name of the one at a first position.
  [[nodiscard]] std::span<const std::uint32_t> rows_from(std::uint32_t position) const;

  [[nodiscard]] bool contains(std::string_view name) const override { return position_of(name) != kNone; }
  [[nodiscard]] std::vector<std::string> supertypes(std::string_view name) const override;
  [[nodiscard]] java::Modifiers modifiers(std::string_view name) const override;
  [[nodiscard]] std::shared_ptr<const java::Class> find(std::string_view name) const override;

 private:
  const ClassRecords& classes_;
  FileMapping tasks_, rows_, names_, supertypes_, by_name_, slots_;
};

}  // namespace classfinder::index
