// The class that Lombok generates for `@LombokBuilder` and `@SuperBuilder`.
#pragma once

#include <optional>
#include <vector>

#include "corpus/source/lombok/lombok.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

struct LombokBuilder {
  java::Class type;
  std::vector<java::Method> entries;  ///< For the annotated class: `builder()` and `toBuilder()`.
};

/// Nothing if no annotation asks for one. `settable` are the fields that a constructor can set.
[[nodiscard]] std::optional<LombokBuilder> make_builder(const java::Class& type, const ClassSource& source,
                                                        std::vector<java::Field> settable);

}  // namespace classfinder::corpus::source
