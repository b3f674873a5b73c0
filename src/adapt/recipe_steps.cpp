#include "adapt/recipe_steps.h"

#include <algorithm>

namespace classfinder::adapt {
namespace {

Pattern reordered(const Move& move) {
  Pattern pattern{move.from.name, {}};
  for (const int place : move.order) pattern.parameters.push_back(move.from.parameters[place]);
  return pattern;
}

/// Gives a method's calls a name that no other has, until its turn comes.
void park(Move& move, std::vector<Step>& steps) {
  auto name = move.from.name + "__moving" + std::to_string(steps.size());
  steps.push_back({move.from, name, {}});
  move.from.name = std::move(name);
}

}  // namespace

bool Pattern::overlaps(const Pattern& other) const {
  return name == other.name && std::ranges::equal(parameters, other.parameters, [](const auto& a, const auto& b) {
           return a == b || a == "*" || b == "*";
         });
}

bool Move::reorders() const { return !std::ranges::is_sorted(order); }

std::vector<Step> order_steps(std::vector<Move> moves) {
  std::vector<Step> steps;
  // Reordered, a call could look like one of another overload.
  for (auto& move : moves) {
    const auto confusable = [&](const Move& other) {
      return &other != &move && (reordered(move).overlaps(other.from) || reordered(move).overlaps(reordered(other)));
    };
    if (move.reorders() && std::ranges::any_of(moves, confusable)) park(move, steps);
  }
  for (auto& move : moves) {
    if (!move.reorders()) continue;
    steps.push_back({move.from, "", move.order});
    move.from = reordered(move);
  }
  // Of a to b and b to c, the second goes first. A cycle is broken by parking one of its methods.
  std::erase_if(moves, [](const Move& move) { return !move.renames(); });
  const auto in_the_way_of = [&](const Move& move) {
    return std::ranges::find_if(moves, [&](const Move& other) {
      return other.from.overlaps({move.name, move.from.parameters});
    });
  };
  while (!moves.empty()) {
    const auto next = std::ranges::find_if(moves, [&](const Move& move) { return in_the_way_of(move) == moves.end(); });
    if (next == moves.end()) {
      park(*in_the_way_of(moves.front()), steps);
    } else {
      steps.push_back({next->from, next->name, {}});
      moves.erase(next);
    }
  }
  return steps;
}

}  // namespace classfinder::adapt
