// The methods of the query that a replacement is asked for, and how much each one counts.
#pragma once

#include <span>
#include <vector>

#include "classfinder/settings.h"
#include "embed/sketch.h"
#include "match/mapper.h"

namespace classfinder::search {

class RequiredMethods {
 public:
  /// Throws if `Settings::methods` names a method that the query lacks.
  RequiredMethods(const match::AnalyzedClass& query, const embed::Statistics& statistics, const Settings& settings);

  /// Whether the method or constructor at a place of the query's `api()` is asked for.
  [[nodiscard]] bool wants(std::size_t place) const { return wanted_[place]; }
  /// Methods asked for, without constructors.
  [[nodiscard]] int total() const { return static_cast<int>(methods_.size()); }

  struct Coverage {
    int mapped = 0;
    double scores = 0;   ///< Of the mapped methods, summed.
    float coverage = 0;  ///< Their share by rarity, in which one that must be renamed counts less.
    float state = 0;     ///< How well the query's own fields are mapped, in [0, 1].
  };
  [[nodiscard]] Coverage tally(const match::ClassMap& map) const;

  /// No class whose methods have these names [sorted] has a greater `coverage` or `state`.
  [[nodiscard]] Coverage bound(std::span<const embed::ShortKey> names) const;

 private:
  struct Wanted {
    std::size_t place = 0;
    embed::ShortKey name = 0;
    float share = 0;
  };

  float renamed_credit_;
  std::size_t own_fields_;
  std::vector<bool> wanted_;
  std::vector<Wanted> methods_;
};

}  // namespace classfinder::search
