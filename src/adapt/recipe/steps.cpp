#include "adapt/recipe/steps.h"

#include <algorithm>
#include <numeric>

namespace classfinder::adapt {
namespace {

CallPattern reordered(const PendingCalls& move) {
  CallPattern pattern{move.from.name, {}};
  for (const int position : move.order()) pattern.parameters.push_back(move.from.parameters[position]);
  return pattern;
}

/// Gives a method's calls a name that no other has, until its turn comes.
void park(PendingCalls& move, std::vector<RecipeStep>& steps) {
  auto name = move.from.name + "__moving" + std::to_string(steps.size());
  steps.push_back({move.from, name, {}});
  move.from.name = std::move(name);
}

}  // namespace

bool CallPattern::overlaps(const CallPattern& other) const {
  return name == other.name && std::ranges::equal(parameters, other.parameters, [](const auto& a, const auto& b) {
           return a == b || a == "*" || b == "*";
         });
}

std::vector<int> PendingCalls::order() const {
  std::vector<int> order(from.parameters.size());
  std::iota(order.begin(), order.end(), 0);
  if (to != nullptr) order = java::argument_order(*to);
  std::erase(order, java::kNoArgument);
  return order;
}

bool PendingCalls::reorders() const { return !std::ranges::is_sorted(order()); }

std::vector<RecipeStep> order_steps(std::vector<PendingCalls> moves) {
  std::vector<RecipeStep> steps;
  // Reordered, a call could look like one of another overload.
  for (auto& move : moves) {
    const auto confusable = [&](const PendingCalls& other) {
      return &other != &move && (reordered(move).overlaps(other.from) || reordered(move).overlaps(reordered(other)));
    };
    if (move.reorders() && std::ranges::any_of(moves, confusable)) park(move, steps);
  }
  for (auto& move : moves) {
    if (!move.reorders()) continue;
    steps.push_back({move.from, "", move.order()});
    move.from = reordered(move);
  }
  // Of a to b and b to c, the second goes first. A cycle is broken by parking one of its methods.
  std::erase_if(moves, [](const PendingCalls& move) { return !move.renames(); });
  const auto in_the_way_of = [&](const PendingCalls& move) {
    return std::ranges::find_if(moves, [&](const PendingCalls& other) {
      return other.from.overlaps({move.name(), move.from.parameters});
    });
  };
  while (!moves.empty()) {
    const auto next =
        std::ranges::find_if(moves, [&](const PendingCalls& move) { return in_the_way_of(move) == moves.end(); });
    if (next == moves.end()) {
      park(*in_the_way_of(moves.front()), steps);
    } else {
      steps.push_back({next->from, next->name(), {}});
      moves.erase(next);
    }
  }
  return steps;
}

}  // namespace classfinder::adapt
