// Types as they are spelt in the facts, such as `java.util.Map<K,? extends V>[]`, taken apart and put together.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::adapt {

/// Type variables, by name, with the types that they stand for.
using Substitution = std::map<std::string, std::string, std::less<>>;

/// The class, primitive or variable that a type starts with.
[[nodiscard]] std::string head_of(std::string_view type);
/// The `[][]` that it ends with.
[[nodiscard]] std::string dimensions_of(std::string_view type);
[[nodiscard]] std::vector<std::string> arguments_of(std::string_view type);
[[nodiscard]] std::string parameterized(std::string_view name, const std::vector<std::string>& arguments);

[[nodiscard]] inline bool is_wildcard(std::string_view argument) { return argument.starts_with('?'); }
/// `? extends ` or `? super `; empty for `?` and for anything that is no wildcard.
[[nodiscard]] std::string_view variance_of(std::string_view argument);

/// Replaces each name in a type by `rename(name)`.
[[nodiscard]] std::string rename_all(std::string_view type,
                                     const std::function<std::string(const std::string&)>& rename);
[[nodiscard]] std::string substituted(std::string_view type, const Substitution& substitution);
[[nodiscard]] bool mentions_any(std::string_view type, const std::function<bool(const std::string&)>& wanted);
[[nodiscard]] bool mentions(std::string_view type, std::string_view name);

/// A primitive's box; any other type as it is.
[[nodiscard]] std::string as_reference(std::string_view type);

}  // namespace classfinder::adapt
