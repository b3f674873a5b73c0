#include "java/model/body_lists.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <tuple>
#include <utility>

namespace classfinder::java {
namespace {

auto repeat_key(const Call& call) { return std::tie(call.name, call.arity, call.receiver, call.target); }
std::string_view repeat_key(std::string_view name) { return name; }

/// For each item, whether an earlier one equals it.
template <class Item>
std::vector<bool> find_repeats(const std::vector<Item>& items) {
  std::vector<std::size_t> order(items.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return repeat_key(items[i]); });
  std::vector<bool> repeats(items.size());
  for (std::size_t i = 1; i < order.size(); ++i) repeats[order[i]] = items[order[i]] == items[order[i - 1]];
  return repeats;
}

template <class Item>
void drop_repeats(std::vector<Item>& items) {
  const bool is_short = items.size() <= 32;  // Then searching is quicker than sorting.
  const auto repeats = is_short ? std::vector<bool>() : find_repeats(items);
  auto kept = items.begin();
  for (auto item = items.begin(); item != items.end(); ++item) {
    if (is_short ? std::find(items.begin(), kept, *item) != kept : repeats[item - items.begin()]) continue;
    if (kept != item) *kept = std::move(*item);
    ++kept;
  }
  items.erase(kept, items.end());
}

template <class Taken, class Item>
std::vector<Taken> take_distinct_as(std::vector<Item>& items) {
  drop_repeats(items);
  std::vector<Taken> taken(std::make_move_iterator(items.begin()), std::make_move_iterator(items.end()));
  items.clear();
  return taken;
}

template <class Item>
void prepend_list(const std::vector<Item>& earlier, std::vector<Item>& items) {
  items.insert(items.begin(), earlier.begin(), earlier.end());
  drop_repeats(items);
}

}  // namespace

std::vector<Call> take_distinct(std::vector<Call>& calls) { return take_distinct_as<Call>(calls); }

std::vector<std::string> take_distinct(std::vector<std::string_view>& names) {
  return take_distinct_as<std::string>(names);
}

void prepend(const Body& earlier, Body& body) {
  if (earlier.calls.empty() && earlier.reads.empty() && earlier.writes.empty()) return;
  prepend_list(earlier.calls, body.calls);
  prepend_list(earlier.reads, body.reads);
  prepend_list(earlier.writes, body.writes);
  prepend_list(earlier.locals, body.locals);
  body.pattern = BodyPattern::kOther;
  body.forwarded.clear();
}

}  // namespace classfinder::java
