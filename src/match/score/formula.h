// A score as a tf_idf sum of named signals. One table drives the score, `--explain` and the ablation.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/sets.h"
#include "classfinder/results.h"

namespace classfinder::match {

template <class Signals>
class Formula {
 public:
  struct Summand {
    std::string_view name;
    float Signals::*signal;
    double weight;
  };

  /// Signals named in `without` get no weight.
  Formula(std::vector<Summand> summands, std::span<const std::string> without) : summands_(std::move(summands)) {
    for (auto& summand : summands_) {
      if (contains(without, summand.name)) summand.weight = 0;
    }
  }

  [[nodiscard]] double operator()(const Signals& signals) const {
    double sum = 0;
    for (const auto& summand : summands_) sum += summand.weight * signals.*summand.signal;
    return sum;
  }

  [[nodiscard]] std::vector<Term> explain(const Signals& signals) const {
    std::vector<Term> terms;
    for (const auto& [name, signal, weight] : summands_) terms.push_back({std::string(name), signals.*signal, weight});
    return terms;
  }

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> names;
    for (const auto& summand : summands_) names.emplace_back(summand.name);
    return names;
  }

 private:
  std::vector<Summand> summands_;
};

}  // namespace classfinder::match
