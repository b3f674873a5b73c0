// What a caller must do about one method, when the query's class gives way to a candidate.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "classfinder/results.h"

namespace classfinder::report {

enum class Change : std::uint8_t {
  kNone,       ///< The same call, also where a parameter of the query's type becomes one of the candidate's.
  kRenamed,    ///< Its arguments may change as well.
  kReordered,  ///< The same name, with arguments moved, dropped or added.
  kRetyped,    ///< The same name and order, with other parameter types.
  kMissing,
};

/// `query` and `candidate` are the classes' qualified names.
[[nodiscard]] Change change_of(const MethodMatch& method, std::string_view query, std::string_view candidate);

/// The replacement with short type names. Where arguments move, each parameter has the number, from 1, of the original
/// argument that it takes, or `?` for none: `add(int #2, Object #1)`.
[[nodiscard]] std::string replacement_text(const MethodMatch& method);

}  // namespace classfinder::report
