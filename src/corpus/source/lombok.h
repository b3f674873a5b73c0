// The members that Lombok generates from annotations. A `lombok.config` is not read.
#pragma once

#include <optional>
#include <span>

#include "corpus/source/code.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

/// What Lombok looks at, beyond the facts of a field.
struct FieldSource {
  Marks marks;
  bool initialized = false;
};

/// What it looks at in a class. The lists run parallel to the class's fields and methods.
struct ClassSource {
  Marks marks;
  std::span<const FieldSource> fields;
  std::span<const Marks> methods;
};

/// Adds the members and modifiers that the annotations ask for. Returns the class of a `@Builder`, if there is one.
[[nodiscard]] std::optional<java::Class> apply_lombok(java::Class& type, const ClassSource& source);

}  // namespace classfinder::corpus::source
