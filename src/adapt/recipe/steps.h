// Orders the steps of a recipe. Each sees the result of those before it, so one may catch calls meant for another.
#pragma once

#include <string>
#include <vector>

#include "java/expr/expr.h"

namespace classfinder::adapt {

/// The calls that a step applies to. A parameter `*` stands for any type.
struct CallPattern {
  std::string name;
  std::vector<std::string> parameters;

  [[nodiscard]] bool overlaps(const CallPattern& other) const;
};

/// The calls of one method, as the steps so far have left them.
struct PendingCalls {
  CallPattern from;
  const java::CallExpr* to = nullptr;  ///< Null if they stay as they are.

  [[nodiscard]] const std::string& name() const { return to == nullptr ? from.name : to->method.name; }
  /// For each new position, the old one.
  [[nodiscard]] std::vector<int> order() const;
  [[nodiscard]] bool renames() const { return name() != from.name; }
  [[nodiscard]] bool reorders() const;
};

/// Renames if it has a `name`, and otherwise reorders.
struct RecipeStep {
  CallPattern calls;
  std::string name;
  std::vector<int> order;
};

/// `moves` has every method of the class, those that stay as they are too.
[[nodiscard]] std::vector<RecipeStep> order_steps(std::vector<PendingCalls> moves);

}  // namespace classfinder::adapt
