#include "match/score/type_similarity.h"

#include "base/sets.h"
#include "java/types/types.h"

namespace classfinder::match {
namespace {

constexpr float kNotComputed = -2;

bool is_integral(std::string_view primitive) { return primitive != "float" && primitive != "double"; }

/// Between two primitives or their boxes; absent if either is something else.
std::optional<float> converts_number(std::string_view from, std::string_view to) {
  const auto value = java::as_primitive(from);
  const auto target = java::as_primitive(to);
  if (value.empty() || target.empty()) return std::nullopt;
  if (!java::primitive_converts(from, to)) return kWrongType;
  return is_integral(value) == is_integral(target) && value != "char" ? kSafeType : kLooseType;
}

}  // namespace

TypeSimilarity::TypeSimilarity(const AnalyzedClass& query, const AnalyzedClass& candidate, TypeCatalog& catalog,
                               const Settings& settings)
    : query_(query),
      candidate_(candidate),
      catalog_(catalog),
      settings_(settings),
      arguments_(query.types().size() * candidate.types().size(), kNotComputed),
      results_(arguments_) {}

float TypeSimilarity::argument(TypeId a, TypeId b) {
  float& known = arguments_[a * candidate_.types().size() + b];
  if (known == kNotComputed) known = is_mapped(a, b) ? kSameType : grade_argument(use(query_, a), use(candidate_, b));
  return known;
}

float TypeSimilarity::result(TypeId a, TypeId b) {
  float& known = results_[a * candidate_.types().size() + b];
  if (known == kNotComputed) known = is_mapped(a, b) ? kSameType : returns(use(query_, a), use(candidate_, b));
  return known;
}

float TypeSimilarity::element(TypeId a, TypeId b) {
  const TypeUse array = use(candidate_, b);
  return java::is_array(array.name) ? converts(use(query_, a), array.component()) : kWrongType;
}

bool TypeSimilarity::are_related(std::string_view a, std::string_view b) {
  const TypeUse ours{a, false, &query_.members()};
  const TypeUse theirs{b, false, &candidate_.members()};
  return converts(ours, theirs) != kWrongType || converts(theirs, ours) != kWrongType;
}

bool TypeSimilarity::TypeUse::is_own_supertype() const { return contains(side->supertypes, name); }

TypeSimilarity::TypeUse TypeSimilarity::TypeUse::component() const { return {java::component(name), variable, side}; }

TypeSimilarity::TypeUse TypeSimilarity::use(const AnalyzedClass& owner, TypeId id) {
  const java::Type& type = *owner.types()[id];
  return {type.erased, java::is_variable(type), &owner.members()};
}

bool TypeSimilarity::is_subtype(TypeUse from, TypeUse to) {
  // Every array is `Serializable` and `Cloneable`, so that says nothing of what a parameter means.
  if (java::is_array(from.name) && (to.name == "java.io.Serializable" || to.name == "java.lang.Cloneable")) {
    return false;
  }
  return java::is_subtype_by(from.name, to.name, [&](std::string_view type, std::string_view of) {
    // A class inherits from its own version of a library, and may come from a file that the catalog does not know.
    return (type == from.side->type().name && contains(from.side->supertypes, of)) || catalog_.inherits(type, of);
  });
}

std::optional<double> TypeSimilarity::high_cosine(TypeUse a, TypeUse b) {
  const auto cosine = catalog_.cosine(a.name, b.name);
  return cosine && *cosine > settings_.type_threshold ? cosine : std::nullopt;
}

float TypeSimilarity::converts(TypeUse from, TypeUse to) {
  if (from.name == to.name) return from.variable == to.variable ? kSameType : kSafeType;
  while (java::is_array(from.name) && java::is_array(to.name)) {
    from = from.component();
    to = to.component();
    if (java::is_primitive(from.name) || java::is_primitive(to.name)) return kWrongType;
  }
  if (from.is_own() && to.is_own()) return kSameType;
  if (const auto grade = converts_number(from.name, to.name)) return *grade;
  if (java::is_primitive(to.name)) return kWrongType;
  if (java::is_primitive(from.name)) from.name = java::boxed(from.name);
  if (to.name == java::kObject) return to.variable && !java::is_array(from.name) ? kSafeType : kLooseType;
  if ((from.is_own() && to.is_own_supertype()) || is_subtype(from, to)) return kSafeType;
  return are_counterparts(from, to) ? kLooseType : kWrongType;
}

float TypeSimilarity::returns(TypeUse expected, TypeUse given) {
  if (expected.name == given.name) return converts(given, expected);
  if (expected.name == "void") return kSafeType;
  if (given.name == "void") return kWrongType;
  // The caller chooses what a type variable stands for, so no fixed type will do for one, and one may do for any.
  if (expected.variable && !given.variable && expected.name.starts_with(java::kObject)) return kWrongType;
  if (given.variable && given.name == java::kObject && !java::is_array(expected.name)) {
    return expected.is_own() ? kWrongType : kLooseType;
  }
  if (expected.is_own() && given.is_own_supertype()) return kSafeType;
  return converts(given, expected);
}

bool TypeSimilarity::is_mapped(TypeId a, TypeId b) {
  return catalog_.is_mapped(query_.types()[a]->erased, candidate_.types()[b]->erased);
}

bool TypeSimilarity::are_counterparts(TypeUse a, TypeUse b) {
  if (java::is_array(a.name) || java::is_array(b.name) || a.name == java::kObject) return false;
  if (java::simple_name(a.name) == java::simple_name(b.name)) return true;
  // An interface of the class's own library goes when the class goes.
  const auto stands_for_own = [](TypeUse type, TypeUse other) {
    const bool stays = type.name.starts_with("java.") || contains(other.side->supertypes, type.name);
    return !stays && type.is_own_supertype() && (other.is_own() || other.is_own_supertype());
  };
  if (stands_for_own(a, b) || stands_for_own(b, a)) return true;
  // The platform's types do not change with a library, however alike two of them are.
  return !(a.name.starts_with("java.") && b.name.starts_with("java.")) && high_cosine(a, b).has_value();
}

}  // namespace classfinder::match
