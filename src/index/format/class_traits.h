// A class's traits: what ranking reads of every candidate beside its summary. Unlike a summary, they depend on the rest
// of the corpus and not on the embedding, so every update works them out anew.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "index/format/class_summary.h"
#include "java/model/details.h"
#include "java/model/members.h"

namespace classfinder::index {

/// The one abstract method of a functional interface. Types are the first letters of their JVM descriptors, with `T`
/// for a type variable: `Predicate<T>` has the result `Z` and the parameters `T`.
struct FunctionShape {
  char result = 0;  ///< 0 if the class is no functional interface.
  std::uint8_t arity = 0;
  std::array<char, 7> parameters{};  ///< The first of them; then zeros.
  std::uint8_t throws = 0;           ///< 1 if the method declares an exception.

  [[nodiscard]] bool is_functional() const { return result != 0; }
  bool operator==(const FunctionShape&) const = default;
};

/// The numbers of a `@since`: {1, 8, 0}. Zeros if there is none.
using SinceVersion = std::array<std::uint16_t, 3>;

/// Stored as it is, so it has no padding.
struct ClassTraits {
  // Who names the class in a signature, a field, a supertype, an annotation, a static call or a `new`. All rows of one
  // name have the same counts.
  std::uint32_t using_packages = 0;   ///< Without its own.
  std::uint32_t using_libraries = 0;  ///< Without those that have it. The versions of one artifact count once.

  SinceVersion since{};
  java::AnnotationTargets annotation_targets = 0;
  java::Retention retention = java::Retention::kNoAnnotation;
  java::Visibility visibility = java::Visibility::kVisible;
  std::uint8_t class_file_release = 0;  ///< As in `java::ClassDetails`; 0 if the corpus has only its source.
  std::uint8_t in_jdk = 0;              ///< 1 for a class of an installed JDK.
  std::uint8_t first_release = 0;       ///< For such a class, the first Java that has it; 0 if that is not known.
  std::uint8_t superseded = 0;          ///< 1 if its Javadoc recommends another class.
  FunctionShape function;

  bool operator==(const ClassTraits&) const = default;
};

/// An interface with a supertype that `members` lacks is not known to be functional.
[[nodiscard]] FunctionShape function_shape(const java::Members& members);

/// From the first digit on: {2, 1, 0} for `Lang 2.1 (as Range in 1.0)`.
[[nodiscard]] SinceVersion parse_since(std::string_view text);

/// The release of Java that a `@since` of the JDK names: 8 for 1.8. 0 for none.
[[nodiscard]] inline int java_release_of(const SinceVersion& since) {
  return since[0] == 1 ? std::max<int>(since[1], 1) : since[0];
}

/// The words of a Javadoc summary, with a plural's `s` taken off; sorted, each once.
[[nodiscard]] std::vector<ShortKey> doc_words_of(std::string_view text);

/// The words of the names of the class's own public methods and fields; sorted, each once.
[[nodiscard]] std::vector<ShortKey> member_words_of(const java::Class& type);

/// The key of a word of `doc_words_of` in the table that counts them.
[[nodiscard]] inline embed::Key doc_count_key(ShortKey word) { return embed::Key{1} << 32 | word; }

/// The keys under which `lookup/type_keys` has an erased type.
[[nodiscard]] std::uint64_t result_type_key(std::string_view type);
[[nodiscard]] std::uint64_t parameter_type_key(std::string_view type);

/// Those of the public members of a linked class; sorted, each once.
[[nodiscard]] std::vector<std::uint64_t> type_keys_of(const java::Class& type);

}  // namespace classfinder::index
