// The members that Lombok generates from annotations. A `lombok.config` is not read.
#pragma once

#include <optional>
#include <span>

#include "corpus/source/preprocess/stripped_source.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

/// What Lombok looks at, beyond a `java::Field`.
struct FieldSource {
  TriviaList trivia;
  bool initialized = false;
};

/// What it looks at in a class. The lists run parallel to the class's fields and methods.
struct ClassSource {
  TriviaList trivia;
  std::span<const FieldSource> fields;
  std::span<const TriviaList> methods;
};

/// Adds the members and modifiers that the annotations ask for. Returns the class of a `@LombokBuilder`, if there is
/// one.
[[nodiscard]] std::optional<java::Class> apply_lombok(java::Class& type, const ClassSource& source);

}  // namespace classfinder::corpus::source
