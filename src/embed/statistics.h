// How many classes of the corpus have each word, method name and delegation. Rarity and synonyms come from here.
#pragma once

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

/// The counts. They belong to the embedding, so an update keeps them and retraining renews them.
class Statistics {
 public:
  virtual ~Statistics() = default;
  [[nodiscard]] virtual std::uint64_t classes() const = 0;
  /// The classes that have the key; 0 if there are fewer than two.
  [[nodiscard]] virtual std::uint32_t count(Key key) const = 0;

  /// Inverse document frequency, scaled to (0, 1]; 1 for a key that no two classes share.
  [[nodiscard]] float rarity(Key key) const;
};

}  // namespace classfinder::embed
