// Works out what depends on linked names: each row's traits and words, the lookup by type, and who uses each class.
//
// A change to one file can change these for any row, so every update does all rows again. Uses are counted as in
// MapReduce. Each MPI rank links its share of the rows, and sends the pairs (class, user) to the rank that owns the
// class, which counts the distinct ones. Counts of sets do not depend on who did which row.
#pragma once

#include <cstdint>
#include <vector>

#include "index/build/class_records.h"
#include "index/build/context.h"
#include "index/build/entry_table.h"
#include "index/build/index_writer.h"
#include "index/build/row_table.h"

namespace classfinder::index {

/// Who uses the classes of one name.
struct UseCount {
  std::uint32_t position = 0;  ///< The name's first in `RowTable::by_name`.
  std::uint32_t packages = 0;
  std::uint32_t libraries = 0;
};

/// Collective, after `RowDirectory::write`. Spools what each row shows by itself, and gives the root the counts.
[[nodiscard]] std::vector<UseCount> link_rows(const BuildContext& context, const ClassRecords& classes);

/// On the root, after `link_rows`: sets the datasets.
void describe_traits(const BuildContext& context, const EntryTable& entries, const RowTable& rows,
                     const std::vector<UseCount>& uses, IndexWriter& writer);

}  // namespace classfinder::index
