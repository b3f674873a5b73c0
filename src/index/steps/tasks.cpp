#include "index/steps/tasks.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "base/text/strings.h"

namespace classfinder::index {
namespace {

constexpr std::uint64_t kWeightOfOpening = 1024;
constexpr std::uint64_t kArchiveExpansion = 3;
constexpr std::uint64_t kLightestPart = 1 << 20;

std::uint64_t weight_of(const corpus::InputFile& unit) {
  return kWeightOfOpening + unit.bytes * (is_archive(unit) ? kArchiveExpansion : 1);
}

/// An archive's size says little of its work, since it may hold mostly pictures. So a large one gives every rank the
/// same number of parts, which is even whatever it holds.
std::uint64_t parts_of(const corpus::InputFile& unit, std::uint64_t part_weight, std::uint64_t ranks,
                       std::uint64_t workers) {
  if (!is_archive(unit)) return 1;
  // Every part reads a zip's directory again, but it must decompress the whole of a tar.
  const auto name = lower(unit.path);
  const auto most = name.ends_with("gz") || name.ends_with(".tar") ? workers : std::max<std::uint64_t>(workers * 4, 16);
  const auto parts = std::min(most, weight_of(unit) / part_weight + 1);
  return parts < ranks ? parts : (parts + ranks - 1) / ranks * ranks;
}

bool is_heavier(const Task& a, const Task& b) { return a.weight > b.weight; }

}  // namespace

std::vector<std::vector<Task>> deal_tasks(const Survey& survey, int ranks, int threads) {
  std::vector<Task> whole;
  std::uint64_t total = 0;
  for (std::uint32_t unit = 0; unit < survey.units.size(); ++unit) {
    if (survey.kept_as[unit] != kNone) continue;
    whole.push_back({.unit = unit, .weight = weight_of(survey.units[unit].unit)});
    total += whole.back().weight;
  }
  // A lone worker needs parts only to show its progress.
  const auto workers = static_cast<std::uint64_t>(ranks) * threads;
  const auto part_weight = std::max(kLightestPart, total / (workers == 1 ? 16 : workers * 64));

  std::vector<std::vector<Task>> dealt(ranks);
  std::vector<Task> rest;
  for (const auto& task : whole) {
    const auto count = static_cast<std::uint32_t>(parts_of(survey.units[task.unit].unit, part_weight, ranks, workers));
    for (std::uint32_t i = 0; i < count; ++i) {
      auto& tasks = count % ranks == 0 ? dealt[(task.unit + i) % ranks] : rest;
      tasks.push_back({.unit = task.unit, .part = {i, count}, .weight = task.weight / count});
    }
  }

  using Load = std::pair<std::uint64_t, int>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest;
  for (int rank = 0; rank < ranks; ++rank) lightest.emplace(0, rank);
  std::stable_sort(rest.begin(), rest.end(), is_heavier);
  for (const auto& task : rest) {
    const auto [load, rank] = lightest.top();
    lightest.pop();
    lightest.emplace(load + task.weight, rank);
    dealt[rank].push_back(task);
  }
  for (auto& tasks : dealt) {
    std::sort(tasks.begin(), tasks.end(), [](const Task& a, const Task& b) {
      // Light tasks stay in corpus order, where the disk has them together.
      const auto key = [](const Task& task) {
        return std::tuple(task.weight < kLightestPart / 4 ? 0 : -static_cast<std::int64_t>(task.weight), task.unit,
                          task.part.index);
      };
      return key(a) < key(b);
    });
  }
  return dealt;
}

}  // namespace classfinder::index
