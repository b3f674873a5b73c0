#include "index/store/name_table.h"

#include <bit>

namespace classfinder::index {
namespace {

std::string_view name_at_place(const IndexFile& file, std::uint32_t place) {
  return file.text(kNames, file.at<std::uint32_t>(kByName, place));
}

std::uint32_t place_of_name(const IndexFile& file, std::string_view name) {
  return find_name(
      name, file.count<std::uint32_t>(kNameSlots),
      [&](std::uint64_t slot) { return file.at<std::uint32_t>(kNameSlots, slot); },
      [&](std::uint32_t place) { return name_at_place(file, place); });
}

}  // namespace

std::vector<std::uint32_t> name_slots(const std::vector<std::string_view>& names) {
  // Linking mostly asks for names that are not there, which a sparse table answers at its first slot.
  std::vector<std::uint32_t> slots(std::bit_ceil(names.size() * 3), kNone);
  for (std::uint32_t place = 0; place < names.size(); ++place) {
    if (place > 0 && names[place] == names[place - 1]) continue;
    auto slot = hash(names[place]);
    while (slots[slot % slots.size()] != kNone) ++slot;
    slots[slot % slots.size()] = place;
  }
  return slots;
}

std::uint32_t first_row_named(const IndexFile& file, std::string_view name) {
  const auto place = place_of_name(file, name);
  return place == kNone ? kNone : file.at<std::uint32_t>(kByName, place);
}

std::vector<std::uint32_t> rows_named(const IndexFile& file, std::string_view name) {
  std::vector<std::uint32_t> rows;
  for (auto place = place_of_name(file, name); place < file.header().classes && name_at_place(file, place) == name;
       ++place) {
    rows.push_back(file.at<std::uint32_t>(kByName, place));
  }
  return rows;
}

}  // namespace classfinder::index
