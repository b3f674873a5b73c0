// What a search can be told. docs/reference.md describes each setting, and docs/method.md what it does to a score.
#pragma once

#include <string>
#include <vector>

namespace classfinder {

enum class Preset {
  kDefault,  ///< The ranking that gives the best answers.
  kPaper,    ///< The published method, kept faithful.
};

/// Every member has an initializer, so that `{.top = 5}` draws no warning, now or when members are added.
struct Settings {
  /// The settings of a preset. `Settings{}` equals `Settings::of(Preset::kDefault)`.
  [[nodiscard]] static Settings of(Preset preset);

  Preset preset = Preset::kDefault;  ///< Chooses the scoring terms. Start from `of` to get its numbers too.
  int top = 10;                      ///< Results for each query.
  int candidates = 1000;             ///< Nearest classes that go on to the mapper.
  double type_threshold = 0.8;
  double field_threshold = 0.65;
  double field_weight = 0.5;
  double method_threshold = 0.5;
  double method_weight = 0.5;
  int inline_depth = 5;
  int inherit_depth = -1;  ///< Superclasses whose members count; -1 is all.
  bool hints = true;       ///< Follow what the query's `@deprecated` notes recommend.
  bool explain = false;    ///< Give each score's terms.

  std::vector<std::string> include{};   ///< Keep only candidates from these packages or origins.
  std::vector<std::string> exclude{};   ///< Drop candidates from these packages or origins.
  std::vector<std::string> licenses{};  ///< Keep only candidates under these SPDX licences.
  std::vector<std::string> methods{};   ///< Map and rank by only these methods of the query: names or signatures.
  std::vector<std::string> without{};   ///< Signals of the default preset to leave out, to see what each earns.

  std::vector<std::string> to{};  ///< Where the replacement must be: `jdk` for the JDK's API, or package prefixes.
  int release = 0;                ///< Allow only what this release of Java has; 0 for any.
};

}  // namespace classfinder
