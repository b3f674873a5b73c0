// Resolves what the user typed, such as `Vector`, `java.util.Vector@src.zip` or `Vector.java`, to one linked class.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "classfinder/results.h"
#include "index/index.h"

namespace classfinder::search {

/// A class that the user named.
struct ResolvedClass {
  ClassRef ref;
  std::optional<index::Row> row;                             ///< Absent for a file.
  std::shared_ptr<const java::Class> type;                   ///< Linked.
  std::vector<std::shared_ptr<const java::Class>> siblings;  ///< For a file, all its classes.
  std::vector<std::string> notes;                            ///< Such as which of several origins was taken.
};

/// The class that a name, `name@origin` or file stands for. Throws, with suggestions, if there is none.
[[nodiscard]] ResolvedClass resolve_class(const index::Index& index, const std::string& query);

[[nodiscard]] ClassRef class_ref(const index::Index& index, index::Row row);

}  // namespace classfinder::search
