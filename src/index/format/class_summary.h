// A class's summary: the few numbers that ranking reads for every candidate, before any class is decoded.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "embed/statistics.h"
#include "java/model/class.h"

namespace classfinder::index {

/// The low half of a `embed::Key`: enough to compare two classes.
using ShortKey = std::uint32_t;

/// Stored as it is, so it has no padding.
struct ClassSummaryHeader {
  std::uint64_t fingerprint = 0;  ///< Of the simple name and the members: equal for shaded and vendored copies.
  float word_norm = 0;            ///< The length of the class's TF-IDF vector.
  java::Modifiers modifiers = 0;
  java::Kind kind = java::Kind::kClass;
  std::uint8_t creatable = 0;  ///< 1 if it has a public constructor or factory, or constants of its own type.
};

struct ClassSummaryView {
  ClassSummaryHeader header;
  std::span<const ShortKey> words;    ///< Of `embed::class_words`, sorted.
  std::span<const ShortKey> methods;  ///< Of the names of its own public methods, sorted, each once.
};

struct ClassSummary {
  ClassSummaryHeader header;
  std::vector<ShortKey> words;
  std::vector<ShortKey> methods;

  [[nodiscard]] ClassSummaryView view() const { return {header, words, methods}; }
};

/// The class need not be linked.
[[nodiscard]] ClassSummary summary_of(const java::Class& type, const embed::Statistics& statistics);
/// The same, for a caller that has `embed::class_words(type)` already.
[[nodiscard]] ClassSummary summary_of(const java::Class& type, std::span<const std::string> words,
                                      const embed::Statistics& statistics);

}  // namespace classfinder::index
