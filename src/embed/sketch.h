// The few facts of a class that ranking reads for every candidate, before any is loaded in full.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "embed/statistics.h"
#include "java/model/class.h"

namespace classfinder::embed {

/// The low half of a `Key`: enough to compare two classes.
using ShortKey = std::uint32_t;

/// Stored as it is, so it has no padding.
struct SketchHeader {
  std::uint64_t fingerprint = 0;  ///< Of the simple name and the members: equal for shaded and vendored copies.
  float word_norm = 0;            ///< The length of the class's TF-IDF vector.
  java::Modifiers modifiers = 0;
  java::Kind kind = java::Kind::kClass;
  std::uint8_t creatable = 0;  ///< 1 if it has a public constructor or factory, or constants of its own type.
};

struct SketchView {
  SketchHeader header;
  std::span<const ShortKey> words;    ///< Of `class_words`, sorted.
  std::span<const ShortKey> methods;  ///< Of the names of its own public methods, sorted, each once.
};

struct Sketch {
  SketchHeader header;
  std::vector<ShortKey> words;
  std::vector<ShortKey> methods;

  [[nodiscard]] SketchView view() const { return {header, words, methods}; }
};

/// The class need not be linked.
[[nodiscard]] Sketch sketch_of(const java::Class& type, const Statistics& statistics);
/// The same, for a caller that has `class_words(type)` already.
[[nodiscard]] Sketch sketch_of(const java::Class& type, std::span<const std::string> words,
                               const Statistics& statistics);

}  // namespace classfinder::embed
