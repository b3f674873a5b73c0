// The collectives of cluster/world.h for any type that cereal can serialize. Include it in source files only.
//
// cereal allocates whatever size its input claims, so `unpack` is for bytes that this program packed.
#pragma once

#include <cereal/archives/binary.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/utility.hpp>
#include <cereal/types/vector.hpp>
#include <cstdint>
#include <iterator>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "cluster/world.h"

namespace classfinder::cluster {

template <class T>
[[nodiscard]] std::string pack(const T& value) {
  std::ostringstream out;
  cereal::BinaryOutputArchive{out}(value);
  return std::move(out).str();
}

template <class T>
[[nodiscard]] T unpack(std::string bytes) {
  std::istringstream in(std::move(bytes));
  T value{};
  cereal::BinaryInputArchive{in}(value);
  return value;
}

template <class T>
[[nodiscard]] std::vector<T> unpack_each(std::vector<std::string> messages) {
  std::vector<T> values;
  values.reserve(messages.size());
  for (auto& bytes : messages) values.push_back(unpack<T>(std::move(bytes)));
  return values;
}

/// Gives every rank the root's value.
template <class T>
void broadcast(const World& world, T& value) {
  if (world.size() == 1) return;
  std::string bytes = world.is_root() ? pack(value) : std::string();
  world.broadcast(bytes);
  if (!world.is_root()) value = unpack<T>(std::move(bytes));
}

/// Every rank's value, by rank, on every rank.
template <class T>
[[nodiscard]] std::vector<T> all_gather(const World& world, T value) {
  if (world.size() > 1) return unpack_each<T>(world.all_gather(pack(value)));
  std::vector<T> all;
  all.push_back(std::move(value));
  return all;
}

/// Merges the ranks' values by `T merge(T left, T right)`, lower ranks on the left. Only the root's result means
/// anything.
template <class T, class Merge>
[[nodiscard]] T reduce(const World& world, T value, const Merge& merge) {
  if (world.size() == 1) return value;
  std::string bytes = world.reduce(pack(std::exchange(value, T{})), [&](std::string left, std::string right) {
    return pack<T>(merge(unpack<T>(std::move(left)), unpack<T>(std::move(right))));
  });
  return world.is_root() ? unpack<T>(std::move(bytes)) : T{};
}

/// Each rank has set the `values` at its `own` indexes. Gives it those of the others too.
template <class T>
void all_gather_sparse(const World& world, std::vector<T>& values, const std::vector<std::uint32_t>& own) {
  if (world.size() == 1) return;
  using Part = std::vector<std::pair<std::uint32_t, T>>;
  const auto put = [&](Part part) {
    for (auto& [position, value] : part) values[position] = std::move(value);
  };
  Part ours;
  for (const auto position : own) ours.emplace_back(position, std::move(values[position]));
  // The parts stay packed on their way through the tree.
  using Parts = std::vector<std::string>;
  auto parts = reduce(world, Parts{pack(ours)}, [](Parts left, Parts right) {
    std::move(right.begin(), right.end(), std::back_inserter(left));
    return left;
  });
  broadcast(world, parts);
  put(std::move(ours));
  for (int rank = 0; rank < world.size(); ++rank) {
    if (rank != world.rank()) put(unpack<Part>(std::move(parts[rank])));
  }
}

}  // namespace classfinder::cluster
