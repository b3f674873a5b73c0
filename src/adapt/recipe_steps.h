// Orders the steps of a recipe. Each sees the result of those before it, so one may catch calls meant for another.
#pragma once

#include <string>
#include <vector>

namespace classfinder::adapt {

/// The calls that a step applies to. A parameter `*` stands for any type.
struct Pattern {
  std::string name;
  std::vector<std::string> parameters;

  [[nodiscard]] bool overlaps(const Pattern& other) const;
};

/// What must happen to the calls of one method.
struct Move {
  Pattern from;
  std::string name;
  std::vector<int> order;  ///< For each new place, the old one.

  [[nodiscard]] bool renames() const { return name != from.name; }
  [[nodiscard]] bool reorders() const;
};

/// Renames if it has a `name`, and otherwise reorders.
struct Step {
  Pattern calls;
  std::string name;
  std::vector<int> order;
};

/// `moves` has every method of the class, those that stay as they are too.
[[nodiscard]] std::vector<Step> order_steps(std::vector<Move> moves);

}  // namespace classfinder::adapt
