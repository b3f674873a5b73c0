// What `eval` measured: the outcome of each label, and the figures over them.
//
// A system is one way of answering: a preset, a baseline, or the default preset without one of its signals. In every
// list of systems, the first is the one that the user asked about.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "classfinder/results.h"

namespace classfinder::eval {

/// A figure in [0, 1] with its 95% interval.
struct Measure {
  std::string name;  ///< `first`, `top_5`, `top_10`, `mrr`, `reached`; or `P`, `C`, `precision`, `recall`.
  int total = 0;     ///< The labels that it is taken over; 0 if it is undefined.
  double value = 0;
  double low = 0;
  double high = 0;
};

/// How a method's answer compares with its label.
enum class MapCategory : std::uint8_t {
  kC1,  ///< Mapped rightly.
  kC2,  ///< Rightly unmapped.
  kE1,  ///< Mapped to the wrong method, or with the wrong argument order.
  kE2,  ///< Mapped, though it has no replacement.
  kE3,  ///< Unmapped, though it has one.
};
inline constexpr std::array<std::string_view, 5> kCategoryNames = {"C1", "C2", "E1", "E2", "E3"};

struct SystemScores {
  std::string system;
  std::vector<Measure> measures;
  std::vector<int> categories;  ///< For maps, the methods in each `MapCategory`; empty for rankings.
};

/// The kind of the group that holds all the migrations of a file that has several kinds.
inline constexpr std::string_view kAllKinds = "all";

/// The labels of one file that are of one kind.
struct LabelGroup {
  std::string file;
  std::string kind;
  bool maps = false;
  int labels = 0;
  std::vector<SystemScores> systems;
};

/// Where one system ranked the expected class.
struct ExpectedRank {
  std::string system;
  int rank = 0;            ///< From 1; 0 if it was not found.
  int embedding_rank = 0;  ///< Its position among the candidates that went to the mapper; 0 if it was not one.
  ClassRef first;          ///< The first result, if there was any.
  int mapped = 0;          ///< Of the first result; both are 0 for a system that has no mapper.
  int total = 0;
  std::string best;  ///< The accepted class that has `rank`; empty if none was found.
};

struct RankingOutcome {
  std::string file;
  int line = 0;
  std::string kind;
  ClassRef query;
  /// The label counts at the best rank of these. Empty for a query that has no successor, which counts in no measure.
  std::vector<std::string> accepted;
  std::vector<ExpectedRank> systems;
  /// For a miss of the first system: its first result, then the expected class. They have terms, but no maps.
  std::vector<Candidate> miss;
  bool migration = false;
  std::vector<std::string> target;  ///< What a migration was searched with, as `Settings::to`.
  std::string family;

  /// Of `accepted`, which must not be empty, the one that the first system ranked best; or else the first.
  [[nodiscard]] const std::string& expected() const {
    return systems.empty() || systems.front().best.empty() ? accepted.front() : systems.front().best;
  }
};

struct MethodAnswer {
  std::string system;
  MethodMatch match;
  MapCategory category = MapCategory::kC1;
};

struct MethodOutcome {
  int line = 0;
  std::string kind;
  std::string method;
  std::vector<std::string> accepted;  ///< As the label spells them; empty for no replacement.
  std::vector<MethodAnswer> systems;
  std::optional<MethodMatch> expected;  ///< For a miss of the first system: how it scored the best accepted answer.
};

struct MapOutcome {
  std::string file;
  ClassRef query;
  ClassRef candidate;
  SystemScores scores;  ///< Of the first system, on this pair alone.
  std::vector<MethodOutcome> methods;
};

/// A label that could not be measured as it is written.
struct LabelProblem {
  std::string file;
  int line = 0;
  std::string message;
};

struct Evaluation {
  std::vector<std::string> notes;
  std::vector<LabelProblem> problems;
  std::vector<LabelGroup> groups;
  std::vector<RankingOutcome> rankings;
  std::vector<MapOutcome> maps;
};

/// The figures of one combination of settings.
struct SweepCell {
  std::vector<std::string> values;  ///< One for each of the sweep's `settings`.
  std::vector<LabelGroup> groups;   ///< The same groups in every cell, each with one system.
};

struct SweepResult {
  std::vector<std::string> settings;  ///< The names of those that vary.
  std::vector<std::string> notes;
  std::vector<LabelProblem> problems;
  std::vector<SweepCell> cells;
};

}  // namespace classfinder::eval
