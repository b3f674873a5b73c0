// Grades how well an erased type of the query agrees with one of the candidate. Java's own rules are in java/types, and
// match/score/generic_fit.h compares what erasure hides.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "classfinder/settings.h"
#include "java/types/type_rules.h"
#include "match/features/analyzed_class.h"

namespace classfinder::match {

/// What the corpus knows about types other than the two that are compared.
class TypeCatalog {
 public:
  virtual ~TypeCatalog() = default;
  /// Whether `type` extends or implements `supertype`, at any depth.
  [[nodiscard]] virtual bool inherits(std::string_view type, std::string_view supertype) = 0;
  /// The declarations, for what names alone do not tell. Far slower than `inherits`.
  [[nodiscard]] virtual const java::LoadedClasses& classes() = 0;
  /// Of the two classes' vectors; absent unless both are indexed.
  [[nodiscard]] virtual std::optional<double> cosine(std::string_view a, std::string_view b) = 0;
  /// Whether a type of the query is being replaced by a type of the candidate, along with the query itself.
  [[nodiscard]] virtual bool is_mapped(std::string_view /*from*/, std::string_view /*to*/) { return false; }
};

// The grades of the default preset. The paper has only the first and the last, and cosines.
inline constexpr float kSameType = 1;
inline constexpr float kSafeType = 0.8F;   ///< Converts by itself and keeps its meaning: a subtype, `int` to `long`.
inline constexpr float kLooseType = 0.4F;  ///< Compiles only by luck, or must be swapped for its counterpart too.
inline constexpr float kWrongType = -1;

class TypeSimilarity {
 public:
  TypeSimilarity(const AnalyzedClass& query, const AnalyzedClass& candidate, TypeCatalog& catalog,
                 const Settings& settings);
  virtual ~TypeSimilarity() = default;

  /// Of a value of the query's type `a` that is handed to the candidate as a `b`.
  [[nodiscard]] float argument(TypeId a, TypeId b);
  /// Of a result of the candidate's type `b` that is used as the query's `a`.
  [[nodiscard]] float result(TypeId a, TypeId b);
  /// Like `argument`, as one element of the varargs `b`.
  [[nodiscard]] float element(TypeId a, TypeId b);
  /// Whether an erased type of the query converts to one of the candidate, or the reverse, at any grade.
  [[nodiscard]] bool are_related(std::string_view a, std::string_view b);

  [[nodiscard]] TypeCatalog& catalog() const { return catalog_; }

 protected:
  /// A type as one of the two classes uses it.
  struct TypeUse {
    std::string_view name;
    bool variable = false;
    const java::Members* side = nullptr;

    [[nodiscard]] bool is_own() const { return name == side->type().name; }
    [[nodiscard]] bool is_own_supertype() const;
    [[nodiscard]] TypeUse component() const;
  };

  [[nodiscard]] static TypeUse use(const AnalyzedClass& owner, TypeId id);
  [[nodiscard]] bool is_subtype(TypeUse from, TypeUse to);
  [[nodiscard]] std::optional<double> high_cosine(TypeUse a, TypeUse b);

 private:
  [[nodiscard]] virtual float grade_argument(TypeUse from, TypeUse to) { return converts(from, to); }
  [[nodiscard]] float converts(TypeUse from, TypeUse to);
  [[nodiscard]] float returns(TypeUse expected, TypeUse given);
  [[nodiscard]] bool is_mapped(TypeId a, TypeId b);
  [[nodiscard]] bool are_counterparts(TypeUse a, TypeUse b);

  const AnalyzedClass& query_;
  const AnalyzedClass& candidate_;
  TypeCatalog& catalog_;
  const Settings& settings_;
  std::vector<float> arguments_;  ///< [query's types x candidate's types], filled on demand.
  std::vector<float> results_;
};

}  // namespace classfinder::match
