// Document frequencies: how many classes of the corpus have each word, method name and pair of synonyms.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::embed {

/// A hash of something that is counted. Never 0.
using Key = std::uint64_t;

[[nodiscard]] Key word_key(std::string_view word);
[[nodiscard]] Key method_key(std::string_view name);
/// Of two method keys: a class has two such methods that plainly do the same, as when one only calls the other.
/// Of two word keys: the names of such methods differ in just these words. The order does not matter.
[[nodiscard]] Key alias_key(Key one, Key other);

/// Everything that a class adds to the counts, sorted, each once. The class need not be linked.
[[nodiscard]] std::vector<Key> counted_keys(const java::Class& type);

/// The inverse document frequency of what `count` of so many classes have, scaled to (0, 1].
[[nodiscard]] float scaled_idf(std::uint32_t count, std::uint64_t classes);

/// The counts. They belong to the embedding, so an update keeps them and retraining renews them.
class Statistics {
 public:
  virtual ~Statistics() = default;
  [[nodiscard]] virtual std::uint64_t classes() const = 0;
  /// The classes that have the key; 0 if there are fewer than two.
  [[nodiscard]] virtual std::uint32_t count(Key key) const = 0;

  /// Inverse document frequency, scaled to (0, 1]; 1 for a key that no two classes share.
  [[nodiscard]] float idf(Key key) const;
};

// The counts that were asked for lately. Comparing the names of two classes' methods asks for the same pairs of words
// again and again, and the corpus's table is far larger than the processor's caches.

/// For one thread.
class StatisticsCache : public Statistics {
 public:
  explicit StatisticsCache(const Statistics& source) : source_(source) {}

  [[nodiscard]] std::uint64_t classes() const override { return source_.classes(); }

  [[nodiscard]] std::uint32_t count(Key key) const override {
    Slot& slot = slots_[key % kSlots];
    if (slot.key != key) slot = {key, source_.count(key)};
    return slot.count;
  }

 private:
  static constexpr std::size_t kSlots = 65536;

  struct Slot {
    Key key = 0;
    std::uint32_t count = 0;
  };

  const Statistics& source_;
  mutable std::vector<Slot> slots_ = std::vector<Slot>(kSlots);
};

}  // namespace classfinder::embed
