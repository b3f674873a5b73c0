#include "embed/subword/sampling.h"

#include <cmath>
#include <numeric>

namespace classfinder::subword {

NegativeSampler::NegativeSampler(std::span<const std::int64_t> counts) : cells_(counts.size()) {
  std::vector<double> weights;
  for (const std::int64_t count : counts) weights.push_back(std::sqrt(static_cast<double>(count)));
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<std::uint32_t> light;
  std::vector<std::uint32_t> heavy;
  for (std::uint32_t word = 0; word < weights.size(); ++word) {
    weights[word] *= static_cast<double>(weights.size()) / total;
    (weights[word] < 1 ? light : heavy).push_back(word);
  }
  // Each light word's cell is filled up from a heavy word, which may become light by that.
  while (!light.empty() && !heavy.empty()) {
    const std::uint32_t word = light.back();
    const std::uint32_t donor = heavy.back();
    light.pop_back();
    cells_[word] = {static_cast<float>(weights[word]), donor};
    weights[donor] -= 1 - weights[word];
    if (weights[donor] < 1) {
      heavy.pop_back();
      light.push_back(donor);
    }
  }
}

}  // namespace classfinder::subword
