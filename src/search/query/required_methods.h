// The methods of the query that a replacement must have, each weighted by its IDF, and how much of them a map covers.
#pragma once

#include <span>
#include <vector>

#include "classfinder/settings.h"
#include "index/format/class_summary.h"
#include "match/mapper.h"

namespace classfinder::search {

/// The methods that `Settings::methods` names. Throws, with suggestions, if the query lacks one.
[[nodiscard]] std::vector<java::MethodRef> named_methods(const match::AnalyzedClass& query, const Settings& settings);

struct Coverage {
  int mapped = 0;
  double scores = 0;  ///< Of the mapped methods, summed.
  float share = 0;    ///< Their share by IDF, in which one that must be renamed counts less.
  float state = 0;    ///< How well the query's own fields are mapped, in [0, 1].
};

class RequiredMethods {
 public:
  /// `named` is empty to require every public method.
  RequiredMethods(const match::AnalyzedClass& query, const embed::Statistics& statistics,
                  std::span<const java::MethodRef> named);

  /// Whether only some methods were named.
  [[nodiscard]] bool is_narrowed() const { return narrowed_; }
  /// Whether constructors are among those named. Otherwise they are all mapped, though none was asked for.
  [[nodiscard]] bool names_constructors() const { return names_constructors_; }
  /// Whether the method or constructor at an index of the query's `api()` is required.
  [[nodiscard]] bool requires_member(std::size_t index) const { return required_[index]; }
  /// The number of required methods, without constructors.
  [[nodiscard]] int total() const { return static_cast<int>(methods_.size()); }

  [[nodiscard]] Coverage coverage(const match::ClassMap& map) const;

  /// No class whose methods have these names [sorted] has a greater `mapped`, `share` or `state`.
  [[nodiscard]] Coverage bound(std::span<const index::ShortKey> names) const;
  /// A guess without mapping: the methods with one of these names [sorted] are mapped, and no others.
  [[nodiscard]] Coverage estimate(std::span<const index::ShortKey> names) const;

 private:
  struct WeightedMethod {
    std::size_t index = 0;
    index::ShortKey name = 0;
    float share = 0;
  };

  bool narrowed_;
  bool names_constructors_;
  float renamed_credit_;
  std::size_t own_fields_;
  std::vector<bool> required_;
  std::vector<WeightedMethod> methods_;
};

}  // namespace classfinder::search
