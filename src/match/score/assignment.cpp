#include "match/score/assignment.h"

#include <limits>

namespace classfinder::match {
namespace {

/// Gives each of `agents` one of at least as many `tasks`, at the least total cost. Returns each task's agent, or -1.
/// Agents join one at a time, along the cheapest path that ends at a free task; prices keep all reduced costs >= 0.
template <class Cost>
std::vector<int> cheapest_assignment(std::size_t agents, std::size_t tasks, Cost cost) {
  struct TaskState {
    int agent = -1;
    double price = 0;
    double distance = std::numeric_limits<double>::infinity();
    std::size_t reached_from = 0;
    bool settled = false;
  };
  const std::size_t start = tasks;  // An extra task, held by the agent who is joining.
  std::vector<TaskState> all(tasks + 1);
  std::vector<double> agent_price(agents);
  for (std::size_t joining = 0; joining < agents; ++joining) {
    for (auto& task : all) task = {.agent = task.agent, .price = task.price};
    all[start].agent = static_cast<int>(joining);
    std::size_t at = start;
    while (all[at].agent >= 0) {
      all[at].settled = true;
      const auto agent = static_cast<std::size_t>(all[at].agent);
      std::size_t nearest = start;
      for (std::size_t t = 0; t < tasks; ++t) {
        auto& task = all[t];
        if (task.settled) continue;
        if (const double reduced = cost(agent, t) - agent_price[agent] - task.price; reduced < task.distance) {
          task.distance = reduced;
          task.reached_from = at;
        }
        if (nearest == start || task.distance < all[nearest].distance) nearest = t;
      }
      const double step = all[nearest].distance;
      for (auto& task : all) {
        if (task.settled) {
          agent_price[task.agent] += step;
          task.price -= step;
        } else {
          task.distance -= step;
        }
      }
      at = nearest;
    }
    for (; at != start; at = all[at].reached_from) all[at].agent = all[all[at].reached_from].agent;
  }
  std::vector<int> agent_of(tasks);
  for (std::size_t t = 0; t < tasks; ++t) agent_of[t] = all[t].agent;
  return agent_of;
}

}  // namespace

std::vector<int> assign(std::span<const float> scores, std::size_t rows, std::size_t columns) {
  const auto cost = [&](std::size_t row, std::size_t column) { return -double{scores[row * columns + column]}; };
  if (rows >= columns) {
    return cheapest_assignment(columns, rows, [&](std::size_t column, std::size_t row) { return cost(row, column); });
  }
  const auto row_of = cheapest_assignment(rows, columns, cost);
  std::vector<int> column_of(rows, -1);
  for (std::size_t column = 0; column < columns; ++column) {
    if (row_of[column] >= 0) column_of[row_of[column]] = static_cast<int>(column);
  }
  return column_of;
}

}  // namespace classfinder::match
