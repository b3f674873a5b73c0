#include "index/read/name_table.h"

#include <bit>

namespace classfinder::index {
namespace {

std::string_view name_at_position(const IndexFile& file, std::uint32_t position) {
  return file.text(kNames, file.at<std::uint32_t>(kByName, position));
}

std::uint32_t position_of_name(const IndexFile& file, std::string_view name) {
  return find_name(
      name, file.count<std::uint32_t>(kNameSlots),
      [&](std::uint64_t slot) { return file.at<std::uint32_t>(kNameSlots, slot); },
      [&](std::uint32_t position) { return name_at_position(file, position); });
}

}  // namespace

std::vector<std::uint32_t> name_slots(const std::vector<std::string_view>& names) {
  // Linking mostly asks for names that are not there, which a sparse table answers at its first slot.
  std::vector<std::uint32_t> slots(std::bit_ceil(names.size() * 3), kNone);
  for (std::uint32_t position = 0; position < names.size(); ++position) {
    if (position > 0 && names[position] == names[position - 1]) continue;
    auto slot = hash(names[position]);
    while (slots[slot % slots.size()] != kNone) ++slot;
    slots[slot % slots.size()] = position;
  }
  return slots;
}

std::uint32_t first_row_named(const IndexFile& file, std::string_view name) {
  const auto position = position_of_name(file, name);
  return position == kNone ? kNone : file.at<std::uint32_t>(kByName, position);
}

std::vector<std::uint32_t> rows_named(const IndexFile& file, std::string_view name) {
  std::vector<std::uint32_t> rows;
  for (auto position = position_of_name(file, name);
       position < file.header().classes && name_at_position(file, position) == name; ++position) {
    rows.push_back(file.at<std::uint32_t>(kByName, position));
  }
  return rows;
}

}  // namespace classfinder::index
