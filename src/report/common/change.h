// Classifies and prints what a method's callers must change when a candidate replaces the query's class.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "classfinder/results.h"

namespace classfinder::report {

enum class CallChange : std::uint8_t {
  kNone,       ///< The same call, also where a parameter of the query's type becomes one of the candidate's.
  kRenamed,    ///< Its arguments may change as well.
  kReordered,  ///< The same name, with arguments moved, dropped or added.
  kRetyped,    ///< The same name and order, with other parameter types.
  kMissing,
};

/// `query` and `candidate` are the classes' qualified names.
[[nodiscard]] CallChange change_of(const MethodMatch& method, std::string_view query, std::string_view candidate);

/// Whether the replacement takes other arguments than the original, or takes them in another order.
[[nodiscard]] bool moves_arguments(const MethodMatch& method);
[[nodiscard]] bool is_constructor(const MethodMatch& method);

/// The replacement with short type names. Where arguments move, each parameter has the number, from 1, of the original
/// argument that it takes, or `?` for none: `add(int #2, Object #1)`.
[[nodiscard]] std::string replacement_text(const MethodMatch& method);

}  // namespace classfinder::report
