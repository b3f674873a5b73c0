// Stand-ins for what a corpus teaches, for tests that need no index.
#pragma once

#include <map>
#include <random>
#include <vector>

#include "base/hash.h"
#include "classfinder/embedder.h"
#include "embed/statistics.h"

namespace classfinder::test {

/// Gives each word a random direction of its own, so that only equal words are alike.
class RandomEmbedder : public Embedder {
 public:
  [[nodiscard]] std::string name() const override { return "random"; }
  [[nodiscard]] std::size_t dimensions() const override { return 150; }
  void embed(std::string_view word, std::span<float> vector) const override {
    std::mt19937_64 random(hash(word));
    for (auto& value : vector) value = random() % 2 == 0 ? 1 : -1;
  }
};

/// The counts of some classes, as if they were among a thousand others.
class CountedStatistics : public embed::Statistics {
 public:
  explicit CountedStatistics(const std::vector<java::Class>& classes = {}) {
    for (const auto& type : classes) {
      for (const auto key : embed::counted_keys(type)) ++counts_[key];
    }
  }

  [[nodiscard]] std::uint64_t classes() const override { return 1000; }
  [[nodiscard]] std::uint32_t count(embed::Key key) const override {
    const auto found = counts_.find(key);
    return found == counts_.end() || found->second < 2 ? 0 : found->second;
  }

 private:
  std::map<embed::Key, std::uint32_t> counts_;
};

}  // namespace classfinder::test
