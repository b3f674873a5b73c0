// Puts the steps of a recipe in order. Each step sees the result of those before it, so after `a -> b`, a step `b -> c`
// would catch both methods' calls. And a pattern such as `drop(..)` catches every overload. So calls that are in the
// way, or that cannot go straight to their new name, wait under a temporary one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "adapt/class_mapping.h"

namespace classfinder::adapt {

/// Stands for a parameter whose type is a variable. OpenRewrite sees it as whatever the call site puts in.
inline constexpr std::string_view kVariableParameter = "*";

/// The calls that a step applies to, as an OpenRewrite method pattern selects them.
struct CallPattern {
  std::string name;
  std::vector<std::string> parameters;  ///< `..` stands for any number of any types.
};

/// The calls of one method, and what they are to become.
struct MethodCalls {
  std::string name;
  std::vector<std::string> parameters;  ///< Binary names, or `kVariableParameter`.
  const java::CallExpr* to = nullptr;   ///< Null if they stay as they are.

  [[nodiscard]] CallPattern pattern() const;
  [[nodiscard]] const std::string& new_name() const { return to == nullptr ? name : to->method.name; }
  [[nodiscard]] bool reorders() const { return to != nullptr && !std::ranges::is_sorted(passed_arguments(*to)); }
  [[nodiscard]] bool changes() const { return new_name() != name || reorders(); }
};

struct RecipeStep {
  enum class Action : std::uint8_t { kMark, kRename, kReorder };
  Action action = Action::kMark;
  CallPattern calls;
  std::string name;        ///< For `kRename`.
  std::vector<int> order;  ///< For `kReorder`: for each new position, the old one.
};

/// The index of a method that is to change, but that no order of steps tells from its overloads.
[[nodiscard]] std::optional<std::size_t> find_ambiguous(const std::vector<MethodCalls>& methods);

/// `methods` has every method of the class, those that stay too, and none that is ambiguous.
[[nodiscard]] std::vector<RecipeStep> order_steps(const std::vector<MethodCalls>& methods);

}  // namespace classfinder::adapt
