#include "java/model/details.h"

#include <algorithm>
#include <array>

namespace classfinder::java {
namespace {

constexpr std::array<std::string_view, 12> kElementTypes = {
    "TYPE",    "FIELD",          "METHOD",   "PARAMETER", "CONSTRUCTOR",     "LOCAL_VARIABLE", "ANNOTATION_TYPE",
    "PACKAGE", "TYPE_PARAMETER", "TYPE_USE", "MODULE",    "RECORD_COMPONENT"};

}  // namespace

std::string_view describe(Visibility visibility) {
  constexpr std::array<std::string_view, 5> kPhrases = {"", "not public", "it is internal to its Kotlin module",
                                                        "its module does not export its package",
                                                        "its OSGi bundle does not export its package"};
  return kPhrases.at(static_cast<std::size_t>(visibility));
}

Visibility visibility_of(Modifiers modifiers) {
  return (modifiers & (kPublic | kHidden)) == kPublic ? Visibility::kVisible : Visibility::kNotPublic;
}

AnnotationTargets annotation_target(std::string_view element_type) {
  const auto* found = std::ranges::find(kElementTypes, element_type);
  return found == kElementTypes.end() ? 0 : static_cast<AnnotationTargets>(1U << (found - kElementTypes.begin()));
}

AnnotationTargets default_annotation_targets() {
  return static_cast<AnnotationTargets>((1U << kElementTypes.size()) - 1 - annotation_target("TYPE_USE"));
}

Retention retention_named(std::string_view policy) {
  if (policy == "SOURCE") return Retention::kSource;
  return policy == "RUNTIME" ? Retention::kRuntime : Retention::kClass;
}

}  // namespace classfinder::java
